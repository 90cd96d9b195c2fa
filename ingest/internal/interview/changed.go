package interview

import (
	"slices"

	"fleetlife/ingest/internal/outline"
	"fleetlife/ingest/internal/schema"
	"fleetlife/ingest/internal/survey"
)

// An export changes: a column that the saved study names is renamed, or gone. The set-up
// asks for it anew, and the saved item then goes on with the new form.

// hasChanged is true of an input that stopped the run, as it lacks columns which its
// saved item names. Another sheet of a workbook is merely passed over.
func (in *input) hasChanged() bool {
	doubt := in.lead.Table.Doubt
	return in.saved != nil && doubt != nil && !isDeclined(in.base) &&
		(doubt.Key == "missing_column.named" || doubt.Key == "sheet_passed_over.other_columns" && in.lead.Sample.SheetName == "")
}

// lostHeader returns the column that is still said to hold a field though it is not there, or "".
func (in *input) lostHeader(field schema.Field) string {
	if header := headerOf(in.said.Get("columns", string(field))); in.hasChanged() && in.table.Named(header) == nil {
		return header
	}
	return ""
}

// isChangedLog is true of a log that has lost only some of its columns.
func (in *input) isChangedLog() bool {
	return in.hasChanged() && in.lead.Table.Doubt.Level == survey.Records && slices.Contains([]string{"", string(schema.Events)}, in.base.Get("table").String())
}

// heirOf returns the input that a saved item's path is to go on with, since later files
// will be like it, or nil if none has changed.
func (s *Session) heirOf(item *outline.Node, bodies map[*input]*outline.Node) *input {
	for _, in := range slices.Backward(s.inputs) {
		if in.hasChanged() && slices.Contains(in.saved, item) && s.isAnswered(in) && !isDeclined(bodies[in]) {
			return in
		}
	}
	return nil
}
