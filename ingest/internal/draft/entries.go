package draft

import (
	"cmp"
	"path/filepath"
	"slices"

	"fleetlife/ingest/internal/column"
	"fleetlife/ingest/internal/problem"
	"fleetlife/ingest/internal/schema"
	"fleetlife/ingest/internal/source"
	"fleetlife/ingest/internal/study"
	"fleetlife/ingest/internal/survey"
	"fleetlife/ingest/internal/table"
	"fleetlife/ingest/record"
)

// An entry is one of the study's inputs.
type entry struct {
	path, sheet string
	table       schema.Table
	// tableGuessed is true if the headers do not show the table. Only then is it
	// written, since "table: events" makes failures of rows with only a meter.
	tableGuessed bool
	rows         int
	// asFound notes the tables that are left to be found again, since columns cannot
	// describe them: grids, and several in one sheet.
	asFound  []comment
	settings []setting
	columns  []setting
	unused   []string
	// coded is the field whose values are listed in codes, and header its column's.
	coded  schema.Field
	header string
	codes  []code
}

// A setting is a key with its value as YAML, and the comments on it.
type setting struct {
	key, value string
	comments   []comment
}

// A comment is the key of a wording with its values.
type comment struct {
	problem.Message
	isGuess bool
}

func note(key string, texts problem.Texts) comment {
	return comment{Message: problem.Message{Key: key, Texts: texts}}
}

func guess(key string, texts problem.Texts) []comment {
	return []comment{{problem.Message{Key: key, Texts: texts}, true}}
}

// set adds a setting, and reports whether it is new.
func (e *entry) set(s setting) bool {
	if slices.ContainsFunc(e.settings, func(o setting) bool { return o.key == s.key }) {
		return false
	}
	e.settings = append(e.settings, s)
	return true
}

func newPlan(inputs *source.Inputs, read table.Result, folder string) *plan {
	p := &plan{}
	for _, t := range read.Data.Tables {
		if t.Kind == "" && t.Notes[0].Key != "sheet_passed_over.empty" {
			m := t.Notes[0]
			m.Place.File, m.Place.Sheet = t.File, t.Sheet
			p.notRead = append(p.notRead, m)
		}
	}
	// A sheet of which nothing is known would spoil those that are understood.
	hasClear := slices.ContainsFunc(read.Tables, func(t table.Found) bool { return !isBlind(t.Survey) })
	for _, file := range inputs.Files {
		var entries []*entry
		others := slices.ContainsFunc(p.notRead, func(m problem.Message) bool { return m.Place.File == file.Path && m.Key != "sheet_passed_over.hidden" })
		for _, tables := range bySheet(read, file.Path) {
			shown := read.Data.Tables[tables[0].Index]
			if shown.Sheet != "" && (hasClear && isBlind(tables[0].Survey) || isSideTable(tables[0], read)) {
				p.leftOut, others = append(p.leftOut, shown.Sheet), true
				continue
			}
			entries = append(entries, newEntry(relative(file, folder), tables, read.Data))
			p.noteTimeUnit(tables, read.Data)
		}
		if !others {
			entries = joined(entries)
		}
		p.entries = append(p.entries, entries...)
	}
	proposeMeanings(p.entries)
	return p
}

func isBlind(l *survey.Table) bool {
	return slices.ContainsFunc(l.Cured, func(d *survey.Doubt) bool { return d.Cure.Blind })
}

// isSideTable recognises a summary or a list beside the log: it is small beside
// another table of its file, and its own had to be guessed, or it would make failures of
// rows that nothing shows to be such, where the log says which are.
func isSideTable(t table.Found, read table.Result) bool {
	const small = 5
	shown := read.Data.Tables[t.Index]
	guessed := lacksUnits(t.Survey) || slices.ContainsFunc(t.Survey.Cured, func(d *survey.Doubt) bool { return d.Cure.Table != "" || d.Key == "missing_column.across" })
	return slices.ContainsFunc(read.Tables, func(log table.Found) bool {
		o := read.Data.Tables[log.Index]
		return o.File == shown.File && o.Rows > small*shown.Rows && (guessed || log.Survey.Column(schema.Kind) != nil && hidesItsFailures(t))
	})
}

// lacksUnits is true of events that often have no unit, as where summaries stand below them.
func lacksUnits(l *survey.Table) bool {
	unit := l.Column(schema.Unit)
	return l.Kind == schema.Events && !l.Plan().IsGrouped(&unit.Column) && slices.ContainsFunc(l.Reasons(unit), func(e survey.Evidence) bool { return e.Name == "blank" })
}

