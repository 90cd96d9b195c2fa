package layout

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"fleetlife/ingest/internal/vocab"
)

// fields lists what each kind of table can hold. Where a header fits two of
// them equally, it goes to the earlier.
var fields = map[string][]string{
	"lives": {"life", "status", "component", "count", "life_to", "entry", "group"},
	"hours": {"unit", "day", "date", "month", "year", "time", "meter", "worked", "hours", "new_meter"},
	"events": {"unit", "day", "date", "month", "year", "time", "meter", "component", "kind", "position",
		"diagnosis_hours", "repair_hours", "waiting_hours", "restored", "restored_time", "cost", "new_meter"},
	"units": {"unit", "group", "start_meter", "in_service", "retired"},
	"parts": {"component", "per_unit", "stock", "lead_days", "price", "group"},
}

// A sense is a meaning of a header that fills a field, and what it adds to the
// header's rank among rivals.
type sense struct {
	meaning string
	bonus   int
}

func (l *Layout) senses(field string) []sense {
	switch {
	case field == "component" && l.Kind == "parts":
		return []sense{{"component", 0}, {"article", 0}}
	case field == "group" && l.Kind != "parts":
		return []sense{{"group", 0}, {"variant", -1}}
	case field == "meter" && l.Kind == "events":
		return []sense{{"meter", 0}, {"hours", -3}}
	}
	switch field {
	case "date":
		return []sense{{"date", 0}, {"failure_date", 3}}
	case "status":
		return []sense{{"status", 0}, {"failed", 0}, {"censored", 0}}
	case "repair_hours":
		return []sense{{"repair_hours", 0}, {"downtime", -5}}
	case "life":
		return []sense{{"life", 0}, {"hours", -3}, {"worked", -3}, {"meter", -3}}
	}
	return []sense{{field, 0}}
}

// A claim is a column's bid for a field.
type claim struct {
	column         *Column
	field, meaning string
	rank           int
}

// claims returns the bids for the fields, the best first.
func (l *Layout) claims(wanted []string) []claim {
	var claims []claim
	for _, field := range wanted {
		for _, c := range l.Columns {
			for _, s := range l.senses(field) {
				match := c.Meanings[s.meaning]
				fits := c.fits(s.meaning) || len(l.Body) == 0 && field != "day" && field != "year" && field != "time"
				if match == vocab.NoMatch || match <= vocab.Weak && !l.bearsOut(c, field, fits) {
					continue
				}
				rank := 2*int(match) + s.bonus
				if fits {
					rank += 4
				}
				if field == "day" || field == "restored_time" && l.hasDatedRestoration() {
					rank += 3 // its values have shown what it is
				} else if field != "unit" && vocab.Fold(c.Title) == vocab.Fold(field) {
					rank++ // "unit" is as often an assembly, or a unit of measure
				}
				claims = append(claims, claim{c, field, s.meaning, rank})
			}
		}
	}
	slices.SortStableFunc(claims, func(a, b claim) int { return cmp.Compare(b.rank, a.rank) })
	return claims
}

// bearsOut reports whether a column's values support a header that has other
// senses too.
func (l *Layout) bearsOut(c *Column, field string, fits bool) bool {
	const fewRows, manyRows = 4, 200
	isLogged := slices.ContainsFunc(l.Columns, func(c *Column) bool { return c.mostly(c.Dates) }) && !l.Across
	switch {
	case field == "unit" && l.Kind != "units" && isLogged, field == "component" && l.Kind == "lives":
		// Under "ID" or "Item" may stand the number of the row.
		return fits && (c.Filled < fewRows || len(c.distinct) < c.Filled)
	case field == "year" && l.Period.Year != 0:
		// Unless it agrees with the title, it is the year of manufacture.
		return fits && (c.distinct[strconv.Itoa(l.Period.Year)] || c.distinct[strconv.Itoa(l.Period.Year-1)])
	case c.Filled == 0 && len(l.Body) > manyRows:
		// Its values may begin further down, and must not be lost.
		return IsDuration(field) && len(c.Meanings) == 1
	}
	return fits
}

