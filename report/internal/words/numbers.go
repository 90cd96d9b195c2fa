package words

import (
	"strings"

	"fleetlife/report/internal/document"
)

// Format writes a number for a sentence.
func (l Language) Format(x float64, f document.Format) string { return document.FormatNumber(l, x, f) }

// WholePercent writes a share with no decimals, unless it is small or nearly all.
func (w *Writer) WholePercent(p float64) string {
	if p < 0.1 || p > 0.99 && p < 1 {
		return w.Format(p, document.Percent)
	}
	return w.Text("level", Text("value", w.Decimal(100*p, 0)))
}

// PValue is "p = 0.012" or "p < 0.001".
func (l Language) PValue(p float64) string {
	text := l.Format(p, document.PValue)
	if !strings.HasPrefix(text, "<") {
		text = "=\u00a0" + text
	}
	return "p\u00a0" + text
}
