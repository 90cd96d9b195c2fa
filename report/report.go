// Package report turns results into a PDF, a workbook and JSON. It lays the
// content out once, as a neutral document that each format renders, takes every
// word from package templates, and computes no statistic. The same results and
// options give the same bytes.
package report

import (
	"bytes"
	"fmt"
	"io"
	"slices"
	"sync"

	"fleetlife/compute"
	"fleetlife/report/internal/document"
	"fleetlife/report/internal/pdf"
	"fleetlife/report/internal/svg"
	"fleetlife/report/internal/workbook"
	"fleetlife/templates"
)

// A Reporter words and renders results in one language and layout.
type Reporter struct {
	language language
	layout   templates.Layout
	logo     []byte
	producer string
	warnings []compute.Message
}

// A File is one file of a report.
type File struct {
	Name string // within the output folder, with forward slashes
	// Write writes the file's content. The parts that grow with the records are
	// made only then, so that they are never held whole.
	Write func(io.Writer) error
}

func fileOf(name string, data []byte) File {
	return File{name, func(w io.Writer) error {
		_, err := w.Write(data)
		return err
	}}
}

// Render makes the files of the formats asked for: pdf, xlsx, json and svg.
// With xlsx comes lives.csv, if the derived lives are too many for a sheet.
func (r *Reporter) Render(results *compute.Results, formats []string) ([]File, error) {
	doc := sync.OnceValue(func() *document.Document { return r.document(results) })
	written := func(name string, write func(io.Writer, *document.Document) error) func() ([]File, error) {
		return func() ([]File, error) {
			var buffer bytes.Buffer
			err := write(&buffer, doc())
			return []File{fileOf(name, buffer.Bytes())}, err
		}
	}
	var jobs []func() ([]File, error)
	for _, format := range slices.Compact(slices.Sorted(slices.Values(formats))) {
		switch format {
		case "pdf":
			jobs = append(jobs, written("report.pdf", pdf.Write))
		case "xlsx":
			jobs = append(jobs, written("report.xlsx", workbook.Write), func() ([]File, error) { return r.livesFile(results), nil })
		case "json":
			jobs = append(jobs, func() ([]File, error) { return r.jsonFile(results) })
		case "svg":
			jobs = append(jobs, func() ([]File, error) { return figureFiles(doc()) })
		default:
			return nil, fmt.Errorf("report: unknown format %q; the formats are pdf, xlsx, json and svg", format)
		}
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

func figureFiles(doc *document.Document) ([]File, error) {
	figures, err := svg.Figures(doc)
	files := make([]File, len(figures))
	for i, f := range figures {
		files[i] = fileOf("figures/"+f.Name, f.Data)
	}
	return files, err
}

func (r *Reporter) document(results *compute.Results) *document.Document {
	b := newBuilder(r.language, results)
	sections := map[string]func() document.Section{
		"summary":      func() document.Section { return b.summarySection(r.allWarnings(results)) },
		"fleet":        b.fleetSection,
		"components":   b.componentsSection,
		"spares":       b.sparesSection,
		"systems":      b.systemsSection,
		"availability": b.availabilitySection,
		"what_if":      b.whatIfSection,
		"data":         func() document.Section { return b.dataSection(r.allWarnings(results), r.producer) },
	}
	doc := &document.Document{
		Title: b.title(), Subtitle: b.subtitle(), Organisation: r.layout.Organisation, Logo: r.logo,
		Date: results.To, Producer: r.producer, Language: r.language,
	}
	for _, id := range r.layout.Sections {
		if build := sections[id]; build != nil {
			if section := build(); len(section.Blocks) > 0 {
				doc.Sections = append(doc.Sections, section)
			}
		}
	}
	if len(doc.Sections) == 0 {
		doc.Sections = append(doc.Sections, sections["summary"]())
	}
	return doc
}

// allWarnings are those of the results, and the reporter's own.
func (r *Reporter) allWarnings(results *compute.Results) []compute.Message {
	return slices.Concat(results.Warnings, r.warnings)
}

// Explain words a problem or a warning, with its place in front.
func (r *Reporter) Explain(m compute.Message) string { return r.language.explain(m) }

// Text words any key of the templates, with the values of m.
func (r *Reporter) Text(key string, m compute.Message) string { return r.language.fill(key, m) }
