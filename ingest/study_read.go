package ingest

import (
	"cmp"
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"

	"fleetlife/ingest/internal/names"
	"fleetlife/ingest/internal/outline"
	"fleetlife/ingest/internal/text"
	"fleetlife/ingest/internal/vocab"
)

// Limits beyond which a study is refused.
const (
	maxStudyBytes  = 4 << 20
	maxNesting     = 50      // blocks within blocks
	maxSystemParts = 100_000 // in one diagram, copies counted
	maxStates      = 1000    // in one model
)

// defaultStudy is the study of a run with no study file.
func defaultStudy() Study {
	return Study{
		TimeUnit:     "hours",
		Confidence:   0.90,
		Bounds:       "calibrated",
		Laws:         []string{"weibull", "normal", "lognormal", "exponential"},
		InitialParts: "unknown",
		HoursPerDay:  24,
		Spares:       SparesSpec{Sufficiency: 0.95},
	}
}

// readStudy reads a study file. If there are problems, the study holds what
// could be made out, which is enough to go on and check its inputs.
func readStudy(path string) (Study, []Message) {
	content, key := studyContent(path)
	if key != "" {
		study := defaultStudy()
		study.File = path
		return study, []Message{{Key: key, Place: Place{File: path}, Numbers: numbers{"limit": maxStudyBytes >> 20}}}
	}
	return parseStudy(path, content)
}

// studyContent returns the file's bytes, or the key of a message.
func studyContent(path string) ([]byte, string) {
	file, err := os.Open(path)
	if errors.Is(err, fs.ErrNotExist) {
		return nil, "unreadable_file.missing"
	} else if err != nil {
		return nil, "unreadable_file.denied"
	}
	defer file.Close()
	content, err := io.ReadAll(io.LimitReader(file, maxStudyBytes+1))
	if err != nil {
		return nil, "unreadable_file.not_study"
	} else if len(content) > maxStudyBytes {
		return nil, "study_too_large"
	}
	return content, ""
}

func parseStudy(path string, content []byte) (Study, []Message) {
	study := defaultStudy()
	sum := sha256.Sum256(content)
	study.File, study.SHA256 = path, hex.EncodeToString(sum[:])
	problems := &studyProblems{file: path}
	source, err := text.Decode(content)
	if err != nil {
		problems.add(Message{Key: "study_syntax.binary"}, 0)
		return study, problems.list
	}
	switch root, fault := outline.Parse(string(source)); {
	case fault != nil:
		problems.add(Message{Key: fault.Key, Texts: texts{"value": names.Shorten(fault.Detail)}, Numbers: numbers{"limit": maxNesting}}, fault.Line)
	case root.Kind == outline.Map:
		study.read(setting{filepath.Base(path), root.Line, root, problems})
	case root.Kind != outline.Empty:
		problems.add(Message{Key: "study_type.file"}, root.Line)
	}
	return study, problems.byLine()
}

func (s *Study) read(root setting) {
	g := root.group("title", "language", "time_unit", "confidence", "bounds", "laws", "initial_parts",
		"hours_per_day", "observed", "date_order", "inputs", "components", "spares",
		"systems", "state_models", "standby_pairs", "rate_models", "report")
	s.Title = g.get("title").text()
	s.Language = g.get("language").choice("", "en", "uk")
	s.TimeUnit = studyTimeUnit(g.get("time_unit").text())
	s.timeUnitGiven = g.get("time_unit").text() != ""
	s.Confidence = g.get("confidence").probability(s.Confidence)
	s.Bounds = g.get("bounds").choice(s.Bounds, "calibrated", "likelihood", "fisher")
	s.InitialParts = g.get("initial_parts").choice(s.InitialParts, "unknown", "original")
	s.HoursPerDay = g.get("hours_per_day").numberOr(s.HoursPerDay, hoursOfDay)
	s.dateOrder = g.get("date_order").choice("", studyDateOrders...)
	s.readLaws(g.get("laws"))
	s.readObserved(g.get("observed").group("from", "to"))
	s.readSpares(g.get("spares").group("horizon", "horizon_days", "sufficiency", "budget"))
	s.readReport(g.get("report").group("templates", "organisation", "logo", "sections", "wording"))
	for _, input := range g.get("inputs").items() {
		s.inputs = append(s.inputs, readInputSpec(input, s.dateOrder))
	}
	for _, component := range g.get("components").entries() {
		s.Components = append(s.Components, readComponentSpec(component))
	}
	s.Systems = readModels(g.get("systems"), readSystem)
	s.StateModels = readModels(g.get("state_models"), readStateModel)
	s.StandbyPairs = readModels(g.get("standby_pairs"), readStandbyPair)
	s.RateModels = readModels(g.get("rate_models"), readRateModel)
}

