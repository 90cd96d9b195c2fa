package report

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"fleetlife/compute"
	"fleetlife/report/internal/document"
)

// What fits on page one.
const mostOnPageOne, warningsOnPageOne = 8, 3

func (b *builder) title() string {
	return cmp.Or(b.results.Study.Title, b.text("title.default"))
}

func (b *builder) subtitle() string {
	r := b.results
	var parts []string
	if r.Period != nil {
		parts = append(parts, b.text("title.period", word("period", b.periodName(r.Period.Period))))
	}
	if r.Fleet != nil {
		parts = append(parts, b.text("title.units", count("n", len(r.Fleet.Units))))
	}
	if !r.To.IsZero() {
		parts = append(parts, b.text("title.records", date("from", r.From), date("to", r.To)))
	}
	if r.Fleet == nil {
		lives := 0
		for _, c := range r.Components {
			lives += c.Failures + c.Suspensions
		}
		if lives > 0 {
			parts = append(parts, b.text("title.lives", count("lives", lives), count("n", len(r.Components))))
		}
	}
	return strings.Join(parts, " · ")
}

func (b *builder) summarySection(warnings []compute.Message) document.Section {
	s := b.section("summary")
	if b.results.Fleet != nil {
		s.Blocks = append(s.Blocks, b.tiles())
	}
	if findings := b.findings(); len(findings) > 0 {
		s.Blocks = append(s.Blocks, b.paragraph(document.Lead, "summary.findings"), document.List{Items: findings})
	}
	s.Blocks = append(s.Blocks, b.orderBlocks()...)
	if components := b.results.Components; b.results.Fleet == nil && len(components) > 0 {
		if len(components) > mostOnPageOne {
			components = b.worstFirst()
		}
		table := b.overviewTable(components)
		table.PDFRows = mostOnPageOne
		s.Blocks = append(s.Blocks, b.paragraph(document.Lead, "summary.lives"), table)
	}
	if items := b.pageOneWarnings(warnings); len(items) > 0 {
		s.Blocks = append(s.Blocks, b.paragraph(document.Lead, "summary.warnings"), document.List{Items: items, Style: document.Warning})
	}
	s.Blocks = append(s.Blocks, document.Contents{})
	return s
}

// gravest are the codes of the warnings that most change how far the figures
// can be trusted, in order.
var gravest = []string{
	"row_skipped", "sheet_passed_over", "partial_period", "calendar_time", "stray_date", "name_unused", "column_unused", "bare_numbers",
	"too_many_hours", "first_days", "repeated_rows", "no_law_fits", "no_position", "duration_assumed",
}

// pageOneWarnings gives one warning of each code, the gravest first.
func (b *builder) pageOneWarnings(warnings []compute.Message) []string {
	rank := func(m compute.Message) int {
		if i := slices.Index(gravest, m.Code()); i >= 0 {
			return i
		}
		return len(gravest)
	}
	var items []string
	seen := map[string]bool{"more_alike": true}
	for _, w := range slices.SortedStableFunc(slices.Values(warnings), func(x, y compute.Message) int { return rank(x) - rank(y) }) {
		if !seen[w.Code()] && len(items) < warningsOnPageOne {
			seen[w.Code()], items = true, append(items, b.sentence(w))
		}
	}
	if rest := len(warnings) - len(items); rest > 0 {
		items = append(items, b.text("summary.more_warnings", count("n", rest)))
	}
	return items
}

// A headline is one of the four figures that open the report.
type headline struct {
	label, unit string
	format      document.Format
	better      int // 1 if more is better, −1 if less is
	of          func(compute.Indicators) compute.Estimate
}

func (b *builder) tiles() document.Tiles {
	headlines := []headline{
		{b.text("tile.availability"), "", document.Percent, 1, func(in compute.Indicators) compute.Estimate { return in.Availability }},
		{b.text("tile.mtbf"), b.timeUnit, document.Significant, 1, func(in compute.Indicators) compute.Estimate { return in.MTBF }},
		{b.text("tile.mttr"), b.text("time_unit.hours"), document.Significant, -1, func(in compute.Indicators) compute.Estimate { return in.MTTR }},
		{b.text("tile.failures"), "", document.Count, -1, func(in compute.Indicators) compute.Estimate {
			return compute.Estimate{Value: new(float64(in.Failures))}
		}},
	}
	var tiles document.Tiles
	for _, h := range headlines {
		tile, now := document.Tile{Label: h.label, Unit: h.unit}, h.of(b.results.Fleet.Indicators)
		if p := b.results.Period; p != nil {
			if now = h.of(p.Indicators); p.Previous != nil {
				tile.Change, tile.Trend = b.change(h, now.Value, h.of(p.Previous.Indicators).Value, p.Previous.Period)
			}
		} else if months := b.results.Fleet.Months; len(months) > 1 {
			if last := months[len(months)-1]; h.of(last.Indicators).Value != nil {
				tile.Change = b.text("tile.last_month", word("month", b.ShortMonth(last.Start)), formatted("value", *h.of(last.Indicators).Value, h.format))
			}
		}
		if tile.Value = (document.Cell{Value: now.Value, Format: h.format}); now.Value == nil {
			tile.Value.Lower = now.Lower
		}
		if now.Value != nil || now.Lower != nil {
			tiles = append(tiles, tile)
		}
	}
	return tiles
}

func (b *builder) change(h headline, now, before *float64, previous compute.Period) (string, int) {
	if now == nil || before == nil {
		return "", 0
	}
	name := b.periodName(previous)
	if previous.Months == 1 {
		name = b.ShortMonth(previous.Start)
	}
	args := []arg{formatted("before", *before, h.format), word("period", name)}
	switch {
	case math.Abs(*now-*before) <= 1e-9**before:
		return b.text("tile.same", args...), 0
	case *now > *before:
		return b.text("tile.up", args...), h.better
	}
	return b.text("tile.down", args...), -h.better
}
