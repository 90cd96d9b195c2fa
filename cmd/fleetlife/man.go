package main

import (
	"fmt"
	"strings"

	"github.com/spf13/cobra"
)

// manCommand is for those who package the program, so the help leaves it out.
func manCommand(c *console) *cobra.Command {
	return &cobra.Command{
		Use:    "man",
		Hidden: true,
		Args:   c.atMost(0),
		RunE:   func(cmd *cobra.Command, _ []string) error { return c.print(c.manPage(cmd.Root())...) },
	}
}

// A page is the lines of a manual page, in roff.
type page []string

// manPage says what the help of all the commands says.
func (c *console) manPage(root *cobra.Command) page {
	p := page{fmt.Sprintf(`.TH FLEETLIFE 1 "" "fleetlife %s"`, version), ".nh", ".ad l"}
	section := func(key string) { p = append(p, ".SH "+roff(strings.ToUpper(c.say(key)))) }
	section("cli.heading.name")
	p = append(p, `fleetlife \- `+roff(root.Short))
	section("cli.heading.synopsis")
	p = append(p, roff(synopsis(root)))
	section("cli.heading.description")
	p.text(root.Long)
	p.example(root.Example)
	section("cli.heading.commands")
	for _, cmd := range root.Commands() {
		if !cmd.Hidden {
			p = append(p, ".SS "+roff(synopsis(cmd)))
			p.text(description(cmd))
			p.list(flagEntries(cmd.LocalFlags()))
			p.example(cmd.Example)
		}
	}
	section("cli.heading.flags")
	p.list(flagEntries(root.LocalFlags()))
	section("cli.heading.exit_codes")
	p.list(c.exitEntries())
	return p
}

func (p *page) text(text string) {
	*p = append(*p, strings.ReplaceAll(roff(text), "\n\n", "\n.PP\n"))
}

func (p *page) list(entries []entry) {
	for _, e := range entries {
		*p = append(*p, ".TP", `\fB`+roff(e.term)+`\fR`, roff(e.text))
	}
}

func (p *page) example(text string) {
	if text != "" {
		*p = append(*p, ".PP", ".EX", roff(text), ".EE")
	}
}

// roff keeps text as it is typed, so that an example can be pasted into a shell.
var roff = strings.NewReplacer(`\`, `\e`, "-", `\-`, "'", `\(aq`, "~", `\(ti`, "\n.", "\n\\&.").Replace
