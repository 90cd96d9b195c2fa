package findings

import (
	"time"

	"fleetlife/compute/result"
)

// say makes a statement, which the wording finding.CODE puts into words.
func say(code, subject string, figures ...result.Figure) result.Statement {
	return result.Statement{Code: code, Subject: subject, Figures: figures}
}

// since gives a statement the month from which it counts and the code that words it,
// unless the month is zero.
func since(month time.Time, code string, s result.Statement) result.Statement {
	if !month.IsZero() {
		s.Code, s.Month = code, month
	}
	return s
}

// find makes a finding of one statement.
func find(code, subject string, figures ...result.Figure) result.Finding {
	return result.Finding{Statement: say(code, subject, figures...)}
}

// The kinds of figure, with an example of how each is written.
var (
	number      = kind("number")      // 12.3
	lifetime    = kind("time")        // 1,500 h, in the study's unit
	expected    = kind("expected")    // 7.0, a mean count
	probability = kind("probability") // 99.987%
	share       = kind("share")       // 63%
)

func count(name string, n int) result.Figure { return kind("count")(name, float64(n)) }

func kind(kind string) func(name string, value float64) result.Figure {
	return func(name string, value float64) result.Figure {
		return result.Figure{Name: name, Value: value, Kind: kind}
	}
}
