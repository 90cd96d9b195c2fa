package report

import (
	"slices"

	"fleetlife/compute"
	"fleetlife/report/internal/document"
	"fleetlife/report/internal/section/availability"
	"fleetlife/report/internal/section/components"
	"fleetlife/report/internal/section/data"
	"fleetlife/report/internal/section/fleet"
	"fleetlife/report/internal/section/spares"
	"fleetlife/report/internal/section/summary"
	"fleetlife/report/internal/section/systems"
	"fleetlife/report/internal/section/trials"
	"fleetlife/report/internal/section/whatif"
	"fleetlife/report/internal/words"
)

// sections lays out each section, by its name in templates/report.yaml, which
// gives their order.
var sections = map[string]func(*words.Writer, *compute.Results) document.Section{
	"summary":      summary.Section,
	"fleet":        fleet.Section,
	"components":   components.Section,
	"trials":       trials.Section,
	"spares":       spares.Section,
	"systems":      systems.Section,
	"availability": availability.Section,
	"what_if":      whatif.Section,
	"data":         data.Section,
}

func (r *Reporter) document(results *compute.Results) *document.Document {
	w, results := r.writer(&results.Study), r.withOwnWarnings(results)
	doc := &document.Document{
		Title: summary.Title(w, results), Subtitle: summary.Subtitle(w, results), Organisation: r.layout.Organisation, Logo: r.logo,
		Date: results.To, Producer: r.producer, Language: r.language,
	}
	ids := r.layout.Sections
	if r.brief {
		ids = append([]string{"summary"}, slices.DeleteFunc(slices.Clone(ids), func(id string) bool { return id == "summary" })...)
	}
	for _, id := range ids {
		if section := sections[id](w, results); len(section.Blocks) > 0 {
			if r.brief && id != "summary" {
				section.Only = document.WorkbookOnly // which stays whole, since the brief refers to it
			}
			doc.Sections = append(doc.Sections, section)
		}
	}
	if len(doc.Sections) == 0 {
		doc.Sections = append(doc.Sections, summary.Section(w, results))
	}
	return doc
}
