package value

import (
	"regexp"
	"slices"
	"strconv"

	"fleetlife/ingest/internal/vocab"
)

// A Period is what a title or a name says of the time that it covers.
type Period struct {
	Month int   // 0 unless just one is named
	Years []int // in the order written
}

var (
	wholeDate   = regexp.MustCompile(`\d{1,2}[./-]\d{1,2}[./-]\d{2,4}|\d{4}[./_-]\d\d[./_-]\d\d`)
	yearMonth   = regexp.MustCompile(`(?:^|\D)(?:19|20)\d\d[./_ -]?(0[1-9]|1[0-2])(?:\D|$)`)
	monthYear   = regexp.MustCompile(`(?:^|[^\d\pL])(0?[1-9]|1[0-2])[./_-](?:19|20)\d\d(?:\D|$)`)
	shortMonth  = regexp.MustCompile(`^(0[1-9]|1[0-2])\.(1[3-9]|[2-6]\d)$`)
	wordOrDigit = regexp.MustCompile(`[\pL\pM]+|\d+`)
)

// FindPeriod looks for a month and years among other words, as in "Hours for
// March 2026" or "log_2026-03". A whole date is passed over: it is more often
// the day of printing than the period.
func FindPeriod(text string) Period {
	var p Period
	var months []int
	// As a sheet's name, 03.26 is a month: a dotted day would come first.
	if m := shortMonth.FindStringSubmatch(text); m != nil {
		text = m[1] + ".20" + m[2]
	}
	text = wholeDate.ReplaceAllString(text, " ; ")
	for _, pattern := range []*regexp.Regexp{yearMonth, monthYear} {
		for _, match := range pattern.FindAllStringSubmatch(text, -1) {
			month, _ := strconv.Atoi(match[1])
			months = append(months, month)
		}
	}
	tokens := wordOrDigit.FindAllString(text, -1)
	for i, token := range tokens {
		n, err := strconv.Atoi(token)
		switch month := vocab.Month([]byte(token)); {
		case month != 0 && !vocab.DefaultSheet.Has([]byte(token)): // Лист is a sheet before it is листопад
			months = append(months, month)
		case err != nil:
		case len(token) == 6 && len(months) > 0 && n%100 == months[0]:
			p.Years = append(p.Years, n/100)
		case len(token) == 4 && 1950 <= n && n < 2100:
			p.Years = append(p.Years, n)
		case len(token) == 2 && len(tokens) == 2 && i == 1 && len(months) == 1 && p.Years == nil:
			d, _ := Date{}.on(part{n, 2}, 1, part{})
			p.Years = append(p.Years, d.Year)
		}
	}
	if months = slices.Compact(months); len(months) == 1 {
		p.Month = months[0]
	}
	p.Years = slices.Compact(p.Years)
	return p
}

// Year returns the one year that is named, or 0.
func (p Period) Year() int {
	if len(p.Years) != 1 {
		return 0
	}
	return p.Years[0]
}