func (l *Layout) hasDatedRestoration() bool {
	return slices.ContainsFunc(l.Columns, func(c *Column) bool { return c.Meanings["restored"] > 0 && c.mostly(c.Dates) })
}

// assign gives the wanted fields their columns: first as the study maps them,
// then by their headers.
func (l *Layout) assign(wanted []string, settings Settings) {
	if l.unit != nil && slices.Contains(wanted, "unit") && l.Kind != "units" {
		l.Columns = append(l.Columns, new(*l.unit))
	}
	wanted = slices.DeleteFunc(slices.Clone(wanted), func(field string) bool {
		return field == "unit" && l.unit != nil || l.takeMapped(field, settings)
	})
	if l.Kind == "lives" && slices.Contains(wanted, "status") && slices.Contains(wanted, "count") && l.takeCounts() {
		wanted = slices.DeleteFunc(wanted, func(f string) bool { return f == "status" || f == "count" })
	}
	if l.has("meter", "worked") && !l.Across {
		wanted = slices.DeleteFunc(wanted, func(f string) bool { return f == "meter" || f == "worked" || f == "hours" })
	}
	claims := l.claims(wanted)
	for i, bid := range claims {
		c := bid.column
		if c.Field != "" {
			continue
		}
		if holder := l.Column(bid.field); holder != nil {
			if c.Rival == "" && c.Meanings[bid.meaning] > vocab.Weak {
				c.Resembles, c.Rival = bid.field, holder.Title
			}
			continue
		}
		c.Field, c.Meaning, c.Match, c.Resembles, c.Rival = bid.field, bid.meaning, c.Meanings[bid.meaning], "", ""
		c.Guessed = c.Match == vocab.Loose
		for _, other := range claims[i+1:] {
			if other.rank == bid.rank && other.field == bid.field && other.column.Field == "" && l.Doubt == nil {
				l.settleTie(bid, other, claims)
			}
		}
	}
	l.guess(wanted)
}

// settleTie asks which of two columns holds a field, unless it makes no
// difference, the second has another use, or the field can be done without.
func (l *Layout) settleTie(first, second claim, claims []claim) {
	a, b := first.column, second.column
	otherUse := slices.ContainsFunc(claims, func(c claim) bool { return c.column == b && c.field != first.field && !l.has(c.field) })
	isName := slices.Contains([]string{"unit", "component", "group", "position"}, first.field)
	switch {
	case b.Filled == 0 && len(l.Body) > 0 || isName && l.decides(a, b) && l.decides(b, a):
	case otherUse && b.Meanings[second.meaning] == vocab.Weak:
	case a.Match == vocab.Weak && first.field == "group":
		b.Resembles, b.Rival = first.field, a.Title
	default:
		l.Doubt = eitherColumn(first.field, a, b)
	}
}

// eitherColumn asks which of two columns holds a field. Letters tell apart those
// with one header.
func eitherColumn(field string, a, b *Column) *Doubt {
	first, second := a.Name(), b.Name()
	if a.IsCalled(second) {
		first, second = Letter(a.Index), Letter(b.Index)
	}
	return &Doubt{Key: "two_columns", Texts: map[string]string{"field": field, "first": first, "second": second}, Level: Records}
}

// Name is the column's title or, if it has none, its letter.
func (c *Column) Name() string {
	if c.Title != "" {
		return c.Title
	}
	return Letter(c.Index)
}

// bareTitle is the title without the unit that may follow it.
func (c *Column) bareTitle() string {
	if i := strings.IndexAny(c.Title, ",(["); i > 0 && c.UnitApart {
		return strings.TrimSpace(c.Title[:i])
	}
	return c.Title
}

// IsDuration reports whether a field holds the length of a stop.
func IsDuration(field string) bool { return strings.HasSuffix(field, "_hours") }

// Letter names a column as a spreadsheet program does.
func Letter(index int32) string {
	if index < 26 {
		return string('A' + index)
	}
	return Letter(index/26-1) + Letter(index%26)
}

