package draft

import (
	"slices"

	"fleetlife/ingest/internal/column"
	"fleetlife/ingest/internal/names"
	"fleetlife/ingest/internal/schema"
	"fleetlife/ingest/internal/vocab"
)

// A code is a value of a kind or a status, with the meaning proposed for it.
type code struct {
	column.CodeUse
	meaning string // "" for one that the study need not, or cannot, list
	basis   string // the key of the comment that says why
	blamed  bool   // it names the equipment, among causes that lie outside it
}

func addCodes(to, more []code) []code {
	for _, c := range more {
		if c.Meaning == column.Blank {
			c.Text = ""
		}
		if i := slices.IndexFunc(to, func(o code) bool { return names.Key(o.Text) == names.Key(c.Text) }); i >= 0 {
			to[i].Rows, to[i].Planned, to[i].Failed = to[i].Rows+c.Rows, to[i].Planned+c.Planned, to[i].Failed+c.Failed
		} else {
			to = append(to, c)
		}
	}
	return to
}

// proposeMeanings gives a code one meaning in all the files whose column has the
// same header.
func proposeMeanings(entries []*entry) {
	byHeader := map[string][]code{}
	for _, e := range entries {
		byHeader[e.header] = addCodes(byHeader[e.header], e.codes)
	}
	for _, e := range entries {
		all := byHeader[e.header]
		ticked := kindOfTick(e.header, all)
		var texts []string
		for _, c := range all {
			texts = append(texts, c.Text)
		}
		blames := vocab.SortsByBlame(e.header, texts)
		for i := range all {
			if c := &all[i]; blames && c.Meaning == "" && vocab.BlamesEquipment(c.Text) {
				c.blamed = true
			}
		}
		hasFailures := slices.ContainsFunc(all, func(c code) bool {
			meaning, _ := proposeKind(c, ticked)
			return vocab.IsFailure(meaning)
		})
		for i := range e.codes {
			c := &e.codes[i]
			whole := all[slices.IndexFunc(all, func(o code) bool { return names.Key(o.Text) == names.Key(c.Text) })]
			if e.coded == schema.Status {
				c.meaning, c.basis = proposeStatus(whole, slices.ContainsFunc(all, func(c code) bool { return c.Meaning == "failed" }))
			} else if c.meaning, c.basis = proposeKind(whole, ticked); c.meaning == "" && hasFailures && c.Text != "" {
				c.meaning = "ignore" // the failures have a code of their own
			} else if c.meaning == "" && c.Text != "" {
				c.meaning = "failure"
			}
		}
	}
}

// kindOfTick returns what a tick means under "Planned" or "Breakdown", or "".
func kindOfTick(header string, codes []code) string {
	kind := vocab.KindOfTick(header)
	if slices.ContainsFunc(codes, func(c code) bool {
		_, isTick := vocab.YesNo([]byte(c.Text))
		return !isTick && c.Text != ""
	}) {
		return ""
	}
	return kind
}

func proposeKind(c code, tickMeans string) (meaning, basis string) {
	if ticked, _ := vocab.YesNo([]byte(c.Text)); tickMeans != "" {
		if ticked == (tickMeans == "failure") {
			return "failure", "draft.code.words"
		}
		return "preventive", "draft.code.words"
	}
	switch proposed := vocab.ProposeKind(c.Text); {
	case c.Text == "":
	case c.Meaning != "" && !c.Guessed:
		return c.Meaning, "draft.code.known"
	case proposed != "":
		return proposed, "draft.code.words"
	case c.blamed:
		return "failure", "draft.code.words"
	case c.Planned > 2*c.Failed && 5*c.Planned >= min(c.Rows, column.MostHeard):
		return "preventive", "draft.code.texts"
	case c.Failed > 2*c.Planned && 5*c.Failed >= min(c.Rows, column.MostHeard):
		return "failure", "draft.code.texts"
	}
	return "", "draft.code.unknown"
}

// proposeStatus takes an unknown status for a failure only if failures have no word of their own.
func proposeStatus(c code, hasFailures bool) (meaning, basis string) {
	switch {
	case slices.Contains(schema.Status.Codes(), c.Meaning):
		return c.Meaning, "draft.code.known"
	case c.Meaning != "":
		return "", ""
	}
	for _, word := range vocab.Words(c.Text) {
		if status := vocab.Status([]byte(word)); len(word) > 1 && slices.Contains(schema.Status.Codes(), status) {
			return status, "draft.code.words"
		}
	}
	if hasFailures {
		return "suspended", "draft.code.unknown"
	}
	return "failed", "draft.code.unknown"
}
