package table

import (
	"math"

	"fleetlife/ingest/internal/column"
	"fleetlife/ingest/internal/layout"
	"fleetlife/ingest/internal/problem"
	"fleetlife/ingest/internal/schema"
	"fleetlife/ingest/internal/vocab"
	"fleetlife/ingest/record"
)

const (
	noParts        column.Remark = "read_as.zero_count"
	blankStatus    column.Remark = "blank_cells.status"
	blankComponent column.Remark = "blank_cells.component"
	blankCount     column.Remark = "blank_cells.count"
	blankLifeTo    column.Remark = "blank_cells.life_to"
)

// A lifeReader reads a table of lives.
type lifeReader struct {
	table                                            *table
	out                                              *records
	life, to, entry, count, status, component, group *column.Column

	lastSound, mode *column.Column
	factors         *factorReader
	// modeIsStatus is true if only the mode tells which parts failed.
	modeIsStatus bool
	// dated is set if each life lies between two dates.
	dated *datedLives

	// survivors counts the parts suspended at a life, where count has those failed.
	survivors *column.Column
	survived  int

	row       record.Life
	hasStatus bool
	unnamed   int32 // the component of rows that name none; -1 until there is one
}

func newLifeReader(t *table, out *records) recordReader {
	r := &lifeReader{
		table: t, out: out, life: t.columns.Of(schema.Life), to: t.columns.Of(schema.LifeTo), entry: t.columns.Of(schema.Entry),
		status: t.columns.Of(schema.Status), component: t.columns.Of(schema.Component), group: t.columns.Of(schema.Group), unnamed: -1,
		mode: t.columns.Of(schema.Mode), factors: newFactorReader(t, out),
	}
	if r.lastSound = t.columns.Of(schema.LastSound); r.life == nil && r.lastSound != nil {
		r.life, r.lastSound = r.lastSound, nil // with life_to, it is the interval's start
	} else if r.life == nil {
		r.dated = newDatedLives(t, out)
		r.life = r.dated.installed
	}
	for _, c := range t.columns.Used {
		if c.Field == schema.Count && c.Meaning == schema.Censored {
			r.survivors = c
			c.Note(problem.Message{Key: "read_as.survivors"})
		} else if c.Field == schema.Count {
			r.count = c
		}
	}
	r.modeIsStatus = r.mode != nil && r.status == nil && r.survivors == nil && r.dated == nil
	switch {
	case r.survivors != nil || r.dated != nil || r.modeIsStatus && r.mode.Filled > 0:
	case r.status == nil:
		t.notes.note(problem.Message{Key: "read_as.all_failed"})
	case r.status.Numbers > 0 && r.status.LookUp([]byte("1")) == "suspended":
		r.status.Note(problem.Message{Key: "read_as.one_suspended"})
	case r.status.Numbers > 0:
		r.status.Note(problem.Message{Key: "read_as.one_failed"})
	}
	if r.component == nil {
		t.notes.note(problem.Message{Key: "read_as.component", Texts: problem.Texts{"name": t.name}})
	}
	return r
}

func (r *lifeReader) decode() (state rowState) {
	read := r.life.AmountOrExcess
	if r.dated != nil {
		read = r.dated.read
	}
	life, unfinished := read()
	to, entry, status := r.to.Amount(), r.entry.Amount(), r.status.Code()
	if r.modeIsStatus && !(to > life) && saysNoFailure(r.mode) {
		status = "suspended"
	}
	if r.hasStatus = status != column.Blank && status != "" && (r.mode.Text() != nil || !r.modeIsStatus); unfinished {
		if r.hasStatus && status != "suspended" {
			r.life.Fail(problem.Message{Key: "life_order.unfinished"})
		}
		status = "suspended"
	} else if status == column.Blank && r.dated != nil && r.status == nil {
		r.hasStatus = true
	} else if status == column.Blank {
		row, used := r.table.columns.Row, r.table.columns.Used
		state.partial = r.status != nil || row.Cells[0].Column < used[0].Index || len(row.Cells) > len(used)
		r.assumeFailed(to)
	} else if r.status != nil && r.status.From != "" {
		r.hasStatus, state.partial = false, true
	}
	// A part found failed at an inspection failed since it was last seen sound: at
	// the one before, when observation began, or when it was new.
	if sound := r.lastSound.Amount(); sound > life {
		r.lastSound.Fail(problem.Message{Key: "life_order.last_sound", Numbers: problem.Numbers{"life": life}})
	} else if status != "suspended" && !math.IsNaN(sound) {
		life, to = sound, life
	} else if status == "left" && math.IsNaN(to) {
		life, to = min(life, column.ZeroIfNaN(entry)), life
	} else if math.IsNaN(life) && !math.IsNaN(to) && !r.life.Failed() {
		life = 0
	}
	r.life.Require(!math.IsNaN(life))
	switch {
	case to < life:
		r.to.Fail(problem.Message{Key: "life_order", Numbers: problem.Numbers{"life": life}})
	case to > life && status == "suspended":
		r.to.Fail(problem.Message{Key: "life_order.suspended"})
	case status == "interval" && math.IsNaN(to) && !r.to.Failed():
		r.status.Fail(problem.Message{Key: "life_order.interval"})
	}
	if entry > life {
		r.entry.Fail(problem.Message{Key: "life_order.entry", Numbers: problem.Numbers{"life": life}})
	}
	r.row = record.Life{Time: life, Origin: r.table.origin(), Count: 1, Failed: status != "suspended"}
	if to > life {
		r.row.To = to
	}
	if entry > 0 {
		r.row.Entry = entry
	}
	r.survived, _ = r.survivors.Whole()
	if count, ok := r.count.Whole(); ok || r.survivors != nil {
		if r.row.Count = int32(count); count+r.survived == 0 {
			r.count.Remark(noParts)
		}
	} else if r.count != nil && 3*r.count.Filled >= 2*r.life.Filled {
		r.count.Remark(blankCount)
	}
	r.group.ReadName(&r.out.groups)
	r.factors.decode()
	if r.row.Failed {
		r.mode.ReadName(&r.out.modes)
	}
	if !r.component.ReadName(&r.out.components) && r.component != nil {
		r.component.Remark(blankComponent)
		state.partial = true
	}
	return state
}

