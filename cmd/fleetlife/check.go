package main

import (
	"errors"
	"io"
	"math"

	"github.com/spf13/cobra"

	"fleetlife/compute"
)

func checkCommand(c *console) *cobra.Command {
	cmd := &cobra.Command{
		Use:     "check [INPUT...]",
		Short:   c.say("cli.check.short"),
		Long:    c.say("cli.check.long"),
		Example: c.say("cli.check.examples"),
	}
	in := newInput(c, cmd)
	cmd.RunE = func(*cobra.Command, []string) error { return in.check() }
	return cmd
}

// check computes everything too, so that what it passes, report does not refuse.
func (in *input) check() error {
	data, refusal := in.load()
	if _, wrongCall := errors.AsType[*stop](refusal); wrongCall || data == nil {
		return refusal
	}
	if err := in.show(func(w io.Writer) error { return in.reporter.WriteCheck(w, data) }); err != nil {
		return err
	}
	var results *compute.Results
	if refusal == nil {
		results, refusal = in.compute(data, compute.Options{})
	}
	if refusal != nil {
		in.warn(data.Warnings, math.MaxInt)
		return refusal
	}
	in.warn(results.Warnings, math.MaxInt)
	if n := len(results.Warnings); n > 0 {
		return in.print("", in.count("cli.check.passed_with_warnings", n))
	}
	return in.print("", in.say("cli.check.passed"))
}
