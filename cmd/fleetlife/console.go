package main

import (
	"bytes"
	"errors"
	"io"
	"io/fs"
	"strings"
	"syscall"
	"time"
	"unicode"

	"github.com/spf13/pflag"

	"fleetlife/cmd/fleetlife/internal/publish"
	"fleetlife/ingest"
	"fleetlife/report"
)

// warningsShown keeps a log of ten thousand bad rows from burying the summary.
const warningsShown = 20

// A console speaks to the user, in the user's language.
type console struct {
	stdout, stderr io.Writer
	started        time.Time
	quiet          bool
	// advice follows a refusal.
	advice []string

	options  report.Options
	reporter *report.Reporter
}

// newConsole looks ahead for the language, which the help and the complaints
// about other flags need. What is wrong with it is said later, by adopt.
func newConsole(args []string, stdout, stderr io.Writer) *console {
	c := &console{stdout: stdout, stderr: stderr, started: time.Now(), options: report.Options{Version: version}}
	flags := pflag.NewFlagSet("", pflag.ContinueOnError)
	flags.ParseErrorsAllowlist.UnknownFlags = true
	flags.SetOutput(io.Discard)
	flags.BoolP("help", "h", false, "")
	flags.StringVar(&c.options.Language, "lang", "", "")
	flags.StringVar(&c.options.Templates, "templates", "", "")
	flags.Parse(args)
	for _, options := range []report.Options{c.options, {Language: c.options.Language}, {}} {
		if c.reporter, _ = report.New(options); c.reporter != nil {
			break
		}
	}
	return c
}

// adopt takes up the study's language and wording, where no flag overrides them.
func (c *console) adopt(study *ingest.Study) error {
	options := c.options
	options.Study = study
	reporter, err := report.New(options)
	switch {
	case errors.Is(err, report.ErrLanguage):
		return c.wrongCall("cli.bad_language", "value", options.Language)
	case err == nil:
		c.reporter = reporter
	case options.Language == "" && study != nil:
		// The fault in the templates can still be told in the study's language.
		if plain, err := report.New(report.Options{Language: study.Language}); err == nil {
			c.reporter = plain
		}
	}
	return err
}

// say words a key. Its placeholders' names and values follow in pairs.
func (c *console) say(key string, pairs ...string) string {
	texts := map[string]string{}
	for i := 0; i+1 < len(pairs); i += 2 {
		texts[pairs[i]] = harmless(pairs[i+1])
	}
	return c.reporter.Text(key, ingest.Message{Texts: texts})
}

// count words a key whose placeholder is the number {n}.
func (c *console) count(key string, n int) string {
	return c.reporter.Text(key, ingest.Message{Numbers: map[string]float64{"n": float64(n)}})
}

func (c *console) wrongCall(key string, pairs ...string) error {
	return &stop{exitWrongCall, []string{c.say(key, pairs...)}}
}

// unwritten words the reason that a file or a folder could not be written.
func (c *console) unwritten(err error) error {
	failed, ok := errors.AsType[*fs.PathError](err)
	if !ok {
		return err
	}
	code, key := exitUnwritten, "cli.unwritten"
	switch {
	case errors.Is(err, publish.ErrBusy):
		code, key = exitBusy, "cli.unwritten.busy"
	case errors.Is(err, publish.ErrNotFolder):
		key = "cli.unwritten.not_folder"
	case errors.Is(err, publish.ErrLink):
		key = "cli.unwritten.link"
	case errors.Is(err, publish.ErrInput):
		key = "cli.unwritten.input"
	case errors.Is(err, publish.ErrForeign):
		key = "cli.unwritten.foreign"
	case errors.Is(err, publish.ErrInUse):
		key = "cli.unwritten.in_use"
	case errors.Is(err, fs.ErrExist):
		key = "cli.unwritten.exists"
	case errors.Is(err, fs.ErrPermission), errors.Is(err, syscall.EROFS):
		key = "cli.unwritten.permission"
	case publish.IsFull(err):
		key = "cli.unwritten.full"
	}
	return &stop{code, []string{c.say(key, "path", failed.Path, "cause", failed.Err.Error())}}
}

// print writes lines to the standard output.
func (c *console) print(lines ...string) error {
	_, err := io.WriteString(c.stdout, harmlessLines(lines))
	return c.unwritten(err)
}

// show prints what one of the reporter's methods writes.
func (c *console) show(write func(io.Writer) error) error {
	var text bytes.Buffer
	if err := write(&text); err != nil || text.Len() == 0 {
		return err
	}
	return c.print(strings.TrimSuffix(text.String(), "\n"))
}

// complain writes lines to the standard error, where a failure has nowhere to go.
func (c *console) complain(lines ...string) {
	io.WriteString(c.stderr, harmlessLines(lines))
}

func (c *console) refuse(refusal *ingest.Refusal) {
	c.listProblems(refusal)
	c.complain(append([]string{c.count("cli.refused", len(refusal.Problems)+refusal.More)}, c.advice...)...)
}

func (c *console) listProblems(refusal *ingest.Refusal) {
	for _, problem := range refusal.Problems {
		c.complain(harmless(c.reporter.Explain(problem)))
	}
	if refusal.More > 0 {
		c.complain(c.count("cli.more_problems", refusal.More))
	}
}

// warn prints the warnings, but no more than the most.
func (c *console) warn(warnings []ingest.Message, most int) {
	for _, warning := range warnings[:min(len(warnings), most)] {
		c.complain(c.say("cli.warning", "warning", c.reporter.Explain(warning)))
	}
	if len(warnings) > most {
		c.complain(c.count("cli.more_warnings", len(warnings)-most))
	}
}

// harmless makes a user's text one line that cannot command a terminal or turn
// the text around it. It keeps the number of characters, and so a table's columns.
func harmless(text string) string {
	return strings.Map(func(r rune) rune {
		switch {
		case r == '\n', r == '\r', r == '\t', r == '\u2028', r == '\u2029':
			return ' '
		case unicode.IsControl(r), unicode.Is(unicode.Bidi_Control, r):
			return unicode.ReplacementChar
		}
		return r
	}, text)
}

func harmlessLines(lines []string) string {
	var b strings.Builder
	for line := range strings.SplitSeq(strings.Join(lines, "\n"), "\n") {
		b.WriteString(harmless(line) + "\n")
	}
	return b.String()
}
