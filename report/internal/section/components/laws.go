package components

import (
	"slices"
	"strings"

	"fleetlife/compute/result"
	"fleetlife/report/internal/document"
	"fleetlife/report/internal/show"
	"fleetlife/report/internal/words"
)

// LawsTable sets a component's distributions side by side, with all that a reader
// needs to know of the table.
func LawsTable(w *words.Writer, c *result.Component) document.Table {
	table := lawsTable(w, c)
	table.Note = strings.TrimSpace(lawsNote(w, c) + " " + table.Note)
	return table
}

// lawsNote is what holds for the tables of all the components.
func lawsNote(w *words.Writer, components ...*result.Component) string {
	var remarks []string
	if slices.ContainsFunc(components, func(c *result.Component) bool { return len(c.Laws) > 1 }) {
		remarks = append(remarks, w.Text("headline.alone"))
	}
	note := boundsNote(w, components, remarks...)
	if slices.ContainsFunc(components, func(c *result.Component) bool { return c.Failures > 0 }) {
		note += " " + w.Text("laws.note")
	}
	return note
}

// lawsTable has in its note only what is the component's own.
func lawsTable(w *words.Writer, c *result.Component) document.Table {
	table := document.Table{Caption: w.Text("laws.caption", words.Text("name", c.Name)), Columns: []document.Column{
		w.Label("column.law"), w.Label("laws.parameter"), w.Label("laws.estimate"), w.Label("column.mean_life"), w.Label("column.b10"),
		w.Column("laws.aic", document.Hundredths), w.Column("laws.p_value", document.PValue),
	}}
	if len(c.Laws) == 1 {
		table.Caption = w.Text("laws.caption_one", words.Text("name", c.Name))
	}
	notes := problemNotes(w, c)
	for _, law := range c.Laws {
		f := c.Fits[law]
		if f.Problem != nil {
			continue
		}
		for i, name := range f.ParamNames {
			row := make([]document.Cell, len(table.Columns))
			row[1], row[2] = show.Text(parameterName(w, f, name)), show.Estimate(f.Params[name])
			if i == 0 {
				row[0] = document.Cell{Text: w.LawName(law), Strong: law == c.Law}
				row[3], row[4], row[5], row[6] = show.Estimate(f.Mean), show.Estimate(f.B10), show.Optional(f.AIC), show.Optional(f.PValue)
			}
			table.Rows = append(table.Rows, row)
		}
	}
	if f := c.Fits["weibull"]; f != nil {
		if f.CorrectedShape.Value != nil {
			notes = append(notes, w.Text("laws.corrected_shape", words.Number("shape", *f.CorrectedShape.Value)))
		}
		if r := f.RankRegression; r != nil {
			notes = append(notes, w.Text("laws.rank_regression", words.Number("shape", *r.Shape.Value), words.Duration("scale", *r.Scale.Value)))
		}
	}
	table.Note = strings.Join(notes, " ")
	return show.WithoutEmptyColumns(table)
}

// problemNotes say why laws were not fitted, each reason once.
func problemNotes(w *words.Writer, c *result.Component) []string {
	var notes []string
	laws := map[string][]string{}
	for _, law := range c.Laws {
		if problem := c.Fits[law].Problem; problem != nil {
			why := w.Explain(*problem)
			if laws[why] = append(laws[why], w.LawName(law)); len(laws[why]) == 1 {
				notes = append(notes, why)
			}
		}
	}
	for i, why := range notes {
		notes[i] = w.Text("laws.problem", words.Text("laws", strings.Join(laws[why], ", ")), words.Text("why", why))
	}
	return notes
}

func parameterName(w *words.Writer, f *result.LawFit, name string) string {
	if slices.Contains(f.Held, name) {
		return w.Text("laws.held", words.Text("name", w.Text("parameter."+name)))
	}
	return w.Text("parameter." + name)
}

// allFitsTable is every fit of every component and group, for filtering.
func allFitsTable(w *words.Writer, results *result.Results) document.Table {
	table := document.Table{Caption: w.Text("laws.all"), Sheet: w.Text("sheet.fits"), Only: document.WorkbookOnly, Columns: []document.Column{
		w.Label("column.component"), w.Label("column.group"), w.Label("column.law"), w.Label("laws.in_use"),
		w.Label("laws.parameter"), w.Label("laws.estimate"), w.Label("column.mean_life"), w.Label("column.b10"),
		w.Column("laws.log_likelihood", document.Hundredths), w.Column("laws.aic", document.Hundredths), w.Column("laws.p_value", document.PValue), w.Label("column.remark"),
	}}
	add := func(name, group string, c *result.Component, laws []string) {
		for _, law := range laws {
			f, used := c.Fits[law], ""
			if law == c.Law {
				used = w.Text("word.yes")
			}
			head := []document.Cell{show.Text(name), show.Text(group), show.Text(w.LawName(law)), show.Text(used)}
			if f.Problem != nil {
				table.Rows = append(table.Rows, slices.Concat(head, make([]document.Cell, 7), []document.Cell{show.Text(w.Explain(*f.Problem))}))
			}
			for _, param := range f.ParamNames {
				table.Rows = append(table.Rows, slices.Concat(head, []document.Cell{
					show.Text(parameterName(w, f, param)), show.Estimate(f.Params[param]), show.Estimate(f.Mean), show.Estimate(f.B10),
					show.Optional(f.LogLikelihood), show.Optional(f.AIC), show.Optional(f.PValue), {},
				}))
			}
		}
	}
	for _, c := range results.Components {
		add(c.Name, "", c, c.Laws)
		for _, group := range c.Groups {
			laws := group.Laws
			if len(c.Groups) > show.MostDetailed && group.Law != "" {
				laws, table.Note = []string{group.Law}, w.Text("laws.all.many_groups", words.Count("n", show.MostDetailed))
			}
			add(c.Name, group.Name, group, laws)
		}
	}
	return show.WithoutEmptyColumns(table)
}
