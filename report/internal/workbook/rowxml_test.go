package workbook

import (
	"math"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"fleetlife/report/internal/document"
)

func TestNumbersKeepFifteenDigits(t *testing.T) {
	for v, want := range map[float64]string{0: "0", -12: "-12", 12.899999999999999: "12.9", 2.5e-7: "0.00000025", 23072063624753288: "23072063624753300"} {
		if got := string(appendNumber(nil, v)); got != want {
			t.Errorf("%v is written %s", v, got)
		}
	}
	random := rand.New(rand.NewPCG(1, 1))
	for range 10_000 {
		v := random.NormFloat64() * math.Pow10(random.IntN(80)-40)
		text := string(appendNumber(nil, v))
		if back, err := strconv.ParseFloat(text, 64); err != nil || math.Abs(back/v-1) > 5.5e-15 || len(text) > 24 {
			t.Fatalf("%v is written %s", v, text)
		}
	}
}

// The reader of archives checks each part's size and checksum.
func TestASheetOfManyPiecesIsWhole(t *testing.T) {
	table := document.Table{Sheet: "List", Columns: make([]document.Column, 1)}
	var texts []string
	for i := range 3 * pieceSize / 1000 {
		texts = append(texts, strconv.Itoa(i)+strings.Repeat(" <'é'>", 80))
		table.Rows = append(table.Rows, []document.Cell{{Text: texts[i]}})
	}
	data := render(t, of(table), excelize.TotalRows)
	if size := len(partsOf(t, data)["xl/worksheets/sheet2.xml"]); size < 3*pieceSize {
		t.Errorf("the sheet has only %d bytes", size)
	}
	if got := slices.Concat(rowsOf(t, open(t, data), "List")[1:]...); !slices.Equal(got, texts) {
		t.Errorf("%d rows of %d, or some differ", len(got), len(texts))
	}
}
