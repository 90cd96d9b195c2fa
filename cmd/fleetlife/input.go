package main

import (
	"cmp"
	"errors"
	"os"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"fleetlife/cmd/fleetlife/internal/memory"
	"fleetlife/compute"
	"fleetlife/ingest"
)

// studyName is the study file that a folder is known by.
const studyName = "study.yaml"

// An input is what the commands that read records are told of them.
type input struct {
	*console
	request ingest.Request
	period  *compute.Period
	brief   *bool // nil leaves it to the study

	periodFlag, jobsFlag string
}

func newInput(c *console, cmd *cobra.Command) *input {
	in := &input{console: c}
	cmd.Args = cobra.ArbitraryArgs
	cmd.PreRunE = in.prepare
	flags := cmd.Flags()
	flags.StringVar(&in.request.Study, "study", "", c.say("cli.flag.study"))
	flags.StringVar(&in.periodFlag, "period", "", c.say("cli.flag.period"))
	flags.BoolVar(&in.request.SkipBadRows, "skip-bad-rows", false, c.say("cli.flag.skip_bad_rows"))
	flags.StringVarP(&in.jobsFlag, "jobs", "j", "", c.say("cli.flag.jobs"))
	flags.String("templates", "", c.say("cli.flag.templates")) // newConsole has read it
	cmd.MarkFlagFilename("study", "yaml", "yml")
	cmd.MarkFlagDirname("templates")
	cmd.RegisterFlagCompletionFunc("period", oneOf("last-month"))
	cmd.RegisterFlagCompletionFunc("jobs", cobra.NoFileCompletions)
	return in
}

// prepare finds what is wrong with the call before any work is done.
func (in *input) prepare(cmd *cobra.Command, args []string) error {
	if err := in.refuseEmpty(cmd, args); err != nil {
		return err
	}
	if in.periodFlag != "" {
		period, err := compute.ParsePeriod(in.periodFlag, time.Now())
		if err != nil {
			return in.wrongCall("cli.bad_period", "value", in.periodFlag)
		}
		in.period = &period
	}
	if in.jobsFlag != "" {
		jobs, err := strconv.Atoi(in.jobsFlag)
		if err != nil || jobs < 1 {
			return in.wrongCall("cli.bad_jobs", "value", in.jobsFlag)
		}
		runtime.GOMAXPROCS(min(jobs, runtime.GOMAXPROCS(0)))
	}
	in.request.Inputs = args
	if len(args) == 0 && in.request.Study == "" {
		if _, err := os.Stat(studyName); err != nil {
			return in.wrongCall("cli.no_input")
		}
		in.request.Study = studyName
	}
	return nil
}

// refuseEmpty stops a script's unset variable from passing for a default, as in
// --period "$MONTH".
func (c *console) refuseEmpty(cmd *cobra.Command, args []string) (err error) {
	if slices.Contains(args, "") {
		return c.wrongCall("cli.empty_argument")
	}
	cmd.Flags().Visit(func(f *pflag.Flag) {
		if strings.TrimSpace(f.Value.String()) == "" && f.Value.Type() != "func" {
			err = c.wrongCall("cli.bad_flag.no_value", "flag", "--"+f.Name)
		}
	})
	return err
}

// load reads the records and takes up the study's language. With a refusal it
// still returns what was understood, if anything was.
func (in *input) load() (data *ingest.Data, err error) {
	in.during("cli.progress.reading", func(g *gauge) {
		in.request.Progress = g.bytes
		data, err = ingest.Load(in.request)
	})
	var study *ingest.Study
	if data != nil {
		study = &data.Study
		if in.brief != nil {
			study.Report.Brief = *in.brief
		}
	}
	wording := in.adopt(study)
	in.offerSetup(data, err)
	first, inWording := errors.AsType[*ingest.Refusal](wording)
	second, inRecords := errors.AsType[*ingest.Refusal](err)
	if inWording && inRecords {
		return data, &ingest.Refusal{Problems: slices.Concat(first.Problems, second.Problems), More: second.More}
	}
	return data, cmp.Or(wording, err)
}

func (in *input) compute(data *ingest.Data, options compute.Options) (results *compute.Results, err error) {
	many := spareMemory(data)
	if many {
		defer memory.Relax()
	}
	in.during("cli.progress.computing", func(g *gauge) {
		options.Period, options.Progress = in.period, g.steps
		results, err = compute.Run(data, options)
	})
	// A few rows may still make a large workbook, whose sheets are held until it is packed.
	if !many && err == nil && (results.LifeCount > 20_000 || len(results.Components) > 1000) {
		memory.Pace(25)
	}
	return results, err
}

// spareMemory has garbage collected sooner where the records are many. They hold
// no pointers, so that costs little time, and it lowers the peak of memory.
func spareMemory(data *ingest.Data) (many bool) {
	rows := 0
	for _, file := range data.Files {
		rows += file.Rows
	}
	if many = rows > 200_000; many {
		memory.Tighten()
	}
	return many
}