// studyTimeUnit keeps a unit that nothing is worked out from, such as hectares, as
// written.
func studyTimeUnit(written string) string {
	if unit := vocab.Unit([]byte(written)); slices.Contains([]string{"hours", "km", "miles", "days", "years", "cycles"}, unit) {
		return unit
	}
	return cmp.Or(written, "hours")
}

func (s *Study) readLaws(laws setting) {
	if laws.is(outline.List) && len(laws.node.Items) == 0 {
		laws.refuse("study_missing.value")
	}
	var chosen []string
	lines := firstLines{}
	for _, item := range laws.items() {
		if law := item.choice("", studyLawNames()...); law != "" && lines.admit(item, law) {
			chosen = append(chosen, law)
		}
	}
	if len(chosen) > 0 {
		s.Laws = chosen
	}
}

func (s *Study) readObserved(g settingGroup) {
	s.ObservedFrom, _ = g.get("from").days()
	_, s.ObservedTo = g.get("to").days()
	if s.ObservedTo != 0 && s.ObservedTo <= s.ObservedFrom {
		g.get("to").refuse("study_range.dates")
		s.ObservedFrom, s.ObservedTo = 0, 0
	}
}

func (s *Study) readSpares(g settingGroup) {
	if !g.given() {
		return
	}
	g.exclusive("horizon", "horizon_days")
	s.Spares = SparesSpec{
		Line:        g.line,
		Horizon:     g.get("horizon").numberOr(0, aboveZero),
		HorizonDays: g.get("horizon_days").numberOr(0, aboveZero),
		Sufficiency: g.get("sufficiency").probability(s.Spares.Sufficiency),
		Budget:      g.get("budget").optionalNumber(zeroOrAbove),
	}
}

func (s *Study) readReport(g settingGroup) {
	if !g.given() {
		return
	}
	r := ReportSpec{Organisation: g.get("organisation").text(), Wording: map[string]string{}, Lines: map[string]int{}}
	beside := func(key string) string {
		path := g.get(key).text()
		if path == "" {
			return ""
		}
		if r.Lines[key] = g.get(key).line; filepath.IsAbs(path) {
			return path
		}
		return filepath.Join(filepath.Dir(s.File), path)
	}
	r.Templates, r.Logo = beside("templates"), beside("logo")
	lines := firstLines{}
	for _, item := range g.get("sections").items() {
		if name := item.name(); name != "" && lines.admit(item, name) {
			r.Sections = append(r.Sections, name)
			r.Lines["sections."+name] = item.line
		}
	}
	r.readWording("", g.get("wording"))
	s.Report = r
}

// readWording takes a dotted key whole, or as maps within maps.
func (r *ReportSpec) readWording(prefix string, wording setting) {
	for _, entry := range wording.entries() {
		key := prefix + entry.key
		if entry.is(outline.Map) && len(key) < 100 {
			r.readWording(key+".", entry)
		} else if first, used := r.Lines["wording."+key]; used {
			firstLines{names.Key(key): first}.admit(entry, key)
		} else {
			r.Wording[key], r.Lines["wording."+key] = entry.text(), entry.line
		}
	}
}
