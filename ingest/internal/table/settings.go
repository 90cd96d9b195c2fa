package table

import (
	"slices"

	"fleetlife/ingest/internal/schema"
	"fleetlife/ingest/internal/study"
	"fleetlife/ingest/internal/survey"
	"fleetlife/ingest/internal/value"
	"fleetlife/ingest/record"
)

// SettingsOf returns what a study and one of its inputs say. Shared is left to the caller.
func SettingsOf(file *study.File, in *study.Input) survey.Settings {
	s := survey.Settings{
		Table: in.Table, HeaderRow: in.HeaderRow, DateOrder: value.OrderNamed(in.DateOrder), Closed: in.Closed,
		OwnKinds: in.Codes(schema.Kind), OwnStatuses: in.Codes(schema.Status),
		TimeUnitGiven: file.TimeUnitGiven, Unaided: file.Study.File == "", Factors: factorsOf(&file.Study),
		WantsWear: slices.ContainsFunc(file.Study.Components, func(c record.ComponentSpec) bool { return c.Wear != nil }),
	}
	for _, c := range in.Columns {
		s.Mappings = append(s.Mappings, c.Mapping)
	}
	return s
}
