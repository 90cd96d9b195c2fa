// Package jsonfile writes report.json: the results under their own keys, and
// what has to be worded beside them.
package jsonfile

import (
	"bufio"
	"bytes"
	"encoding/json"
	"io"
	"strconv"

	"fleetlife/compute"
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
	Confidence float64         `json:"confidence"`
	Study      *studyJSON      `json:"study,omitempty"`
	Inputs     []inputJSON     `json:"inputs"`
	Overview   []statementJSON `json:"overview,omitempty"`
	Findings   []findingJSON   `json:"findings"`
	Components []componentJSON `json:"components"`
	Fleet      *fleetJSON      `json:"fleet,omitempty"`
	*compute.Results
	Warnings []warningJSON `json:"warnings"`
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
	*compute.Component
	Fits   map[string]fitJSON `json:"fits,omitempty"`
	Groups []componentJSON    `json:"groups,omitempty"`
}

type fitJSON struct {
	*compute.LawFit
	Problem     string `json:"problem,omitempty"`
	ProblemCode string `json:"problem_code,omitempty"`
}

type fleetJSON struct {
	*compute.Fleet
	MCF []struct{} `json:"mcf,omitzero"` // an empty list, which spliceMCF fills
}

type warningJSON struct {
	Code    string `json:"code"`
	Message string `json:"message"`
}

// Encode returns what writes the file.
func Encode(w *words.Writer, results *compute.Results) (func(io.Writer) error, error) {
	study := &results.Study
	out := reportJSON{
		Schema: schemaVersion, Generator: w.Program, Title: study.Title, TimeUnit: study.TimeUnit, Confidence: study.Confidence,
		Overview: statementsJSON(w, results.Outlook, results.Overview), Findings: findingsJSON(w, results),
		Inputs: []inputJSON{}, Components: componentsJSON(w, results.Components), Results: results, Warnings: []warningJSON{},
	}
	if study.File != "" {
		out.Study = &studyJSON{study.File, study.SHA256}
	}
	for _, f := range results.Files {
		out.Inputs = append(out.Inputs, inputJSON{studyJSON{f.Path, f.SHA256}, f.Rows})
	}
	for _, m := range results.Warnings {
		out.Warnings = append(out.Warnings, warningJSON{m.Code(), w.Explain(m)})
	}
	var mcf []compute.CumulativeCount
	if results.Fleet != nil {
		out.Fleet, mcf = &fleetJSON{Fleet: results.Fleet}, results.Fleet.MCF
		if len(mcf) > 0 {
			out.Fleet.MCF = []struct{}{}
		}
	}
	var buffer bytes.Buffer
	encoder := json.NewEncoder(&buffer)
	encoder.SetEscapeHTML(false)
	encoder.SetIndent("", "  ")
	if err := encoder.Encode(out); err != nil {
		return nil, err
	}
	return func(to io.Writer) error { return spliceMCF(to, buffer.Bytes(), mcf) }, nil
}

func componentsJSON(w *words.Writer, components []*compute.Component) []componentJSON {
	out := make([]componentJSON, len(components))
	for i, c := range components {
		out[i] = componentJSON{Component: c, Fits: map[string]fitJSON{}, Groups: componentsJSON(w, c.Groups)}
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

// spliceMCF writes the mean cumulative count into its empty list, a row to a
// line. It may have a million rows, which encoding/json would hold three times
// over. No text of a user's can pass for the key, since its quotes are escaped.
func spliceMCF(w io.Writer, encoded []byte, mcf []compute.CumulativeCount) error {
	const opening = "\n    \"mcf\": ["
	out := bufio.NewWriterSize(w, 1<<18)
	before, after, found := bytes.Cut(encoded, []byte(opening))
	if out.Write(before); !found {
		return out.Flush()
	}
	out.WriteString(opening)
	for i, row := range mcf {
		line := out.AvailableBuffer()
		if i > 0 {
			line = append(line, ',')
		}
		line = strconv.AppendFloat(append(line, "\n      {\"t\":"...), row.T, 'f', -1, 64)
		line = strconv.AppendFloat(append(line, `,"mean":{"value":`...), row.Mean, 'g', -1, 64)
		line = strconv.AppendFloat(append(line, `,"lower":`...), row.Lower, 'g', 7, 64)
		line = strconv.AppendFloat(append(line, `,"upper":`...), row.Upper, 'g', 7, 64)
		out.Write(append(line, "}}"...))
	}
	out.WriteString("\n    ")
	out.Write(after)
	return out.Flush() // which has the first error of them all
}
