package main

import (
	"cmp"
	"io"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"fleetlife/cmd/fleetlife/internal/publish"
	"fleetlife/compute"
	"fleetlife/report"
)

const periodMark = "{period}"

var anyMark = regexp.MustCompile(`\{[A-Za-z]+\}`)

// A reportRun is one call of the report command.
type reportRun struct {
	*input
	output     string
	formats    []string
	failOn     []string
	conditions []condition
	folder     *publish.Folder // nil until it is held
}

func reportCommand(c *console) *cobra.Command {
	cmd := &cobra.Command{
		Use:     "report [INPUT...]",
		Short:   c.say("cli.report.short"),
		Long:    c.say("cli.report.long"),
		Example: c.say("cli.report.examples"),
	}
	r := &reportRun{input: newInput(c, cmd)}
	flags := cmd.Flags()
	flags.StringVarP(&r.output, "output", "o", "report", c.say("cli.flag.output"))
	flags.StringArrayVar(&r.formats, "format", []string{"pdf,xlsx,json"}, c.say("cli.flag.format"))
	flags.StringArrayVar(&r.failOn, "fail-on", nil, c.say("cli.flag.fail_on"))
	brief := flags.Bool("brief", false, c.say("cli.flag.brief"))
	flags.BoolVarP(&c.quiet, "quiet", "q", false, c.say("cli.flag.quiet"))
	cmd.MarkFlagDirname("output")
	cmd.RegisterFlagCompletionFunc("format", oneOf(report.Formats()...))
	cmd.RegisterFlagCompletionFunc("fail-on", oneOf("warnings", "shortage", "overdue", "availability=0.95", "open_jobs", "repeat_failures"))
	cmd.RunE = func(*cobra.Command, []string) error {
		if flags.Changed("brief") {
			r.brief = brief
		}
		if err := r.readFlags(); err != nil {
			return err
		}
		return r.run()
	}
	return cmd
}

func (r *reportRun) readFlags() error {
	r.formats = strings.Split(strings.ToLower(strings.Join(r.formats, ",")), ",")
	for i, format := range r.formats {
		if r.formats[i] = strings.TrimSpace(format); !slices.Contains(report.Formats(), r.formats[i]) {
			return r.wrongCall("cli.bad_format", "value", format)
		}
	}
	for _, text := range splitConditions(r.failOn) {
		holds, ok := parseCondition(text)
		if !ok {
			return r.wrongCall("cli.bad_condition", "value", text)
		}
		r.conditions = append(r.conditions, holds)
	}
	if mark := anyMark.FindString(strings.ReplaceAll(r.output, periodMark, "")); mark != "" {
		return r.wrongCall("cli.bad_output", "value", mark)
	}
	return nil
}

func (r *reportRun) run() error {
	defer func() {
		if r.folder != nil {
			r.folder.Close()
		}
	}()
	// The folder is taken before the long work, unless only the records can name it.
	if err := r.hold(cmp.Or(r.period, &compute.Period{}).Name); err != nil {
		return err
	}
	data, err := r.load()
	if err != nil {
		return err
	}
	inputs := slices.Concat(r.request.Inputs, []string{data.Study.File})
	for _, file := range data.Files {
		inputs = append(inputs, file.Location)
	}
	results, err := r.compute(data, compute.Options{})
	if err != nil {
		return err
	}
	if err := r.hold(results.LastMonth); err != nil {
		return err
	} else if r.folder == nil {
		return r.wrongCall("cli.bad_output.undated")
	}
	files, err := r.write(results, inputs)
	if err != nil {
		return err
	}
	if !r.quiet {
		r.summarise(results, files)
	}
	return r.judge(results)
}

// hold takes the output folder, if it is not yet held and its name is known.
func (r *reportRun) hold(period string) (err error) {
	if r.folder != nil || period == "" && strings.Contains(r.output, periodMark) {
		return nil
	}
	r.output = strings.ReplaceAll(r.output, periodMark, period)
	r.folder, err = publish.Open(r.output)
	return r.unwritten(err)
}

func (r *reportRun) write(results *compute.Results, inputs []string) (files []publish.File, err error) {
	r.during("cli.progress.writing", func(g *gauge) {
		var rendered []report.File
		if rendered, err = r.reporter.Render(results, r.formats); err != nil {
			return
		}
		g.steps(1, 1)
		for _, file := range rendered {
			files = append(files, publish.File(file))
		}
		err = r.unwritten(r.folder.Publish(files, inputs))
	})
	return files, err
}

// summarise comes after the report is in place, so a summary that cannot be
// printed does not make the run a failed one.
func (r *reportRun) summarise(results *compute.Results, files []publish.File) {
	r.warn(results.Warnings, warningsShown)
	r.show(func(w io.Writer) error { return r.reporter.WriteSummary(w, results) })
	var paths []string
	for _, file := range files {
		name := file.Name
		if folder := path.Dir(name); folder != "." {
			name = folder + "/*" + path.Ext(name)
		}
		paths = append(paths, filepath.Join(r.output, name))
	}
	if len(paths) == 0 {
		r.print("", r.say("cli.report.no_figures"))
		return
	}
	r.print("", r.say("cli.report.written", "files", strings.Join(slices.Compact(paths), ", ")))
}

// judge tests the conditions of --fail-on.
func (r *reportRun) judge(results *compute.Results) error {
	var reasons []string
	for _, holds := range r.conditions {
		if reason := holds(r.console, results); reason != "" {
			reasons = append(reasons, reason)
		}
	}
	if r.quiet && (len(reasons) > 0 || lacksPeriod(results)) { // cron's mail should hold all that bears on it
		r.warn(results.Warnings, warningsShown)
	}
	if len(reasons) == 0 {
		return nil
	}
	return &stop{exitCondition, append(reasons, r.say("cli.fail_on.written", "path", r.output))}
}

// lacksPeriod reports whether the period's records are missing, which even a quiet run must
// say: it is mostly a gap, or they end in its first half and it has no failure, or they end a
// week or more early although its failures until then would have brought several more.
func lacksPeriod(results *compute.Results) bool {
	const week, several = 7, 7 // chance seldom brings none where so many are due
	p := results.Period
	if p == nil {
		return false
	}
	covered := results.To.Sub(p.Start).Hours()/24 + 1
	missing := p.Start.AddDate(0, p.Months, 0).Sub(p.Start).Hours()/24 - covered
	return p.Gap || p.Failures == 0 && covered <= float64(15*p.Months) || missing >= week && float64(p.Failures)*missing >= several*covered
}
