package main

import (
	"context"
	"errors"
	"net"
	"os"
	"os/signal"
	"syscall"
	"time"

	"fleetlife/cmd/fleetlife/internal/web"
)

const (
	pageIdle     = 30 * time.Minute // long enough to go and ask a mechanic
	mostUploaded = 500e6            // bytes; larger records are named with --from
)

// browse asks the questions on a page in the browser.
func (r *setupRun) browse() error {
	if r.answers != nil { // which open checks and puts in order
		if _, err := r.open(); err != nil {
			return err
		}
	}
	wording := r.options
	if adopted := r.say("page.language"); wording.Language == "" && adopted != "en" {
		wording.Language = adopted
	}
	server, err := web.Listen(web.Options{Dir: r.dir, Files: r.files, Answers: r.answers, Wording: wording, Idle: pageIdle, MostBytes: mostUploaded})
	if _, ok := errors.AsType[*net.OpError](err); ok {
		return &stop{exitUnwritten, []string{r.say("cli.setup.no_port", "cause", err.Error())}}
	} else if err != nil {
		return r.unwritten(err)
	}
	ctx, release := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM, syscall.SIGHUP)
	defer release()
	r.print(r.say("cli.setup.address"), "  "+server.Address)
	if web.HasDesktop() {
		if err := server.Open(); err != nil {
			r.complain(r.say("cli.setup.not_opened", "cause", err.Error()))
		}
	}
	outcome, err := server.Serve(ctx)
	if outcome.Idle {
		r.complain(r.count("cli.setup.idle", int(pageIdle.Minutes())))
	}
	if err != nil {
		return err
	} else if outcome.Saved == nil {
		return &stop{exitRefused, []string{r.say("cli.setup.unsaved")}}
	}
	return r.tell(*outcome.Saved, outcome.Reading)
}
