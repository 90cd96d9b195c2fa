package webpage

import (
	"cmp"
	"math"
	"slices"
	"strconv"

	"fleetlife/report/internal/document"
)

type table struct {
	Headers []cell // nil if they are all empty
	Rows    [][]cell
	// Sortable is false where the order carries meaning: where a row goes on from
	// the one above, or each holds another quantity.
	Sortable bool
}

type cell struct {
	Text, Bounds, Header string
	// Key sorts a number or a date, whatever the language writes it as.
	Key           string
	Right, Strong bool
}

func newTable(lang document.Language, columns []document.Column, rows [][]document.Cell) table {
	t := table{Headers: make([]cell, len(columns)), Rows: make([][]cell, len(rows)), Sortable: len(rows) > 1}
	for j, column := range columns {
		right := slices.ContainsFunc(rows, func(row []document.Cell) bool { return j < len(row) && number(row[j]) != nil })
		t.Headers[j] = cell{Text: column.Header, Right: right}
		form := document.FormOf(column, rows, j)
		for i, row := range rows {
			var from document.Cell
			if j < len(row) {
				from = row[j]
			}
			to := cell{Header: column.Header, Key: sortKey(from), Right: right, Strong: from.Strong}
			to.Text, to.Bounds = form.Words(lang, from)
			t.Rows[i] = append(t.Rows[i], to)
			t.Sortable = t.Sortable && !column.Mixed && (j > 0 || to.Text != "")
		}
	}
	if !slices.ContainsFunc(t.Headers, func(c cell) bool { return c.Text != "" }) {
		t.Headers, t.Sortable = nil, false
	}
	return t
}

func number(c document.Cell) *float64 { return cmp.Or(c.Value, c.Lower, c.Upper) }

func sortKey(c document.Cell) string {
	if v := number(c); v != nil && !math.IsNaN(*v) && !math.IsInf(*v, 0) {
		return strconv.FormatFloat(*v, 'g', 8, 64)
	} else if !c.Date.IsZero() {
		return strconv.FormatInt(c.Date.Unix(), 10)
	}
	return ""
}
