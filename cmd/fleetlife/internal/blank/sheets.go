package blank

import (
	"time"
)

// A form is what a column takes.
type form int

const (
	name   form = iota // kept as text, so that 007 stays 007
	date               // also with a time of day
	number             // any, since a cost may be a credit
	amount             // 0 or more
	choice             // one of the column's choices
	listed             // offered from another sheet, though any name will do
)

type column struct {
	header, hint string
	form         form
	required     bool
	choices      []string
	source       string // the sheet whose first column lists the names
}

type sheet struct {
	name     string
	columns  []column
	examples [][]any
}

// sheets lays out the five tables, with headers that ingest knows.
func sheets(words Words) []sheet {
	field := func(name string, f form) column {
		return column{header: words("blank.column." + name), hint: words("blank.hint." + name), form: f}
	}
	required := func(c column) column {
		c.required = true
		return c
	}
	from := func(name, source string) column {
		c := field(name, listed)
		c.source = source
		return c
	}
	oneOf := func(name, wordings string, choices ...string) column {
		c := field(name, choice)
		for _, value := range choices {
			c.choices = append(c.choices, words(wordings+value))
		}
		return c
	}
	var (
		units, parts = words("blank.sheet.units"), words("blank.sheet.parts")
		unit         = required(from("unit", units))
		kind         = oneOf("kind", "blank.kind.", "failure", "repair", "technological", "preventive", "idle", "reading", "new_meter", "ignore")
		status       = oneOf("status", "blank.status.", "failed", "suspended")

		machine, part, tested = words("blank.example.unit"), words("blank.example.part"), words("blank.example.tested_part")
	)
	return []sheet{{
		words("blank.sheet.events"),
		[]column{unit, required(field("date", date)), field("meter", amount), kind, from("component", parts), field("position", name),
			field("diagnosis_hours", amount), field("repair_hours", amount), field("waiting_hours", amount), field("cost", number)},
		[][]any{{machine, day(time.February, 17), 210, kind.choices[0], part, nil, 0.5, 3, 8, 150}},
	}, {
		words("blank.sheet.hours"),
		[]column{unit, required(field("date", date)), required(field("meter", amount))},
		[][]any{{machine, day(time.January, 1), 0}, {machine, day(time.March, 31), 420}},
	}, {
		units,
		[]column{required(field("unit", name)), field("group", name), field("in_service", date), field("retired", date)},
		[][]any{{machine, nil, day(time.January, 1)}},
	}, {
		parts,
		[]column{required(field("component", name)), field("per_unit", amount), field("stock", amount), field("lead_days", amount), field("price", amount)},
		[][]any{{part, 1, 2, 14, 90}},
	}, {
		words("blank.sheet.lives"),
		[]column{field("component", name), required(field("life", amount)), status, field("count", amount)},
		[][]any{{tested, 1250, status.choices[0], 1}, {tested, 2000, status.choices[1], 4}},
	}}
}

func day(month time.Month, d int) time.Time { return time.Date(2025, month, d, 0, 0, 0, 0, time.UTC) }
