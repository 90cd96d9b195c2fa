package words

import (
	"fleetlife/report/internal/document"
	"fleetlife/templates"
)

// Money is a sum, with the study's currency if it has one.
func Money(name string, x float64) Arg {
	return func(w *Writer, v *templates.Values) {
		if v.Texts[name] = w.Format(x, document.Money); w.Currency != "" {
			v.Texts[name] += "\u00a0" + w.Currency
		}
	}
}

// InCurrency adds the study's currency, if it has one, to the name of a figure.
func (w *Writer) InCurrency(name string) string {
	if w.Currency == "" {
		return name
	}
	return name + ", " + w.Currency
}

// MoneyColumn words the header of a column of sums.
func (w *Writer) MoneyColumn(key string) document.Column {
	return document.Column{Header: w.InCurrency(w.Text(key)), Format: document.Money}
}
