package words

import (
	"strings"

	"fleetlife/compute/result"
	"fleetlife/templates"
)

// Plain writes a number that the user gave, with no more digits than it has.
func (w *Writer) Plain(x float64) string {
	return w.Catalog.Text("plain_number", templates.Values{Numbers: map[string]float64{"value": x}})
}

// RequiredFigure names the figure that a requirement is on.
func (w *Writer) RequiredFigure(r *result.Requirement) string {
	figure := w.Text("required." + r.Figure)
	if r.Reliability != nil {
		figure = w.Text("required.quantile", Level("reliability", *r.Reliability))
	}
	if r.AtService {
		figure = w.Text("required.at_service", Text("figure", figure))
	}
	if r.ReplaceAt > 0 {
		figure = w.Text("required.renewed", Text("figure", figure), Duration("age", r.ReplaceAt))
	}
	return figure
}

// Conditions lists the values of some factors.
func (w *Writer) Conditions(conditions []result.Condition) string {
	var list []string
	for _, c := range conditions {
		value := c.Level
		if c.Value != nil {
			value = w.Plain(*c.Value)
		}
		list = append(list, c.Factor+" = "+value)
	}
	return strings.Join(list, "; ")
}

// Compared fills {to} and {from} with what an effect compares.
func Compared(e *result.Effect) Arg {
	return func(w *Writer, v *templates.Values) {
		if v.Texts["to"], v.Texts["from"] = e.Level, e.Reference; e.From != nil {
			v.Texts["to"], v.Texts["from"] = w.Plain(*e.To), w.Plain(*e.From)
		}
	}
}