// takeMapped gives a field the column that the study names, and reports whether
// the study has settled the field.
func (l *Layout) takeMapped(field string, settings Settings) bool {
	for _, m := range settings.Mappings {
		if m.Field != field {
			continue
		} else if m.From != "" {
			return !settings.Shared // some of the sheets may have the column
		}
		i := slices.IndexFunc(l.Columns, func(c *Column) bool { return c.Field == "" && c.IsCalled(m.Header) })
		if i < 0 {
			i = slices.IndexFunc(l.Columns, func(c *Column) bool { return c.Field == "" && c.Filled > 0 && Letter(c.Index) == m.Header })
		}
		if i < 0 {
			return m.LeavesOut()
		}
		c := l.Columns[i]
		c.Field, c.Meaning, c.Match, c.mapped, c.Unit = field, field, vocab.Exact, true, cmp.Or(m.Unit, c.Unit)
		for _, s := range l.senses(field) {
			if c.Meanings[s.meaning] > c.Meanings[c.Meaning] {
				c.Meaning = s.meaning
			}
		}
		if field == "date" && c.Meanings["month"] > 0 {
			c.Field, c.Meaning = "month", "month"
		}
		return true
	}
	return false
}

// LeavesOut reports whether the mapping says that its field has no column.
func (m Mapping) LeavesOut() bool { return vocab.IsNoValue([]byte(m.Header)) }

// guess fills the fields that no header plainly named, where an unused column
// can hardly be anything else, and marks the columns that only might be.
func (l *Layout) guess(wanted []string) {
	for _, c := range l.Columns {
		if c.Field != "" || c.Filled == 0 || c.completes || c.Rival != "" || c.Meanings["aside"] > 0 && !c.mostly(c.statuses+c.kinds) {
			continue
		}
		field, meaning, sure := l.likeness(c, wanted)
		if sure {
			c.Field, c.Meaning, c.Match, c.Guessed = field, meaning, vocab.Loose, true
		} else {
			c.Resembles = field
		}
	}
}

func (l *Layout) likeness(c *Column, wanted []string) (field, meaning string, sure bool) {
	open := func(meaning string) string {
		for _, field := range wanted {
			fills := slices.ContainsFunc(l.senses(field), func(s sense) bool { return s.meaning == meaning })
			if fills && !l.has(field) && c.fits(meaning) && (c.Unit == "" || vocab.Measures(meaning, c.Unit)) {
				return field
			}
		}
		return ""
	}
	switch {
	case open("status") != "":
		return "status", "status", c.mostly(c.statuses) && 2*c.Filled > l.rows
	case open("kind") != "":
		return "kind", "kind", 10*c.kinds >= 9*c.Filled && 2*c.Filled > l.rows && c.Meanings["aside"] == 0
	case len(c.Meanings) > 0:
		return "", "", false
	}
	if meaning := c.mistyped; open(meaning) != "" {
		return open(meaning), meaning, true
	}
	mentions := c.mentions
	for _, meaning := range mentions {
		switch field := open(meaning); field {
		case "", "day", "month", "year", "time":
		case "meter", "worked", "hours":
			if !l.has("meter", "worked", "hours") {
				// "Hours since service" mentions hours, but is none of the three.
				isPlain := meaning != "hours" && !slices.Contains(mentions, "start_meter") && !slices.Contains(mentions, "new_meter")
				return field, meaning, isPlain && !slices.ContainsFunc(l.Columns, func(o *Column) bool { return o != c && slices.Contains(o.mentions, meaning) })
			}
		case "date":
			alone := !slices.ContainsFunc(l.Columns, func(o *Column) bool { return o != c && o.Field == "" && o.mostly(o.Dates) })
			return field, meaning, alone && !l.has("month") && !slices.ContainsFunc(mentions, func(m string) bool { return m == "in_service" || m == "retired" })
		case "diagnosis_hours", "repair_hours", "waiting_hours":
			return field, meaning, c.UnitApart && !slices.Contains(mentions, "cost")
		default:
			return field, meaning, false
		}
	}
	if l.Kind == "lives" && c.mostly(c.Numbers) && slices.Contains(mentions, "life") {
		return "life", "life", false // a second sample beside the first
	}
	return "", "", false
}
