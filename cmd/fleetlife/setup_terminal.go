package main

import (
	"bufio"
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"
	"text/tabwriter"

	"fleetlife/cmd/fleetlife/internal/setup"
	"fleetlife/ingest"
	"fleetlife/ingest/record"
)

// A dialogue asks a session's questions line by line, so that it works over SSH and with
// a screen reader.
type dialogue struct {
	*console
	session *setup.Session
	in      *bufio.Scanner
}

// converse asks all but the optional questions, and then any that the user picks. It
// returns nil once the user wants the answers saved.
func (c *console) converse(session *setup.Session, in io.Reader) error {
	d := &dialogue{c, session, bufio.NewScanner(in)}
	d.showSheet()
	asked := map[string]bool{}
	for {
		questions := session.Questions()
		i := slices.IndexFunc(questions, func(q record.Question) bool { return q.Step.IsAsked() && !asked[q.Key] })
		if i < 0 {
			picked, err := d.review(questions)
			if err != nil {
				return err
			} else if picked < 0 {
				session.Confirm()
				return nil
			}
			i = picked
		}
		asked[questions[i].Key] = true
		if err := d.ask(questions[i]); err != nil {
			return err
		}
		if questions[i].Key == "columns.kind" { // another column has other values
			delete(asked, "values.kind.failure")
			delete(asked, "values.kind.preventive")
		}
		d.print("→ " + d.figures(session.Reading()))
	}
}

func (d *dialogue) showSheet() {
	const mostRows, mostColumns, widest = 6, 8, 18
	sheet := d.session.Sheet()
	var text bytes.Buffer
	table := tabwriter.NewWriter(&text, 0, 0, 2, ' ', 0)
	for _, row := range sheet.Rows {
		if row.Number < sheet.HeaderRow || row.Number >= max(sheet.HeaderRow, sheet.Rows[0].Number)+mostRows {
			continue
		}
		fmt.Fprint(table, row.Number)
		for _, cell := range row.Cells[:min(len(row.Cells), mostColumns)] {
			if letters := []rune(cell); len(letters) > widest {
				cell = string(letters[:widest-1]) + "…"
			}
			fmt.Fprint(table, "\t", harmless(cell))
		}
		if len(row.Cells) > mostColumns {
			fmt.Fprint(table, "\t…")
		}
		fmt.Fprintln(table)
	}
	table.Flush()
	d.print(harmless(strings.TrimSuffix(sheet.File+", "+sheet.Sheet, ", ")), text.String()+d.say("cli.setup.keys"))
}

// prompt returns the next line that the user types.
func (d *dialogue) prompt(key string) (string, error) {
	io.WriteString(d.stdout, d.say(key)+" ")
	if !d.in.Scan() || strings.TrimSpace(d.in.Text()) == "q" {
		d.print("")
		return "", &stop{exitRefused, []string{d.say("cli.setup.stopped")}}
	}
	return strings.TrimSpace(d.in.Text()), nil
}

// ask puts a question until it has an answer that the study takes.
func (d *dialogue) ask(q record.Question) error {
	shown := map[record.Form]int{record.OneOf: 7, record.SomeOf: 20, record.Typed: 7}[q.Form]
	d.print("", wrap(harmless(strings.TrimSpace(q.Why+" "+q.Text)), 0))
	if q.Form == record.Rows {
		return d.askRows(q)
	} else if q.Options == nil && setup.ToText(q.Answer) != "" {
		d.print(harmless("*     " + setup.ToText(q.Answer)))
	}
	d.list(q, shown)
	for {
		typed, err := d.prompt("cli.setup.prompt." + string(q.Form))
		if err != nil {
			return err
		}
		value, ok := valueOf(q, typed)
		switch {
		case typed == "+":
			d.list(q, len(q.Options))
		case typed == "" && q.Answer != "":
			return nil
		case !ok:
			d.print(d.count("cli.setup.no_such", len(q.Options)))
		case d.isTaken(q, value):
			return nil
		}
	}
}

// isTaken gives an answer to the study, and says why if it is refused.
func (d *dialogue) isTaken(q record.Question, value string) bool {
	refusal, refused := errors.AsType[*ingest.Refusal](d.session.Answer(q.Key, value))
	if refused {
		d.print(harmless(d.reporter.Explain(refusal.Problems[0])))
	}
	return !refused
}

// askRows takes a table, a row to a line. With no line, the rows in force stay.
func (d *dialogue) askRows(q record.Question) error {
	var labels []string
	for _, field := range q.Fields {
		labels = append(labels, field.Label)
	}
	d.print(d.say("cli.setup.rows_help"), "      "+strings.Join(labels, "; "))
	for _, cells := range setup.Cells(q) {
		d.print(harmless("*     " + strings.Join(cells, "; ")))
	}
	var rows [][]string
	for {
		typed, err := d.prompt("cli.setup.prompt.rows")
		switch {
		case err != nil, typed == "" && rows == nil:
			return err
		case typed == "-":
			rows = [][]string{}
		case typed != "":
			rows = append(rows, strings.SplitN(typed, ";", len(q.Fields)))
		case d.isTaken(q, setup.FromCells(q, rows)):
			return nil
		default:
			return d.askRows(q)
		}
	}
}