// assumeFailed handles a row with no status.
func (r *lifeReader) assumeFailed(to float64) {
	switch {
	case r.status != nil && r.status.Meaning == schema.HasFailed:
		// Under "Failed", a blank is more likely to say no than yes.
		r.status.Fail(problem.Message{Key: "empty_cell.status"})
	case r.status != nil:
		r.status.Remark(blankStatus)
	case r.to != nil && math.IsNaN(to):
		r.to.Remark(blankLifeTo)
	}
}

func (r *lifeReader) isTotal(label layout.TotalLabel) bool {
	return label.Field == schema.Life || label.Field == schema.Status && label.Grade == vocab.SureLabel ||
		!r.hasStatus && (label.Grade == vocab.SureLabel || r.life.Failed() || r.status != nil || label.Field == "") ||
		label.Grade == vocab.SureLabel && r.status.Failed()
}

func (r *lifeReader) keep() bool {
	if r.row.Count == 0 && r.survived == 0 {
		return false
	}
	if r.component.HasName() {
		r.row.Component = r.component.NameIndex()
	} else {
		if r.unnamed < 0 {
			r.unnamed = r.out.components.AddAt(r.table.name, r.table.notes.place(0))
		}
		r.row.Component = r.unnamed
	}
	r.row.Group = r.group.NameIndex()
	if r.row.Failed {
		r.row.Mode = shortIndex(r.mode)
	}
	first := len(r.out.data.Lives)
	if r.row.Count > 0 {
		if r.dated != nil {
			r.dated.keep(len(r.out.data.Lives))
		}
		r.out.data.Lives = appendRecord(r.table, r.out.data.Lives, r.row)
	}
	if life := r.row; r.survived > 0 {
		// Those taken out in an interval are last known to have worked at its start.
		life.To, life.Count, life.Failed, life.Mode = 0, int32(r.survived), false, 0
		r.out.data.Lives = appendRecord(r.table, r.out.data.Lives, life)
	}
	r.factors.keepForLives(first, len(r.out.data.Lives))
	return true
}

// twinTables finds a table of lives that is there twice, as when a
// workbook and its export lie in one folder. Single lives may well repeat.
func twinTables(d *record.Data) (warnings []problem.Message) {
	type summary struct {
		rows int
		sum  uint64
	}
	summaries := make([]summary, len(d.Tables))
	for i := range d.Lives {
		life := &d.Lives[i]
		s := &summaries[life.Origin.Table]
		s.rows++
		s.sum += (math.Float64bits(life.Time)>>20 + 1) * uint64(1+life.Component+life.Group<<16) * uint64(life.Count)
	}
	const fewest = 3
	first := map[summary]int{}
	for i, s := range summaries {
		if earlier, twin := first[s]; !twin {
			first[s] = i
		} else if s.rows >= fewest {
			t, other := &d.Tables[i], &d.Tables[earlier]
			name := other.File
			if other.File == t.File {
				name = other.Sheet
			}
			warnings = append(warnings, problem.Message{Key: "repeated_rows.table", Place: problem.Place{File: t.File, Sheet: t.Sheet}, Texts: problem.Texts{"other": name}})
		}
	}
	return warnings
}
