package report

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"fleetlife/report/internal/document"
	"fleetlife/report/internal/prose"
	"fleetlife/report/internal/section/spares"
)

// storeroom has parts whose demands are Poisson with the mean 5, for which the
// 95% stock is 9, and one that has not failed.
func storeroom(t *testing.T, language, parts string) laidOut {
	t.Helper()
	files := map[string]string{
		"lives.csv": "component,life,status\nseal,1000,suspended\n",
		"study.yaml": `components:
  belt: {law: exponential, mean: 200, installed: 1, planned_cost: 1, failure_cost: 5}
  lamp: {law: exponential, mean: 200, installed: 1}
spares: {horizon: 1000, budget: 50}`,
	}
	if parts != "" {
		files["parts.csv"] = parts
	}
	return layOut(t, folderOf(t, files), language)
}

const storeroomParts = "component,stock,lead_days,price\nbelt,3,10,12.5\nlamp,20,10,1\n"

func TestSparesFindings(t *testing.T) {
	for _, c := range []struct{ parts, component, want string }{
		{storeroomParts, "belt", "Order 6 to be 95% sure"},
		{storeroomParts, "belt", "cheapest to run it to failure"},
		{storeroomParts, "lamp", "The stock on hand is at least 95% sure"},
		{storeroomParts, "seal", "cautious"},
		{"", "belt", "Hold 9 to be 95% sure"},
	} {
		b := storeroom(t, "en", c.parts)
		var got string
		for _, f := range b.results.Findings {
			if f.Subject == c.component {
				got += prose.Message(b.Writer, b.results.Outlook, f)
			}
		}
		if !strings.Contains(got, c.want) {
			t.Errorf("%s: no %q in %q", c.component, c.want, got)
		}
	}
}

func TestPageOneListsOnlyWhatToOrder(t *testing.T) {
	b := storeroom(t, "en", storeroomParts)
	table := spares.OrderBlocks(b.Writer, b.results)[1].(document.Table)
	var names []string
	for _, row := range table.Rows {
		names = append(names, row[0].Text)
	}
	if !slices.Equal(names, []string{"seal *", "belt"}) || !strings.Contains(table.Note, "cost is 75, without 1 part") || !strings.Contains(table.Note, "* No failure has used up") {
		t.Errorf("got %q with the note %q", names, table.Note)
	}
}

func TestSparesAreWordedAndHaveNoEmptyColumns(t *testing.T) {
	for _, language := range []string{"en", "uk"} {
		for _, b := range []laidOut{
			storeroom(t, language, ""), storeroom(t, language, storeroomParts), layOut(t, filepath.Join("..", "samples", "spare-parts"), language),
		} {
			for _, block := range append(spares.OrderBlocks(b.Writer, b.results), b.section("spares").Blocks...) {
				table, _ := block.(document.Table)
				for i, column := range table.Columns {
					if !slices.ContainsFunc(table.Rows, func(row []document.Cell) bool { return row[i].Text != "" || row[i].Value != nil }) {
						t.Errorf("%s: the column %q is empty", table.Caption, column.Header)
					}
				}
				if text := fmt.Sprint(block); strings.Contains(text, "⟦") || strings.Contains(text, "{horizon}") || strings.Contains(text, "{level}") {
					t.Errorf("not worded: %s", text)
				}
			}
		}
	}
}
