package report

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"fleetlife/report/internal/document"
)

// storeroom has parts whose demands are Poisson with the mean 5, for which the
// 95% stock is 9, and one that has not failed.
func storeroom(t *testing.T, language, parts string) *builder {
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
	dir := t.TempDir()
	for name, content := range files {
		if err := os.WriteFile(filepath.Join(dir, name), []byte(content), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	return modelBuilder(t, dir, language)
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
		for _, component := range b.results.Components {
			if component.Name == c.component {
				got = b.sparesFinding(component)
			}
		}
		if !strings.Contains(got, c.want) {
			t.Errorf("%s: no %q in %q", c.component, c.want, got)
		}
	}
}

func TestPageOneListsOnlyWhatToOrder(t *testing.T) {
	table := storeroom(t, "en", storeroomParts).orderBlocks()[1].(document.Table)
	var names []string
	for _, row := range table.Rows {
		names = append(names, row[0].Text)
	}
	if !slices.Equal(names, []string{"seal *", "belt"}) || !strings.Contains(table.Note, "cost is 75, without 1 part") || !strings.Contains(table.Note, "* No failures yet") {
		t.Errorf("got %q with the note %q", names, table.Note)
	}
}

func TestSparesAreWordedAndHaveNoEmptyColumns(t *testing.T) {
	for _, language := range []string{"en", "uk"} {
		for _, b := range []*builder{
			storeroom(t, language, ""), storeroom(t, language, storeroomParts), modelBuilder(t, filepath.Join("..", "samples", "spare-parts"), language),
		} {
			for _, block := range append(b.orderBlocks(), b.sparesSection().Blocks...) {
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
