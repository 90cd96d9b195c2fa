package report

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"fleetlife/compute"
	"fleetlife/report/internal/document"
)

// mostWarningsInPDF keeps a report with thousands of skipped rows printable.
const mostWarningsInPDF = 60

func (b *builder) dataSection(warnings []compute.Message, producer string) document.Section {
	s := b.section("data")
	if table := b.filesTable(); len(table.Rows) > 0 {
		s.Blocks = append(s.Blocks, table)
	}
	if len(b.results.Tables) > 0 {
		s.Blocks = append(s.Blocks, b.tablesTable())
	}
	s.Blocks = append(s.Blocks, b.livesBlocks()...)
	if len(warnings) > 0 {
		table := document.Table{
			Caption: b.text("data.warnings"), Sheet: b.text("sheet.warnings"), PDFRows: mostWarningsInPDF,
			Columns: []document.Column{b.label("data.warning")},
		}
		for _, w := range warnings {
			table.Rows = append(table.Rows, []document.Cell{textCell(b.sentence(w))})
		}
		s.Blocks = append(s.Blocks, document.Heading{Text: b.text("data.warnings")}, table)
	}
	s.Blocks = append(s.Blocks, b.methodBlocks()...)
	s.Blocks = append(s.Blocks, b.paragraph(document.Note, "data.made_by", word("program", producer)))
	return s
}

// sentence words a message to stand alone in a report. A place or a name that
// opens it keeps its case.
func (b *builder) sentence(m compute.Message) string {
	text := b.explain(m)
	opensWithName := m.Place.File != "" || m.Cause != nil
	for _, name := range m.Texts {
		opensWithName = opensWithName || name != "" && strings.HasPrefix(text, name)
	}
	if first, size := utf8.DecodeRuneInString(text); !opensWithName && size > 0 {
		text = string(unicode.ToUpper(first)) + text[size:]
	}
	if strings.HasSuffix(text, "?") {
		return text
	}
	return text + "."
}

func (b *builder) filesTable() document.Table {
	table := document.Table{Caption: b.text("data.files"), PDFRows: mostDetailed, Columns: []document.Column{
		b.label("data.file"), b.column("data.rows_read", document.Count), b.label("data.checksum"),
	}}
	if study := b.results.Study; study.File != "" {
		table.Rows = append(table.Rows, []document.Cell{textCell(study.File), {}, textCell(study.SHA256)})
	}
	for _, f := range b.results.Files {
		table.Rows = append(table.Rows, []document.Cell{textCell(f.Path), countCell(f.Rows), textCell(f.SHA256)})
	}
	return withoutEmptyColumns(table)
}

func (b *builder) tablesTable() document.Table {
	table := document.Table{Caption: b.text("data.tables"), PDFRows: 2 * mostDetailed, Columns: []document.Column{
		b.label("data.sheet"), b.label("data.read_as"), b.column("data.rows_read", document.Count),
		b.column("data.rows_used", document.Count), b.column("data.rows_left_out", document.Count), b.label("column.remark"),
	}}
	if b.results.Period != nil {
		table.Note = b.text("data.cut_to_period")
	}
	for _, t := range b.results.Tables {
		var remarks, unused []string
		for _, note := range t.Notes {
			note.Place = compute.Place{}
			remarks = append(remarks, b.sentence(note))
		}
		for _, c := range t.Columns {
			if c.Field == "" && c.Header != "" {
				unused = append(unused, strings.Join(strings.Fields(c.Header), " "))
			}
		}
		if len(unused) > 0 && t.Kind != "" {
			remarks = append(remarks, b.text("data.unused_columns", word("columns", strings.Join(unused[:min(len(unused), 20)], ", ")), count("n", len(unused))))
		}
		row := []document.Cell{
			textCell(b.place(compute.Place{File: t.File, Sheet: t.Sheet})), textCell(b.tableKind(t.Kind)), {}, {}, {}, textCell(strings.Join(remarks, " ")),
		}
		if left := t.Ignored + t.Skipped; t.Kind != "" {
			row[2], row[3], row[4] = countCell(t.Rows), countCell(t.Rows-left), countCell(left)
		}
		table.Rows = append(table.Rows, row)
	}
	return withoutEmptyColumns(table)
}

func (l language) tableKind(kind string) string {
	if kind == "" {
		kind = "none"
	}
	return l.fill("table."+kind, compute.Message{})
}

// methodBlocks state the assumptions and formulas behind the fleet's and the
// components' figures. The other sections state their own.
func (b *builder) methodBlocks() []document.Block {
	r := b.results
	var assumptions []string
	var formulas []document.Block
	if r.Fleet != nil {
		assumptions = append(assumptions, b.text("assume.observed"), b.text("assume.renewal"), b.text("assume.initial."+r.Study.InitialParts), b.text("assume.idle"))
		formulas = append(formulas, b.paragraph(document.Body, "formula.indicators_terms"), b.paragraph(document.Formula, "formula.indicators"))
	}
	var laws []string
	for _, c := range r.Components {
		laws = append(laws, c.Laws...)
	}
	slices.Sort(laws)
	if laws = slices.Compact(laws); len(laws) > 0 {
		if slices.ContainsFunc(r.Components, func(c *compute.Component) bool { return c.Failures+c.Suspensions > 0 }) {
			assumptions = append(assumptions, b.text("assume.fit"), b.text("assume.bounds."+r.Study.Bounds, level("confidence", r.Study.Confidence)))
		}
		formulas = append(formulas, b.paragraph(document.Body, "formula.laws"))
		for _, law := range laws {
			formulas = append(formulas, document.Paragraph{Text: b.lawName(law) + ": " + b.text("formula.law."+law), Style: document.Formula})
		}
	}
	var blocks []document.Block
	if len(assumptions) > 0 {
		blocks = append(blocks, document.Heading{Text: b.text("data.assumptions")}, document.List{Items: assumptions})
	}
	if len(formulas) > 0 {
		blocks = append(append(blocks, document.Heading{Text: b.text("data.formulas")}), formulas...)
	}
	return blocks
}
