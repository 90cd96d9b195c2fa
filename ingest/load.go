package ingest

import (
	"slices"

	"fleetlife/ingest/internal/sheet"
)

// Load reads the study and the records that a request names. If they cannot be
// used, it returns what it could make out together with a *Refusal.
func Load(req Request) (*Data, error) {
	in := findInputs(req)
	startHashing(in.sources)
	known := &lessons{merges: map[sheetKey][]sheet.Merge{}, columns: map[columnKey]lesson{}}
	meter := &progress{tell: req.Progress, sources: in.sources}
	for pass := 1; ; pass++ {
		l := newLoader(req, in, known, meter)
		for _, src := range in.sources {
			l.readFile(src)
		}
		if l.settleColumns(); !l.overturned || pass == mostPasses {
			return l.finish()
		}
	}
}

// The files are read once, each value as the rows before it suggest. Only if a
// later row overturns such a choice are they read again, knowing better. Merged
// cells may change a layout, and the new layout a column's decimal mark or date
// order; after that nothing is left to learn.
const mostPasses = 3

// lessons are what one reading of the files hands to the next.
type lessons struct {
	merges  map[sheetKey][]sheet.Merge
	columns map[columnKey]lesson
}

type sheetKey struct {
	source *source
	sheet  int
}

// A loader is one reading of all the files.
type loader struct {
	*Data
	*problems
	lessons    *lessons
	progress   *progress
	overturned bool

	log                                  logRows
	units, components, groups, positions nameList
	listed                               map[int32]Origin // the first row of each unit in a units table
	partRows                             map[[2]int32]int // index in Parts, by component and group
	columns                              []*column        // of every table
	timeUnitAt                           Place            // the first header to name the unit of time
	// unread are the warnings of sheets that were passed over.
	unread []Message
}

func newLoader(req Request, in *inputs, known *lessons, meter *progress) *loader {
	d := &Data{Study: in.study, Warnings: slices.Clone(in.warnings)}
	l := &loader{
		Data: d, problems: &problems{data: d, skip: req.SkipBadRows}, lessons: known, progress: meter,
		log:    logRows{listed: map[int32]bool{}, startMeter: map[int32]float64{}, newMeters: map[Origin]bool{}, headedByFirsts: map[int32]bool{}},
		listed: map[int32]Origin{}, partRows: map[[2]int32]int{},
	}
	l.groups.Add("")
	l.positions.Add("")
	l.rank(in.study.File, "")
	for _, problem := range in.problems {
		l.rank(problem.Place.File, "")
		l.refuse(problem)
	}
	return l
}

// finish checks the tables against one another and against the study.
func (l *loader) finish() (*Data, error) {
	for i := range l.Files {
		at := slices.IndexFunc(l.progress.sources, func(s *source) bool { return s.location == l.Files[i].Location })
		l.Files[i].SHA256 = l.progress.sources[at].sha256()
	}
	l.Components, l.Groups, l.Positions = l.components.Names, l.groups.Names, l.positions.Names
	l.warnOfAlikeNames()
	l.warnOfJoinedNames()
	l.warnOfTwinTables()
	l.checkPartGroups()
	// With a whole table unread, what the rest lacks would only mislead.
	if !l.broken {
		assembleLogbook(l.Data, &l.log, l.problems)
	}
	if !l.broken {
		for _, problem := range l.resolveStudyNames(l.componentIndex) {
			l.refuse(problem)
		}
	}
	l.countUnshown()
	l.listSkipped()
	if l.count == 0 && !l.hasRecords() && !l.hasModels() {
		l.refuseEmpty()
	}
	if l.count > 0 {
		return l.Data, l.refusal()
	}
	return l.Data, nil
}

func (l *loader) componentIndex(name string, add bool) (int32, bool) {
	index, found := l.components.Find(name)
	if !found && add {
		index, _ = l.components.Add(name)
		l.Components = l.components.Names
	}
	return index, found
}

func (d *Data) hasRecords() bool {
	return len(d.Lives) > 0 || slices.ContainsFunc(d.Units, func(u Unit) bool { return len(u.Readings)+len(u.Events) > 0 })
}

func (d *Data) hasModels() bool {
	s := &d.Study
	return len(s.Systems)+len(s.StateModels)+len(s.StandbyPairs)+len(s.RateModels) > 0 ||
		slices.ContainsFunc(s.Components, func(c ComponentSpec) bool { return c.Given })
}

// refuseEmpty says that there is nothing to report on, and what was passed over
// on the way.
func (l *loader) refuseEmpty() {
	place := Place{File: l.Study.File}
	if len(l.Files) == 1 {
		place.File = l.Files[0].Path
	}
	for _, m := range slices.Concat(l.unread, l.skipped) {
		l.refuse(m)
	}
	l.Warnings = nil
	l.refuse(Message{Key: "no_records", Place: place})
}