// hidesItsFailures is true of jobs with no kind, some of which sound planned, and of
// lives none of whose statuses is known.
func hidesItsFailures(t table.Found) bool {
	if status := t.Columns.Of(schema.Status); status != nil && t.Survey.Kind == schema.Lives {
		return !slices.ContainsFunc(status.Codes(), func(c column.CodeUse) bool { return c.Meaning != "" && c.Meaning != column.Blank })
	}
	return slices.ContainsFunc(t.Survey.Columns, func(c *survey.Column) bool { return c.Caution == "column_unused.planned" })
}

// relative is the file's path as seen from the study's folder.
func relative(file *source.File, folder string) string {
	path, _ := filepath.Abs(file.ID())
	if from, err := filepath.Abs(folder); err == nil && !filepath.IsAbs(file.Path) {
		if inside, err := filepath.Rel(from, path); err == nil {
			path = inside
		}
	}
	return filepath.ToSlash(path)
}

// bySheet returns the tables of each sheet of a file.
func bySheet(read table.Result, path string) (sheets [][]table.Found) {
	last := ""
	for _, t := range read.Tables {
		if shown := read.Data.Tables[t.Index]; shown.File == path {
			if sheets == nil || shown.Sheet != last {
				sheets = append(sheets, nil)
			}
			sheets[len(sheets)-1], last = append(sheets[len(sheets)-1], t), shown.Sheet
		}
	}
	return sheets
}

// joined makes one entry of sheets that are all alike, so that next month's is read too.
func joined(entries []*entry) []*entry {
	same := func(a, b setting) bool { return a.key == b.key && a.value == b.value }
	if len(entries) == 0 || slices.ContainsFunc(entries, func(e *entry) bool {
		return e.table != entries[0].table || !slices.EqualFunc(e.columns, entries[0].columns, same)
	}) {
		return entries
	}
	all := entries[0]
	for _, e := range entries[1:] {
		all.rows, all.asFound, all.codes = all.rows+e.rows, append(all.asFound, e.asFound...), addCodes(all.codes, e.codes)
	}
	all.sheet = ""
	return entries[:1]
}

func (p *plan) noteTimeUnit(tables []table.Found, data *record.Data) {
	for _, t := range tables {
		if slices.ContainsFunc(t.Survey.Columns, func(c *survey.Column) bool {
			return c.Field.Holds() == schema.OperatingTime || c.Field == schema.Installed
		}) {
			p.timeUnit = data.Study.TimeUnit
		}
	}
	p.timeUnitAssumed = slices.ContainsFunc(data.Warnings, func(m problem.Message) bool {
		return m.Key == "time_unit_assumed" || m.Key == "time_unit.distance" || m.Key == "bare_numbers.title"
	})
}

func newEntry(path string, tables []table.Found, data *record.Data) *entry {
	l, shown := tables[0].Survey, data.Tables[tables[0].Index]
	e := &entry{path: path, sheet: shown.Sheet}
	for _, t := range tables {
		e.rows += data.Tables[t.Index].Rows
		if c := t.Columns.Of(schema.Kind, schema.Status); c != nil && c.From == "" && (e.coded == "" || e.coded == c.Field) {
			e.coded, e.header = c.Field, c.Title
			for _, use := range c.Codes() {
				e.codes = addCodes(e.codes, []code{{CodeUse: use}})
			}
		}
	}
	if len(tables) > 1 || l.Across || l.UnitsAcross || l.CausesAcross {
		e.leaveAsFound(tables, data)
		return e
	}
	e.table = l.Kind
	e.tableGuessed = slices.ContainsFunc(l.Cured, func(d *survey.Doubt) bool { return d.Cure.Table != "" })
	for i, c := range l.Columns {
		switch {
		case c.From != "":
			e.columns = append(e.columns, givenSetting(c))
		case c.Field == "" && c.Caution == "duration_unit.unused":
			e.columns = append(e.columns, setting{string(schema.RepairHours), "none", explained(l, i)})
		case c.Field == "" && c.Caution == "column_unused.order_age":
			e.columns = append(e.columns, setting{string(schema.Restored), "none", explained(l, i)})
		case c == l.States:
			e.columns = append(e.columns, setting{string(schema.Status), quoted(l.StudyName(c)), []comment{note("draft.states", nil)}})
		case c.Field == "" && c.Filled > 0:
			e.unused = append(e.unused, c.Name())
		case c.Field != "" && c == l.Column(c.Field) && !(c.Field == schema.Count && c.Meaning != schema.Count):
			e.columns = append(e.columns, columnSetting(l, i, schema.Field(shown.Columns[i].Field), data.Study.TimeUnit))
		}
	}
	return e
}

