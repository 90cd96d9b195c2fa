package main

import (
	"os"
	"sync"
	"sync/atomic"
	"time"

	"github.com/schollz/progressbar/v3"
	"golang.org/x/term"
)

// patience is how long a run may take before it shows its progress.
const patience = time.Second

// A gauge holds how far a stage has come, in per cent. Any goroutine may set it.
type gauge struct{ percent atomic.Int64 }

func (g *gauge) bytes(done, total int64) { g.percent.Store(min(99, 100*done/max(1, total))) }
func (g *gauge) steps(done, total int)   { g.bytes(int64(done), int64(total)) }

// during does one stage of the work. On a terminal, once the run has gone on
// for long, it shows a bar until the stage ends.
func (c *console) during(key string, stage func(*gauge)) {
	var g gauge
	if c.showsProgress() {
		label, ended := c.say(key), make(chan struct{})
		var drawing sync.WaitGroup
		drawing.Go(func() { c.draw(label, &g, ended) })
		defer drawing.Wait()
		defer close(ended)
	}
	stage(&g)
}

func (c *console) showsProgress() bool {
	file, ok := c.stderr.(*os.File)
	return ok && !c.quiet && term.IsTerminal(int(file.Fd())) && os.Getenv("TERM") != "dumb"
}

func (c *console) draw(label string, g *gauge, ended <-chan struct{}) {
	select {
	case <-ended:
		return
	case <-time.After(time.Until(c.started.Add(patience))):
	}
	bar := progressbar.NewOptions(100,
		progressbar.OptionSetWriter(c.stderr), progressbar.OptionSetDescription(label),
		progressbar.OptionSetTheme(progressbar.ThemeASCII), progressbar.OptionSetWidth(30),
		progressbar.OptionSetPredictTime(false), progressbar.OptionSetElapsedTime(false),
		progressbar.OptionSetRenderBlankState(true))
	defer bar.Clear()
	for {
		bar.Set64(g.percent.Load())
		select {
		case <-ended:
			return
		case <-time.After(100 * time.Millisecond):
		}
	}
}
