// Package prose words the findings that compute has chosen. It decides
// nothing: a statement with the code X is the wording finding.X, with each
// figure in the placeholder of its name.
package prose

import (
	"cmp"
	"slices"
	"strings"

	"fleetlife/compute/result"
	"fleetlife/report/internal/document"
	"fleetlife/report/internal/words"
)

// Messages words all the findings, in their order.
func Messages(w *words.Writer, results *result.Results) []string {
	messages := make([]string, len(results.Findings))
	for i, f := range results.Findings {
		messages[i] = Message(w, results.Outlook, f)
	}
	return messages
}

// Message words a finding whole: what was found, its cause, and what to do.
func Message(w *words.Writer, outlook *result.Outlook, f result.Finding) string {
	parts := Parts(w, outlook, f)
	return strings.Join(slices.DeleteFunc([]string{parts.Text, parts.Details, parts.Cause, parts.Action}, func(s string) bool { return s == "" }), " ")
}

// Parts words a finding for the brief, but for its cost. Its subject is named once.
func Parts(w *words.Writer, outlook *result.Outlook, f result.Finding) document.Finding {
	further := func(statements []result.Statement) string {
		sentences := make([]string, len(statements))
		for i, s := range statements {
			sentences[i] = Sentence(w, outlook, s)
			if rest, ok := strings.CutPrefix(sentences[i], f.Subject+": "); ok && f.Subject != "" {
				sentences[i] = words.Capitalised(rest)
			}
		}
		return strings.Join(sentences, " ")
	}
	return document.Finding{Text: Sentence(w, outlook, f.Statement), Details: further(f.Details), Cause: further(f.Cause), Action: further(f.Action)}
}

// sharedKeys are the wordings that a section uses too.
var sharedKeys = map[string]string{
	"trend_rising": "trend.rising", "trend_falling": "trend.falling", "wear_unclear": "pattern.unclear",
	"rate_rising": "trend.rising_in_time", "rate_falling": "trend.falling_in_time",
}

// Sentence words statements, one after another. The outlook, if there is one,
// fills {horizon} and {level}.
func Sentence(w *words.Writer, outlook *result.Outlook, statements ...result.Statement) string {
	sentences := make([]string, len(statements))
	for i, s := range statements {
		args := append(names(w, s), w.Confidence())
		if outlook != nil {
			args = append(args, words.Horizon(outlook), words.ServiceLevel(outlook))
		}
		for _, f := range s.Figures {
			args = append(args, figure(w, f))
		}
		sentences[i] = strings.TrimSpace(w.Text(cmp.Or(sharedKeys[s.Code], "finding."+s.Code), args...))
	}
	return strings.Join(sentences, " ")
}

func names(w *words.Writer, s result.Statement) []words.Arg {
	args := []words.Arg{words.Text("name", s.Subject)}
	for name, text := range s.Names {
		if name == "law" {
			text = w.LawName(text)
		}
		args = append(args, words.Text(name, text))
	}
	if s.Period != nil {
		args = append(args, words.Text("period", w.CoveredName(s.Period)))
	}
	if !s.Month.IsZero() {
		args = append(args, words.Text("month", w.Month(s.Month)))
	}
	if s.Requirement != nil {
		args = append(args, words.Text("figure", w.RequiredFigure(s.Requirement)))
	}
	if s.Effect != nil {
		args = append(args, words.Compared(s.Effect))
	}
	if s.Conditions != nil {
		args = append(args, words.Text("conditions", w.Conditions(s.Conditions)))
	}
	if s.Element != nil {
		args = append(args, words.Text("element", w.ElementName(*s.Element)))
	}
	return args
}

// formats are those of the kinds of figure that a table has too.
var formats = map[string]document.Format{
	"count": document.Count, "probability": document.Percent, "chance": document.Chance,
}

func figure(w *words.Writer, f result.Figure) words.Arg {
	switch f.Kind {
	case "time":
		return words.Duration(f.Name, f.Value)
	case "hours":
		return words.Hours(f.Name, f.Value)
	case "money":
		return words.Money(f.Name, f.Value)
	case "level":
		return words.Level(f.Name, f.Value)
	case "share":
		return words.Text(f.Name, w.WholePercent(f.Value))
	case "expected":
		if f.Value >= 100 {
			return words.Formatted(f.Name, f.Value, document.Count)
		}
		if f.Value > 0 && f.Value < 0.5 {
			return words.Text(f.Name, w.Decimal(f.Value, 2))
		}
		return words.Text(f.Name, w.Decimal(f.Value, 1))
	}
	return words.Formatted(f.Name, f.Value, formats[f.Kind])
}
