package words

import "fleetlife/report/internal/document"

// Money is a sum, with the study's currency if it has one.
func Money(name string, x float64) Arg { return Formatted(name, x, document.Money) }

// InCurrency adds the study's currency, if it has one, to the name of a figure.
func (w *Writer) InCurrency(name string) string {
	if w.Currency == "" {
		return name
	}
	return name + ", " + w.Currency
}
