// Package web shows the set-up's questions in a browser. It is a view of a
// setup.Session and knows no question by name, so a new one needs nothing here.
//
// The machine may be shared: see guard for who is answered, launch for how the
// token reaches the browser, and dropped for what an upload may touch.
package web

import (
	"context"
	"crypto/rand"
	"errors"
	"net"
	"net/http"
	"os"
	"sync"
	"time"

	"fleetlife/cmd/fleetlife/internal/setup"
	"fleetlife/report"
)

const loopback = "127.0.0.1"

// Options say what is set up.
type Options struct {
	Dir   string
	Files []string // may be empty: the study's own are then read, or files are dropped
	// Answers are given before the first question, each as KEY=VALUE.
	Answers []string
	// Wording is that of the page at first. Its language can be changed there.
	Wording report.Options
	Idle    time.Duration // with no request, after which the page ends
	// MostBytes limits all the dropped files together.
	MostBytes int64
}

// A Server is one run of the page.
type Server struct {
	// Address holds the token, so it is for the user's own eyes.
	Address string

	listener net.Listener
	handler  http.Handler
	finished chan struct{}
	finish   func()

	mu       sync.Mutex // a request holds it throughout
	idle     *time.Timer
	redirect string // the file that launch wrote, until the browser has come
	desk     *desk
}

// An Outcome says how the page ended.
type Outcome struct {
	Saved   *setup.Saved  // nil if nothing was
	Reading setup.Reading // of the saved study
	Idle    bool
}

// Listen opens the files and takes a port. A refusal of the files or of a saved
// study is its error.
func Listen(options Options) (*Server, error) {
	d, err := newDesk(options)
	if err != nil {
		return nil, err
	}
	listener, err := net.Listen("tcp", loopback+":0")
	if err != nil {
		return nil, errors.Join(err, d.dropped.close())
	}
	_, port, _ := net.SplitHostPort(listener.Addr().String())
	token := rand.Text()
	s := &Server{Address: "http://" + listener.Addr().String() + "/" + token + "/", listener: listener, desk: d, finished: make(chan struct{})}
	s.finish, s.idle = sync.OnceFunc(func() { close(s.finished) }), time.NewTimer(options.Idle)
	s.handler = guard(port, token, s.inTurn(d.routes(s.finish)))
	return s, nil
}

// Open asks the desktop to show the page. It is called before Serve.
func (s *Server) Open() (err error) {
	s.redirect, err = launch(s.desk.Dir, s.Address)
	return err
}

// inTurn serves one request at a time, and counts the idle time from the last.
func (s *Server) inTurn(next http.Handler) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		s.mu.Lock()
		defer s.mu.Unlock()
		s.idle.Stop()
		defer s.idle.Reset(s.desk.Idle)
		s.removeRedirect()
		next.ServeHTTP(w, r)
	})
}

func (s *Server) removeRedirect() {
	if s.redirect != "" {
		os.Remove(s.redirect)
		s.redirect = ""
	}
}

// Serve answers until the user finishes, the page is idle or ctx ends. Dropped
// files that no saved study reads are then removed.
func (s *Server) Serve(ctx context.Context) (outcome Outcome, err error) {
	// A stalled upload must not hold the page open for ever.
	server := &http.Server{Handler: s.handler, ReadHeaderTimeout: 10 * time.Second, ReadTimeout: s.desk.Idle}
	failed := make(chan error, 1)
	go func() { failed <- server.Serve(s.listener) }()
	select {
	case err = <-failed:
	case <-s.idle.C:
		outcome.Idle = true
	case <-s.finished:
	case <-ctx.Done():
	}
	grace, cancel := context.WithTimeout(context.Background(), time.Second) // for the last page to be sent
	defer cancel()
	if server.Shutdown(grace) != nil {
		server.Close()
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	s.removeRedirect()
	outcome.Saved, outcome.Reading = s.desk.saved, s.desk.savedReading
	return outcome, errors.Join(err, s.desk.dropped.close())
}