func (e *entry) leaveAsFound(tables []table.Found, data *record.Data) {
	for _, t := range tables {
		found := note("draft.as_found", problem.Texts{"table": string(t.Survey.Kind)})
		found.Numbers = problem.Numbers{"n": float64(data.Tables[t.Index].Rows)}
		e.asFound = append(e.asFound, found)
		for _, d := range t.Survey.Cured {
			for _, m := range d.Cure.Mappings {
				if !slices.ContainsFunc(e.columns, func(s setting) bool { return s.key == string(m.Field) }) {
					e.columns = append(e.columns, setting{string(m.Field), mappingText(m), guess("draft.cured", nil)})
				}
			}
		}
	}
}

func explained(l *survey.Table, i int) []comment {
	m := l.Explain(i)
	return guess("message."+m.Key, m.Texts)
}

func mappingText(m schema.Mapping) string {
	switch {
	case m.From == schema.FromStudy:
		return "{value: " + quoted(m.Value) + "}"
	case m.From != "":
		return "{from: " + string(m.From) + "}"
	case m.Unit != "":
		return "{column: " + quoted(m.Header) + ", unit: " + m.Unit + "}"
	case m.Else != "":
		return "{column: " + quoted(m.Header) + ", else: " + quoted(m.Else) + "}"
	}
	return quoted(m.Header)
}

func givenSetting(c *survey.Column) setting {
	m := schema.Mapping{From: c.From, Value: c.Title}
	if c.Field.Codes() != nil {
		m.From = schema.FromStudy
	}
	return setting{string(c.Field), mappingText(m), guess("draft.given", problem.Texts{"value": c.Title})}
}

// columnSetting maps the i-th column. The whole run has settled it to be a meter
// or hours worked, if it could.
func columnSetting(l *survey.Table, i int, settled schema.Field, timeUnit string) setting {
	c := l.Columns[i]
	m := schema.Mapping{Field: c.Field, Header: l.StudyName(c)}
	cured := slices.ContainsFunc(l.Cured, func(d *survey.Doubt) bool {
		return d.Key != "duration_unit.ask" && slices.ContainsFunc(d.Cure.Mappings, func(m schema.Mapping) bool { return m.Field == c.Field })
	})
	var comments []comment
	for _, e := range l.Reasons(c) {
		comments = append(comments, comment{problem.Message{Key: "evidence." + e.Name, Texts: problem.Texts{"other": e.Detail}}, c.Guessed || cured})
	}
	if cured && comments == nil {
		comments = guess("draft.cured", nil)
	}
	if c.Field == schema.MeterOrWorked {
		if m.Field = settled; settled == schema.MeterOrWorked {
			m.Field, comments = schema.Worked, append(comments, guess("draft.measure", nil)...)
		}
	}
	if j := slices.IndexFunc(l.Columns, func(o *survey.Column) bool { return o.IsBackup && o.Field == c.Field }); j >= 0 {
		m.Else = l.StudyName(l.Columns[j])
	}
	if slices.Contains(study.ColumnUnits, c.Unit) && (c.Field.IsDuration() || c.Field.Holds() == schema.OperatingTime && c.Unit != timeUnit) {
		m.Unit = c.Unit
	}
	switch measure := (problem.Texts{"measure": cmp.Or(c.Unit, "hours")}); {
	case c.UnitChecked:
		m.Unit, comments = measure["measure"], append(comments, note("draft.unit.times", measure))
	case c.Caution == "time_unit_assumed.duration":
		comments = append(comments, guess("draft.unit.assumed", nil)...)
	case slices.ContainsFunc(l.Cured, func(d *survey.Doubt) bool { return d.Key == "duration_unit.ask" && d.Cure.Mappings[0].Field == c.Field }):
		comments = append(comments, guess("draft.unit.guessed", nil)...)
	case c.Caution != "":
		comments = append(comments, explained(l, i)...)
	}
	if next := l.NextBest(c); next != nil {
		comments = append(comments, note("draft.runner_up", problem.Texts{"other": next.Name()}))
	}
	return setting{string(m.Field), mappingText(m), comments}
}
