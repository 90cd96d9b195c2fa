package table

import (
	"slices"

	"fleetlife/ingest/internal/book"
	"fleetlife/ingest/internal/column"
	"fleetlife/ingest/internal/layout"
	"fleetlife/ingest/internal/rejoin"
	"fleetlife/ingest/internal/sheet"
)

const straySeparator column.Remark = "cells_joined"

// menderOf returns what mends the rows that a separator in free text has shifted,
// or nil if the table is not in a text file.
func menderOf(b sheet.Book, sample []sheet.Row, found *layout.Plan) *rejoin.Mender {
	header := slices.IndexFunc(sample, func(row sheet.Row) bool { return row.Number == found.HeaderRow })
	if header < 0 {
		return nil
	}
	return rejoin.New(sample[header].Width, found.Body, book.Separator(b))
}
