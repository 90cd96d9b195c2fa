package main

import (
	"io"

	"github.com/spf13/cobra"

	"fleetlife/compute"
)

func fitCommand(c *console) *cobra.Command {
	cmd := &cobra.Command{
		Use:     "fit [INPUT...]",
		Short:   c.say("cli.fit.short"),
		Long:    c.say("cli.fit.long"),
		Example: c.say("cli.fit.examples"),
	}
	in := newInput(c, cmd)
	cmd.RunE = func(*cobra.Command, []string) error { return in.fit() }
	return cmd
}

func (in *input) fit() error {
	data, err := in.load()
	if err != nil {
		return err
	}
	results, err := in.compute(data, compute.Options{FitsOnly: true})
	if err != nil {
		return err
	}
	in.warn(results.Warnings, warningsShown)
	return in.show(func(w io.Writer) error { return in.reporter.WriteFits(w, results) })
}