func (d *dialogue) list(q record.Question, most int) {
	hidden := 0
	for i, o := range q.Options {
		if i >= most && !o.Chosen {
			hidden++
			continue
		}
		mark := map[bool]string{true: "*", false: " "}[o.Chosen]
		line := fmt.Sprintf("%s%3d  %s", mark, i+1, o.Label)
		if q.Form == record.Typed {
			line = fmt.Sprintf("%s     %s", mark, strings.TrimPrefix(cmp.Or(strings.Trim(o.Value, `"`), "-")+": "+o.Label, o.Label+": "))
		}
		if o.Rows > 0 {
			line += "  (" + d.count("cli.setup.rows", o.Rows) + ")"
		}
		if o.Samples != nil {
			line += ":  " + strings.Join(o.Samples, " | ")
		}
		if d.print(harmless(line)); o.Evidence != "" && o.Chosen && q.Form == record.OneOf {
			d.print("      " + wrap(harmless(o.Evidence), 6))
		}
	}
	if hidden > 0 {
		d.print("      " + d.count("cli.setup.more", hidden))
	}
}

// valueOf turns what was typed into YAML: the numbers of options, or for a typed question
// the value itself.
func valueOf(q record.Question, typed string) (value string, ok bool) {
	if q.Form == record.Typed {
		return setup.FromText(strings.TrimSuffix(typed, "-")), typed != "" // a dash clears it
	} else if q.Form == record.SomeOf && typed == "0" {
		return "[]", true
	}
	var values []string
	for _, word := range strings.FieldsFunc(typed, func(r rune) bool { return r == ' ' || r == ',' }) {
		n, _ := strconv.Atoi(word)
		if n < 1 || n > len(q.Options) {
			return "", false
		}
		values = append(values, q.Options[n-1].Value)
	}
	if q.Form == record.SomeOf {
		return "[" + strings.Join(values, ", ") + "]", values != nil
	}
	return strings.Join(values, ""), len(values) == 1
}

// review shows the reading, and returns the index of a question to answer anew, or -1 to save.
func (d *dialogue) review(questions []record.Question) (int, error) {
	reading := d.session.Reading()
	d.print("", d.figures(reading))
	list := func(key string, counts []record.LeftOut) {
		for _, rows := range counts {
			d.print("  " + wrap(d.reporter.Text(key, ingest.Message{Texts: map[string]string{"text": harmless(rows.Reason)}, Numbers: map[string]float64{"n": float64(rows.Rows)}}), 4))
		}
	}
	if text := reading.SayUnitsLeftOut(d.reporter); text != "" {
		d.print("  " + wrap(harmless(text), 4))
	}
	list("cli.setup.joined", reading.Joined)
	list("cli.setup.left_out", reading.LeftOut)
	for _, text := range slices.Concat(reading.Problems, reading.Warnings) {
		d.print("  " + wrap(harmless(text), 4))
	}
	last := slices.DeleteFunc(slices.Clone(questions), func(q record.Question) bool { return q.Step != record.Last })
	if len(last) > 0 {
		d.print(d.say("cli.setup.last"))
	}
	for {
		typed, err := d.prompt("cli.setup.prompt.save")
		if typed == "0" {
			for _, q := range last {
				if err := d.ask(q); err != nil {
					return 0, err
				}
			}
			return d.review(d.session.Questions())
		}
		if n, _ := strconv.Atoi(typed); err != nil || typed == "" || 1 <= n && n <= len(questions) {
			return n - 1, err
		}
		for i, q := range questions {
			var chosen []string
			for _, o := range q.Options {
				if o.Chosen {
					chosen = append(chosen, o.Label)
				}
			}
			d.print(harmless(fmt.Sprintf("%4d  %s  %s", i+1, q.Text, strings.Join(chosen, ", "))))
		}
	}
}

// figures puts a reading in one line.
func (c *console) figures(r setup.Reading) string {
	if r.Failures == 0 && len(r.Problems) > 0 {
		return c.say("cli.setup.unread")
	}
	var parts []string
	if r.Units > 0 {
		parts = append(parts, c.count("cli.setup.units", r.Units))
	}
	parts = append(parts, c.count("cli.setup.failures", r.Failures))
	figure := func(key string, n *float64, unit string) {
		if n != nil {
			parts = append(parts, c.reporter.Text(key, ingest.Message{Texts: map[string]string{"measure": unit}, Numbers: map[string]float64{"n": *n}}))
		}
	}
	figure("cli.setup.downtime", r.Downtime, "hours")
	if r.HasOtherDowntime() {
		var shares []string
		for _, part := range r.DowntimeParts() {
			shares = append(shares, c.reporter.Text("cli.setup.downtime.part", ingest.Message{Texts: map[string]string{"text": c.say(part.Wording)}, Numbers: map[string]float64{"n": part.Hours}}))
		}
		parts[len(parts)-1] += " (" + strings.Join(shares, ", ") + ")"
	}
	figure("cli.setup.mtbf", r.MTBF, r.TimeUnit)
	left := 0
	for _, rows := range r.LeftOut {
		left += rows.Rows
	}
	if left > 0 {
		parts = append(parts, c.count("cli.setup.rows_left_out", left))
	}
	return strings.Join(parts, "; ")
}
