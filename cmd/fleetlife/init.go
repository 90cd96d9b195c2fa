package main

import (
	"io/fs"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"fleetlife/cmd/fleetlife/internal/blank"
	"fleetlife/cmd/fleetlife/internal/publish"
	"fleetlife/cmd/fleetlife/internal/setup"
	"fleetlife/samples"
)

func initCommand(c *console) *cobra.Command {
	var sample string
	cmd := &cobra.Command{
		Use:               "init [DIR] [--from FILE...]",
		Short:             c.say("cli.init.short"),
		Long:              c.say("cli.init.long"),
		Example:           c.say("cli.init.examples"),
		Args:              c.refuseEmpty,
		ValidArgsFunction: cobra.FixedCompletions(nil, cobra.ShellCompDirectiveFilterDirs),
	}
	cmd.Flags().StringVar(&sample, "sample", "", c.say("cli.flag.sample", "samples", strings.Join(samples.Names(), ", ")))
	from := newFromFlag(c, cmd)
	cmd.RunE = func(_ *cobra.Command, args []string) error {
		dir, files, err := from.split(c, args)
		switch {
		case err != nil:
			return err
		case files == nil:
			return c.initialise(dir, sample)
		case sample != "":
			return c.wrongCall("cli.init.from_or_sample")
		}
		return c.draft(dir, files)
	}
	cmd.RegisterFlagCompletionFunc("sample", oneOf(samples.Names()...))
	return cmd
}

func (c *console) initialise(dir, sample string) error {
	if err := c.adopt(nil); err != nil {
		return err
	}
	gather, next := c.blankFiles, "cli.init.next"
	command := "fleetlife report " + setup.ShellWord(dir)
	if sample != "" {
		gather, next = func() ([]publish.File, error) { return c.sampleFiles(sample) }, "cli.init.next_sample"
		if c.options.Language != "" { // a sample is copied as it is
			command += " --lang " + c.options.Language
		}
	}
	files, err := gather()
	if err != nil {
		return err
	}
	if err := publish.Create(dir, files); err != nil {
		return c.unwritten(err)
	}
	paths := make([]string, len(files))
	for i, file := range files {
		paths[i] = filepath.Join(dir, file.Name)
	}
	return c.print(c.say("cli.init.written", "files", strings.Join(paths, ", ")), c.say(next), "  "+command)
}

func (c *console) blankFiles() ([]publish.File, error) {
	words := func(key string) string { return c.say(key) }
	book, err := blank.Workbook(words)
	return []publish.File{
		publish.Holding(blank.WorkbookName, book),
		publish.Holding(studyName, blank.Study(words)),
	}, err
}

func (c *console) sampleFiles(name string) ([]publish.File, error) {
	folder, err := samples.Open(name)
	if err != nil {
		return nil, c.wrongCall("cli.bad_sample", "value", name, "samples", strings.Join(samples.Names(), ", "))
	}
	entries, err := fs.ReadDir(folder, ".")
	if err != nil {
		return nil, err
	}
	files := make([]publish.File, len(entries))
	for i, entry := range entries {
		data, err := fs.ReadFile(folder, entry.Name())
		if err != nil {
			return nil, err
		}
		files[i] = publish.Holding(entry.Name(), data)
	}
	return files, nil
}
