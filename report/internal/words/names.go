package words

import (
	"cmp"
	"slices"
	"strings"

	"fleetlife/compute/result"
)

// LawName names a life distribution.
func (w *Writer) LawName(law string) string { return w.Text("law." + law) }

// TableKind names a kind of input table; "" is a sheet that was not read.
func (w *Writer) TableKind(kind string) string { return w.Text("table." + cmp.Or(kind, "none")) }

// PeriodName names a month, a quarter or a year.
func (w *Writer) PeriodName(p result.Period) string {
	switch p.Months {
	case 1:
		return w.Month(p.Start)
	case 3:
		return w.Text("period.quarter", Count("quarter", int(p.Start.Month()+2)/3), Text("year", p.Start.Format("2006")))
	}
	return w.Text("period.year", Text("year", p.Name))
}

// CoveredName is PeriodName, and says so if the records cover only a part.
func (w *Writer) CoveredName(p *result.PeriodIndicators) string {
	if p.Partial {
		return w.Text("period.partial", Text("period", w.PeriodName(p.Period)))
	}
	return w.PeriodName(p.Period)
}

// ElementName names an element of a block diagram.
func (w *Writer) ElementName(e result.Element) string {
	name := e.Name
	if e.CommonCause {
		return w.Text("importance.common_cause", Text("name", name))
	} else if e.Standby {
		name = w.Text("importance.standby", Text("name", name))
	} else if e.Mended {
		name = w.Text("importance.mended", Text("name", name))
	}
	if e.Shared {
		name = w.Text("importance.shared", Text("name", name))
	} else if e.Link != "" {
		name = w.Text("importance.link", Text("name", name), Text("link", e.Link))
	}
	if e.Place > 0 {
		name = w.Text("importance.place", Text("name", name), Count("n", e.Place))
	}
	return name
}

// ShortList joins names, and no more than a sentence can carry.
func ShortList(names []string) string {
	const most = 12
	if len(names) > most {
		names = append(slices.Clone(names[:most]), "…")
	}
	return strings.Join(names, ", ")
}

// FewNames joins the first names, and counts the rest.
func (w *Writer) FewNames(names []string) string {
	const most = 4
	if len(names) <= most+1 {
		return strings.Join(names, ", ")
	}
	return w.Text("names.more", Text("names", strings.Join(names[:most], ", ")), Count("n", len(names)-most))
}
