package main

import (
	"fmt"
	"strings"
	"unicode/utf8"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
)

const helpWidth = 80

// An entry is one line of a list in the help or the manual page.
type entry struct{ term, text string }

func helpCommand(c *console) *cobra.Command {
	return &cobra.Command{
		Use:   "help [COMMAND]",
		Short: c.say("cli.help.short"),
		Args:  c.atMost(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			topic, rest, err := cmd.Root().Find(args)
			if err != nil || len(rest) > 0 {
				return c.noSuchCommand(cmd.Root(), args[0])
			}
			return c.print(c.help(topic))
		},
		ValidArgsFunction: func(cmd *cobra.Command, _ []string, _ string) ([]string, cobra.ShellCompDirective) {
			var names []string
			for _, e := range commandEntries(cmd.Root()) {
				names = append(names, cobra.CompletionWithDesc(e.term, e.text))
			}
			return names, cobra.ShellCompDirectiveNoFileComp
		},
	}
}

// help stands in for cobra's, whose headings are English only.
func (c *console) help(cmd *cobra.Command) string {
	parts := []string{wrap(description(cmd), 0)}
	section := func(key, body string) {
		if body != "" {
			parts = append(parts, c.say(key)+":\n"+body)
		}
	}
	section("cli.heading.usage", indent(synopsis(cmd)))
	section("cli.heading.commands", list(commandEntries(cmd)))
	section("cli.heading.examples", indent(cmd.Example))
	section("cli.heading.flags", list(append(flagEntries(cmd.LocalFlags()), flagEntries(cmd.InheritedFlags())...)))
	if cmd == cmd.Root() || cmd.Name() == "report" {
		section("cli.heading.exit_codes", list(c.exitEntries()))
	}
	return strings.Join(parts, "\n\n")
}

func description(cmd *cobra.Command) string {
	return strings.TrimSpace(cmd.Short + ". " + cmd.Long)
}

func synopsis(cmd *cobra.Command) string {
	switch {
	case cmd == cmd.Root():
		return cmd.Use + " COMMAND [FLAG...]"
	case cmd.HasAvailableLocalFlags():
		return cmd.Root().Use + " " + cmd.Use + " [FLAG...]"
	}
	return cmd.Root().Use + " " + cmd.Use
}

func commandEntries(parent *cobra.Command) []entry {
	var entries []entry
	for _, cmd := range parent.Commands() {
		if !cmd.Hidden {
			entries = append(entries, entry{cmd.Name(), cmd.Short})
		}
	}
	return entries
}

// flagValues name what each flag takes.
var flagValues = map[string]string{
	"study": "FILE", "output": "DIR", "period": "PERIOD", "lang": "LANG", "format": "LIST",
	"templates": "DIR", "fail-on": "CONDITION", "jobs": "N", "sample": "NAME", "from": "FILE...", "answer": "KEY=VALUE",
}

func flagEntries(flags *pflag.FlagSet) []entry {
	var entries []entry
	flags.VisitAll(func(f *pflag.Flag) {
		term := strings.TrimSpace("--" + f.Name + " " + flagValues[f.Name])
		if f.Shorthand != "" {
			term = "-" + f.Shorthand + ", " + term
		}
		entries = append(entries, entry{term, f.Usage})
	})
	return entries
}

func (c *console) exitEntries() []entry {
	code := func(n int, key string) entry { return entry{fmt.Sprint(n), c.say(key)} }
	return []entry{
		code(exitDone, "cli.exit.done"), code(exitRefused, "cli.exit.refused"), code(exitWrongCall, "cli.exit.wrong_call"),
		code(exitUnwritten, "cli.exit.unwritten"), code(exitBusy, "cli.exit.busy"), code(exitCondition, "cli.exit.condition"),
		code(exitFault, "cli.exit.fault"),
	}
}

func list(entries []entry) string {
	width := 0
	for _, e := range entries {
		width = max(width, len(e.term))
	}
	lines := make([]string, len(entries))
	for i, e := range entries {
		lines[i] = fmt.Sprintf("  %-*s  %s", width, e.term, wrap(e.text, width+4))
	}
	return strings.Join(lines, "\n")
}

func indent(text string) string {
	var b strings.Builder
	for line := range strings.Lines(text) {
		if line != "\n" {
			b.WriteString("  ")
		}
		b.WriteString(line)
	}
	return b.String()
}

// wrap breaks the lines of a text that starts, and is to go on, at a margin.
func wrap(text string, margin int) string {
	var lines []string
	for paragraph := range strings.SplitSeq(text, "\n") {
		line := ""
		for word := range strings.FieldsSeq(paragraph) {
			if line != "" && margin+utf8.RuneCountInString(line+" "+word) > helpWidth {
				lines, line = append(lines, line), ""
			}
			line = strings.TrimSpace(line + " " + word)
		}
		lines = append(lines, line)
	}
	return strings.Join(lines, "\n"+strings.Repeat(" ", margin))
}
