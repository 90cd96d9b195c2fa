package report

import (
	"cmp"
	"slices"
	"strings"

	"fleetlife/compute"
	"fleetlife/report/internal/document"
)

const mostFindings = 5

// findings are the few things that the head of maintenance has to know, in
// plain sentences and in order of weight.
func (b *builder) findings() []string {
	var fleet, lives, groups, rest []string
	if f := b.results.Fleet; f != nil {
		fleet = []string{b.changeFinding(), b.burdenFinding(), b.unitsFinding()}
		if f.Trend != nil && f.Trend.Direction != "unclear" {
			rest = append(rest, b.trendSentence(f.Trend))
		}
	}
	for _, c := range b.worstFirst() {
		if len(lives) < mostFindings {
			if finding := b.withAdvice(b.lifeFinding(c), c); finding != "" {
				lives = append(lives, finding)
			}
		}
		// In a field trial the comparison is the point, whichever way it falls.
		if c.Comparison != nil && len(groups) < 2 && (c.Comparison.StandsOut || b.results.Fleet == nil) {
			groups = append(groups, b.groupsFinding(c))
		}
	}
	models := b.modelFindings()
	first := min(1, len(lives))
	all := slices.Concat(fleet, lives[:first], models, groups, rest, lives[first:])
	if b.results.Fleet == nil {
		all = slices.Concat(models, lives[:first], groups, lives[first:], b.lawFindings())
	}
	all = slices.DeleteFunc(all, func(s string) bool { return s == "" })
	return all[:min(len(all), mostFindings)]
}

func (b *builder) changeFinding() string {
	p := b.results.Period
	if p == nil {
		f := b.results.Fleet
		return b.text("finding.whole", duration("time", f.OperatingTime), count("n", f.Failures))
	}
	sentences := []string{b.text("finding.period", word("period", b.coveredName(&p.PeriodIndicators)), duration("time", p.OperatingTime), count("n", p.Failures))}
	if usual := p.UsualFailures; usual != nil && (*usual > 0 || p.Failures > 0) {
		decimals := 1
		if *usual > 0 && *usual < 0.5 {
			decimals = 2
		}
		sentences = append(sentences, b.text("verdict."+p.Verdict, word("usual", b.Decimal(*usual, decimals))))
	}
	for _, earlier := range []*compute.PeriodIndicators{p.Previous, yearBefore(p)} {
		if earlier != nil {
			sentences = append(sentences, b.text("finding.earlier", word("period", b.coveredName(earlier)),
				duration("time", earlier.OperatingTime), count("n", earlier.Failures)))
		}
	}
	return strings.Join(sentences, " ")
}

func (b *builder) burdenFinding() string {
	ranking := b.results.Fleet.Ranking
	if len(ranking) < 2 {
		return ""
	}
	if p := b.results.Period; p != nil {
		ranking = p.Ranking
	}
	if len(ranking) == 0 {
		return ""
	}
	worst := ranking[0]
	args := []arg{word("name", worst.Name), count("n", worst.Failures), word("share", b.wholePercent(worst.Share))}
	if worst.Downtime == nil {
		return b.text("finding.most_failures", args...)
	}
	return b.text("finding.most_downtime", append(args, number("hours", *worst.Downtime))...)
}

func (b *builder) wholePercent(p float64) string {
	if p < 0.1 || p > 0.99 && p < 1 {
		return document.FormatNumber(b.language, p, document.Percent)
	}
	return b.text("level", word("value", b.Decimal(100*p, 0)))
}

func (b *builder) unitsFinding() string {
	var worse []compute.UnitIndicators
	for _, u := range b.results.Fleet.Units {
		if u.FailsMore && !u.Retired {
			worse = append(worse, u)
		}
	}
	switch len(worse) {
	case 0:
		return ""
	case 1:
		u := worse[0]
		return b.text("finding.unit", word("name", u.Name), count("n", u.Failures), word("expected", b.Decimal(*u.ExpectedFailures, 1)))
	}
	slices.SortStableFunc(worse, func(x, y compute.UnitIndicators) int { return cmp.Compare(excess(y), excess(x)) })
	var names []string
	for _, u := range worse[:min(len(worse), 5)] {
		names = append(names, u.Name)
	}
	return b.text("finding.units", count("n", len(worse)), word("names", strings.Join(names, ", ")))
}

// lifeFinding says how a component fails, and what to order.
func (b *builder) lifeFinding(c *compute.Component) string {
	f, name := inUse(c), word("name", c.Name)
	var finding string
	switch {
	case c.Basis == "no_failures" && f.Mean.Lower != nil:
		finding = b.text("finding.no_failures", name, duration("mean", *f.Mean.Lower), level("confidence", b.results.Study.Confidence))
	case c.Basis == "given" || f.B10.Value == nil || c.Median.Value == nil:
		return ""
	case c.Basis == "few_failures" && f.Mean.Value != nil:
		finding = b.text("finding.few_failures", name, count("n", c.Failures), duration("mean", *f.Mean.Value))
	case *f.B10.Value <= 0:
		finding = b.text("finding.median", name, duration("median", *c.Median.Value))
	default:
		key := map[string]string{"wear_out": "finding.wear_out", "early_failures": "finding.early_failures"}[c.Pattern]
		if key == "" {
			key = "finding.life"
		}
		finding = b.text(key, name, duration("b10", *f.B10.Value), duration("median", *c.Median.Value))
	}
	return finding
}

// lawFindings say how sure the life of a lone component is.
func (b *builder) lawFindings() []string {
	if len(b.results.Components) != 1 {
		return nil
	}
	c := b.results.Components[0]
	var findings []string
	if mean := inUse(c).Mean; mean.Value != nil && mean.Lower != nil && mean.Upper != nil {
		findings = append(findings, b.text("finding.mean", duration("mean", *mean.Value), formatted("lower", *mean.Lower, document.Significant),
			duration("upper", *mean.Upper), level("confidence", b.results.Study.Confidence)))
	}
	if len(c.Rivals) > 0 {
		findings = append(findings, b.text("finding.rivals", word("law", b.lawName(c.Law)), count("n", len(c.Rivals))))
	}
	if c.Pattern == "unclear" {
		findings = append(findings, b.text("pattern.unclear"))
	}
	return findings
}

// groupsFinding says, without the statistics, whether the groups differ.
func (b *builder) groupsFinding(c *compute.Component) string {
	if !c.Comparison.Differ {
		return b.text("finding.groups_alike", word("name", c.Name))
	}
	return strings.TrimSpace(b.text("finding.groups_differ", word("name", c.Name)) + " " + b.ratioSentence(c.Comparison))
}
