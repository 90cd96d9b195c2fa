// Package report turns results into a PDF, a workbook and JSON. It lays the
// content out once, as a neutral document that each format renders, takes every
// word from package templates, and computes no statistic. The same results and
// options give the same bytes.
package report

import (
	"fmt"
	"io"
	"slices"
	"strings"
	"sync"

	"fleetlife/compute"
	"fleetlife/report/internal/document"
	"fleetlife/report/internal/terminal"
	"fleetlife/report/internal/words"
	"fleetlife/templates"
)

// A Reporter words and renders results in one language and layout.
type Reporter struct {
	language words.Language
	layout   templates.Layout
	logo     []byte
	producer string
	brief    bool
	warnings []compute.Message
}

// A File is one file of a report.
type File struct {
	Name string // within the output folder, with forward slashes
	// Write writes the file's content. The parts that grow with the records are
	// made only then, so that they are never held whole.
	Write func(io.Writer) error
}

// Render makes the files of the formats asked for, out of Formats. With xlsx
// comes lives.csv, if the derived lives are too many for a sheet.
func (r *Reporter) Render(results *compute.Results, names []string) ([]File, error) {
	in := content{
		writer: r.writer(&results.Study), results: r.withOwnWarnings(results), sections: r.layout.Sections,
		document: sync.OnceValue(func() *document.Document { return r.document(results) }),
	}
	var jobs []func() ([]File, error)
	for _, name := range slices.Compact(slices.Sorted(slices.Values(names))) {
		i := slices.Index(Formats(), name)
		if i < 0 {
			return nil, fmt.Errorf("report: unknown format %q; the formats are %s", name, strings.Join(Formats(), ", "))
		}
		jobs = append(jobs, func() ([]File, error) { return formats[i].render(in) })
	}
	return runAll(jobs)
}

// runAll runs the jobs side by side, and gives their files in order.
func runAll(jobs []func() ([]File, error)) ([]File, error) {
	files, errs := make([][]File, len(jobs)), make([]error, len(jobs))
	var wait sync.WaitGroup
	for i, job := range jobs {
		wait.Go(func() {
			// The caller could not recover from a panic on this goroutine.
			defer func() {
				if cause := recover(); cause != nil {
					errs[i] = fmt.Errorf("report: internal fault: %v", cause)
				}
			}()
			files[i], errs[i] = job()
		})
	}
	wait.Wait()
	for _, err := range errs {
		if err != nil {
			return nil, err
		}
	}
	return slices.Concat(files...), nil
}

// WriteSummary writes page one's title, headline figures and findings as text.
func (r *Reporter) WriteSummary(w io.Writer, results *compute.Results) error {
	return terminal.Summary(w, r.writer(&results.Study), results)
}

// WriteFits writes each component's distributions side by side, as text.
func (r *Reporter) WriteFits(w io.Writer, results *compute.Results) error {
	return terminal.Fits(w, r.writer(&results.Study), results)
}

// WriteCheck writes how each sheet and column was understood.
func (r *Reporter) WriteCheck(w io.Writer, data *compute.Data) error {
	return terminal.Check(w, r.writer(&data.Study), data)
}

// Explain words a problem or a warning, with its place in front.
func (r *Reporter) Explain(m compute.Message) string { return r.language.Explain(m) }

// Text words any key of the templates, with the values of m.
func (r *Reporter) Text(key string, m compute.Message) string { return r.language.Fill(key, m) }

func (r *Reporter) writer(study *compute.Study) *words.Writer {
	return words.NewWriter(r.language, study, r.producer)
}

// withOwnWarnings is a copy of the results, with the warnings on the templates.
func (r *Reporter) withOwnWarnings(results *compute.Results) *compute.Results {
	all := *results
	all.Warnings = slices.Concat(results.Warnings, r.warnings)
	return &all
}
