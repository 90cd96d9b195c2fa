package document_test

import (
	"math"
	"slices"
	"testing"

	"fleetlife/report/internal/document"
	"fleetlife/report/internal/specimen"
)

func TestFormatNumber(t *testing.T) {
	en := specimen.Language("en")
	for _, c := range []struct {
		v    float64
		f    document.Format
		want string
	}{
		{0, document.Significant, "0"},
		{1.5, document.Significant, "1.5"},
		{1.50001, document.Significant, "1.50"},
		{9.996, document.Significant, "10.0"},
		{-1523.4, document.Significant, "−1,523"},
		{15234.5, document.Significant, "15,230"},
		{15234, document.Significant, "15,234"},
		{9.999e-8, document.Significant, "1.00×10⁻⁷"},
		{2.5e12, document.Significant, "2.50×10¹²"},
		{0.95, document.Percent, "95%"},
		{0.57926, document.Percent, "57.9%"},
		{0.999962, document.Percent, "99.9962%"},
		{1, document.Percent, "100%"},
		{-1e-4, document.Percent, "0.0%"},
		{0.0808, document.Probability, "0.081"},
		{0.000123456, document.Probability, "0.000123"},
		{1 - 3.2e-12, document.Probability, "1\u00a0−\u00a03.2×10⁻¹²"},
		{0.0004, document.PValue, "<\u00a00.001"},
		{0.95, document.Chance, "95.0%"},
		{0.9991, document.Chance, ">\u00a099.9%"},
		{0.0009, document.Chance, "<\u00a00.1%"},
		{12.5, document.Money, "12.50"},
		{-312.474, document.Hundredths, "−312.47"},
		{math.NaN(), document.Count, "–"},
	} {
		if got := document.FormatNumber(en, c.v, c.f); got != c.want {
			t.Errorf("%g in format %d is %q, want %q", c.v, c.f, got, c.want)
		}
	}
	if got := document.FormatNumber(specimen.Language("uk"), 0.1234, document.Significant); got != "0,123" {
		t.Errorf("in Ukrainian: %q", got)
	}
}

func TestOnlyCertaintyShowsAsOne(t *testing.T) {
	en := specimen.Language("en")
	for q := 0.1; q > 2e-16; q *= 0.83 {
		for _, f := range []document.Format{document.Probability, document.Percent} {
			for _, text := range append(column(f, 1-q, 0.5)[:1], document.FormatNumber(en, 1-q, f)) {
				if text == "1" || text[:2] == "1." || text[:2] == "10" {
					t.Fatalf("1 − %g shows as %s", q, text)
				}
			}
		}
	}
}

func column(f document.Format, values ...float64) []string {
	var rows [][]document.Cell
	for _, v := range values {
		rows = append(rows, []document.Cell{{Value: &v}})
	}
	form, en := document.FormOf(document.Column{Format: f}, rows, 0), specimen.Language("en")
	var texts []string
	for _, row := range rows {
		texts = append(texts, form.Write(en, row[0], *row[0].Value))
	}
	return texts
}

func TestColumnsShareDecimalsWhereSensible(t *testing.T) {
	for _, c := range []struct{ got, want []string }{
		{column(document.Significant, 4.123, 12, 45.678), []string{"4.12", "12.00", "45.68"}},
		{column(document.Significant, 0, 0.2, 1.4), []string{"0.0", "0.2", "1.4"}},
		{column(document.Significant, 1.234, 4567.8), []string{"1.23", "4,568"}},
		{column(document.Probability, 0.5, 0.9954), []string{"0.5000", "0.9954"}},
		{column(document.Probability, 0.5, 0.99999954), []string{"0.500", "0.99999954"}},
	} {
		if !slices.Equal(c.got, c.want) {
			t.Errorf("got %q, want %q", c.got, c.want)
		}
	}
}

func TestMixedQuantitiesShareNoDecimals(t *testing.T) {
	rows := [][]document.Cell{{{Value: new(901.0)}}, {{Value: new(65.5)}}}
	form := document.FormOf(document.Column{Mixed: true}, rows, 0)
	if got := form.Write(specimen.Language("en"), rows[0][0], 901); got != "901" {
		t.Errorf("got %q", got)
	}
}

func TestTablesKeepTheirNumbersInEveryMedium(t *testing.T) {
	d := document.Document{Language: specimen.Language("en"), Sections: []document.Section{
		{Only: document.WorkbookOnly, Blocks: []document.Block{document.Table{Caption: "a"}}},
		{Blocks: []document.Block{document.Table{Caption: "b", Only: document.PDFOnly}, document.Table{}, document.Table{Caption: "c"}}},
	}}
	for medium, want := range map[document.Medium][]string{
		document.PDFOnly:      {"Table 1. b", "", "Table 2. c"},
		document.WorkbookOnly: {"a", "", "Table 2. c"},
	} {
		var got []string
		for _, s := range d.Edition(medium) {
			for _, b := range s.Blocks {
				got = append(got, document.Labelled(b.(document.Table).Label, b.(document.Table).Caption))
			}
		}
		if !slices.Equal(got, want) {
			t.Errorf("medium %d has %q, want %q", medium, got, want)
		}
	}
}
