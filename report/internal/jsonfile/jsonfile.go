// Package jsonfile writes report.json: the results under their own keys, and
// what has to be worded beside them.
package jsonfile

import (
	"bytes"
	"encoding/json"
	"io"
	"slices"

	"fleetlife/compute/result"
	"fleetlife/report/internal/words"
)

// schemaVersion is that of docs/report.schema.json. Keys are only ever added.
const schemaVersion = 1

// The types below add, to the results' own keys, what has to be worded.

type reportJSON struct {
	Schema     int             `json:"schema"`
	Generator  string          `json:"generator"`
	Title      string          `json:"title,omitempty"`
	TimeUnit   string          `json:"time_unit"`
	Currency   string          `json:"currency,omitempty"`
	Confidence float64         `json:"confidence"`
	Study      *studyJSON      `json:"study,omitempty"`
	Inputs     []inputJSON     `json:"inputs"`
	Overview   []statementJSON `json:"overview,omitempty"`
	Findings   []findingJSON   `json:"findings"`
	Components placeholder     `json:"components"`
	Fleet      *fleetJSON      `json:"fleet,omitempty"`
	Period     *periodJSON     `json:"period,omitempty"`
	*result.Results
	Descriptions descriptionsJSON `json:"descriptions,omitzero"`
	Warnings     []warningJSON    `json:"warnings"`
}

type studyJSON struct {
	Path   string `json:"path"`
	SHA256 string `json:"sha256"`
}

type inputJSON struct {
	studyJSON
	Rows int `json:"rows"`
}

type componentJSON struct {
	*result.Component
	Fits   map[string]fitJSON `json:"fits,omitempty"`
	Groups []componentJSON    `json:"groups,omitempty"`
	Modes  []componentJSON    `json:"modes,omitempty"`
}

type fitJSON struct {
	*result.LawFit
	Problem     string `json:"problem,omitempty"`
	ProblemCode string `json:"problem_code,omitempty"`
}

type fleetJSON struct {
	*result.Fleet
	Units placeholder `json:"units"`
	MCF   placeholder `json:"mcf,omitzero"`
}

type periodJSON struct {
	*result.PeriodReport
	Units placeholder `json:"units"`
}

type warningJSON struct {
	Code    string `json:"code"`
	Message string `json:"message"`
	Count   int    `json:"count"` // of the like warnings that it stands for
}

// Encode returns what writes the file.
func Encode(w *words.Writer, results *result.Results) (func(io.Writer) error, error) {
	study := &results.Study
	out := reportJSON{
		Schema: schemaVersion, Generator: w.Program, Title: study.Title, TimeUnit: study.TimeUnit, Currency: study.Currency, Confidence: study.Confidence,
		Overview: statementsJSON(w, results.Outlook, overviewOf(results)), Findings: findingsJSON(w, results),
		Inputs: []inputJSON{}, Components: placeholder{}, Results: results, Warnings: []warningJSON{},
	}
	out.Descriptions = countDescriptions(results)
	if study.File != "" {
		out.Study = &studyJSON{study.File, study.SHA256}
	}
	for _, f := range results.Files {
		out.Inputs = append(out.Inputs, inputJSON{studyJSON{f.Path, f.SHA256}, f.Rows})
	}
	for _, m := range results.Warnings {
		out.Warnings = append(out.Warnings, warningJSON{m.Code(), w.Explain(m), 1 + m.More})
	}
	long := []longList{indentedRows("components", componentsJSON(w, results.Components))}
	if fleet := results.Fleet; fleet != nil {
		out.Fleet, long = &fleetJSON{Fleet: fleet, Units: placeholder{}}, append(long, unitRows(fleet.Units))
		if len(fleet.MCF) > 0 {
			out.Fleet.MCF, long = placeholder{}, append(long, mcfRows(fleet.MCF))
		}
	}
	if period := results.Period; period != nil {
		out.Period, long = &periodJSON{period, placeholder{}}, append(long, unitRows(period.Units))
	}
	var buffer bytes.Buffer
	encoder := json.NewEncoder(&buffer)
	encoder.SetEscapeHTML(false)
	encoder.SetIndent("", "  ")
	if err := encoder.Encode(out); err != nil {
		return nil, err
	}
	return func(to io.Writer) error { return splice(to, buffer.Bytes(), long) }, nil
}

func componentsJSON(w *words.Writer, components []*result.Component) []componentJSON {
	out := make([]componentJSON, len(components))
	for i, c := range components {
		if h := c.Headline; h != nil && h.ChosenRate != nil && !h.OfModes {
			c = new(*c)
			c.Headline = new(*h)
			c.Headline.Exposure = h.ChosenRate
		}
		out[i] = componentJSON{Component: c, Fits: map[string]fitJSON{}, Groups: componentsJSON(w, c.Groups), Modes: componentsJSON(w, c.Modes)}
		for law, f := range c.Fits {
			entry := fitJSON{LawFit: f}
			if p := f.Problem; p != nil {
				entry.Problem, entry.ProblemCode = w.Explain(*p), p.Key[len(p.Code())+1:]
			}
			out[i].Fits[law] = entry
		}
	}
	return out
}

// overviewOf ends, in a logbook with no signal, with the sentence that says so.
func overviewOf(results *result.Results) []result.Statement {
	if results.Quiet == nil {
		return results.Overview
	}
	return append(slices.Clip(results.Overview), *results.Quiet)
}
