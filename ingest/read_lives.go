package ingest

import (
	"math"

	"fleetlife/ingest/internal/sheet"
	"fleetlife/ingest/internal/value"
	"fleetlife/ingest/internal/vocab"
)

// A lifeReader reads a table of lives.
type lifeReader struct {
	*tableReader
	life, to, entry, count, status, component, group *column

	// survivors counts the parts suspended at a life, where count has those failed.
	survivors *column
	survived  int

	record    Life
	hasStatus bool
	unnamed   int32 // the component of rows that name none; -1 until there is one
}

func newLifeReader(t *tableReader) *lifeReader {
	r := &lifeReader{
		tableReader: t, life: t.column("life"), to: t.column("life_to"), entry: t.column("entry"),
		status: t.column("status"), component: t.column("component"), group: t.column("group"), unnamed: -1,
	}
	for _, c := range t.used {
		if c.Field == "count" && c.Meaning == "censored" {
			r.survivors = c
			c.note(Message{Key: "read_as.survivors"})
		} else if c.Field == "count" {
			r.count = c
		}
	}
	switch {
	case r.survivors != nil:
	case r.status == nil:
		t.note(Message{Key: "read_as.all_failed"})
	case r.status.Numbers > 0 && r.status.lookUp([]byte("1")) == "suspended":
		r.status.note(Message{Key: "read_as.one_suspended"})
	case r.status.Numbers > 0:
		r.status.note(Message{Key: "read_as.one_failed"})
	}
	if r.component == nil {
		t.note(Message{Key: "read_as.component", Texts: texts{"name": t.ownName()}})
	}
	return r
}

func (r *lifeReader) decode() {
	life, unfinished := r.readLife()
	to, entry, status := r.to.amount(), r.entry.amount(), r.status.word()
	if r.hasStatus = status != blank && status != ""; unfinished {
		if r.hasStatus && status != "suspended" {
			r.life.fail(Message{Key: "life_order.unfinished"})
		}
		status = "suspended"
	} else if status == blank {
		r.assumeFailed(to)
	} else if r.status.From != "" {
		r.hasStatus, r.thin = false, true
	}
	// A part found failed at its first inspection failed between 0 and then.
	if status == "left" && math.IsNaN(to) {
		life, to = life*0, life
	} else if math.IsNaN(life) && !math.IsNaN(to) && !r.life.failed() {
		life = 0
	}
	r.life.require(!math.IsNaN(life))
	switch {
	case to < life:
		r.to.fail(Message{Key: "life_order", Numbers: numbers{"life": life}})
	case to > life && status == "suspended":
		r.to.fail(Message{Key: "life_order.suspended"})
	case status == "interval" && math.IsNaN(to) && !r.to.failed():
		r.status.fail(Message{Key: "life_order.interval"})
	}
	if entry > life {
		r.entry.fail(Message{Key: "life_order.entry", Numbers: numbers{"life": life}})
	}
	r.record = Life{Time: life, Origin: r.origin(), Count: 1, Failed: status != "suspended"}
	if to > life {
		r.record.To = to
	}
	if entry > 0 {
		r.record.Entry = entry
	}
	r.survived, _ = r.survivors.whole()
	if count, ok := r.count.whole(); ok || r.survivors != nil {
		if r.record.Count = int32(count); count+r.survived == 0 {
			r.count.remark(noParts)
		}
	}
	r.group.readName(&r.groups)
	if r.component.readName(&r.components) == nil && r.component != nil {
		r.component.remark(blankComponent)
		r.thin = true
	}
}

// readLife also reads the textbooks' 1008+ and >1008, for a part that had not
// failed by then.
func (r *lifeReader) readLife() (life float64, unfinished bool) {
	if cell := r.life.cell; cell != nil && cell.Kind == sheet.Text {
		if text, cut := value.CutExcess(cell.Text); cut {
			bare := *cell
			bare.Text, r.life.cell = text, &bare
			life = r.life.amount()
			r.life.cell = cell
			return life, true
		}
	}
	return r.life.amount(), false
}

// assumeFailed handles a row with no status.
func (r *lifeReader) assumeFailed(to float64) {
	r.thin = r.thin || r.status != nil || r.row.Cells[0].Column < r.used[0].Index || len(r.row.Cells) > len(r.used)
	switch {
	case r.status != nil && r.status.Meaning == "failed":
		// Under "Failed", a blank is more likely to say no than yes.
		r.status.fail(Message{Key: "empty_cell.status"})
	case r.status != nil:
		r.status.remark(blankStatus)
	case r.to != nil && math.IsNaN(to):
		r.to.remark(blankLifeTo)
	}
}

func (r *lifeReader) isTotal(label totalLabel) bool {
	return label.field == "life" || label.field == "status" && label.grade == vocab.SureLabel ||
		!r.hasStatus && (label.grade == vocab.SureLabel || r.life.failed() || r.status != nil || label.field == "") ||
		label.grade == vocab.SureLabel && r.status.failed()
}

func (r *lifeReader) keep() {
	if r.record.Count == 0 && r.survived == 0 {
		r.Tables[r.index].Ignored++
		return
	}
	if r.component != nil && r.component.name != nil {
		r.record.Component = r.component.nameIndex()
	} else {
		if r.unnamed < 0 {
			r.unnamed = r.components.add(r.ownName(), r.place(0))
		}
		r.record.Component = r.unnamed
	}
	r.record.Group = r.group.nameIndex()
	if r.record.Count > 0 {
		r.Lives = appendRecord(r.tableReader, r.Lives, r.record)
	}
	if life := r.record; r.survived > 0 {
		// Those taken out in an interval are last known to have worked at its start.
		life.To, life.Count, life.Failed = 0, int32(r.survived), false
		r.Lives = appendRecord(r.tableReader, r.Lives, life)
	}
}

// warnOfTwinTables finds a table of lives that is there twice, as when a
// workbook and its export lie in one folder. Single lives may well repeat.
func (l *loader) warnOfTwinTables() {
	type summary struct {
		rows int
		sum  uint64
	}
	summaries := make([]summary, len(l.Tables))
	for i := range l.Lives {
		life := &l.Lives[i]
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
			t, other := &l.Tables[i], &l.Tables[earlier]
			name := other.File
			if other.File == t.File {
				name = other.Sheet
			}
			l.warn(Message{Key: "repeated_rows.table", Place: Place{File: t.File, Sheet: t.Sheet}, Texts: texts{"other": name}})
		}
	}
}
