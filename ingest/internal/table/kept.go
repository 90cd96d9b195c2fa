package table

import (
	"path/filepath"

	"fleetlife/ingest/internal/column"
	"fleetlife/ingest/internal/sheet"
)

// Kept holds the rows of workbooks from one reading to the next, for a caller that reads
// the same files many times. Unpacking a sheet takes longer than all the rest of reading.
type Kept struct {
	sheets map[column.SheetID]*keptSheet
	bytes  int
}

type keptSheet struct {
	rows   []sheet.Row
	merges []sheet.Merge
}

// mostKept is in bytes: some 100,000 rows of 40 columns. Beyond it, sheets are read anew.
const mostKept = 256 << 20

// read is the book's Read, from memory if it can be. A nil Kept keeps nothing.
func (k *Kept) read(b sheet.Book, id column.SheetID, visit func(sheet.Row) error) ([]sheet.Merge, error) {
	if k == nil || b.Sheets()[id.Index].Name == "" { // a text file is as quickly read
		return b.Read(id.Index, visit)
	}
	id.File, _ = filepath.Abs(id.File)
	if kept := k.sheets[id]; kept != nil {
		for _, row := range kept.rows {
			if err := visit(row); err != nil {
				return nil, err
			}
		}
		return kept.merges, nil
	}
	kept, before := &keptSheet{}, k.bytes
	merges, err := b.Read(id.Index, func(row sheet.Row) error {
		k.bytes += row.Size()
		if k.bytes <= mostKept {
			kept.rows = append(kept.rows, row.Copy())
		}
		return visit(row)
	})
	if err != nil {
		k.bytes = before
	} else if k.bytes <= mostKept {
		kept.merges = merges
		if k.sheets == nil {
			k.sheets = map[column.SheetID]*keptSheet{}
		}
		k.sheets[id] = kept
	}
	return merges, err
}
