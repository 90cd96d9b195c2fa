package survey

import (
	"fleetlife/ingest/internal/layout"
	"fleetlife/ingest/internal/schema"
	"fleetlife/ingest/internal/study"
	"fleetlife/ingest/internal/vocab"
)

// reviewClosed looks over a table that was made out from the named columns alone.
func reviewClosed(t *Table, settings Settings) *Table {
	if d := t.Doubt; d != nil && d.Message().Code() == "missing_column" && d.Texts["table"] != "" {
		t.Doubt = &Doubt{Key: "missing_column.unnamed", Texts: d.Texts, Level: d.Level}
	} else if t.Kind == schema.Events {
		cautionUnread(t, settings)
	}
	return t
}

// cautionUnread warns of a column that plainly says some jobs are planned or cancelled,
// where the study is silent on that: the export may have gained it since.
func cautionUnread(t *Table, settings Settings) {
	isCancelled := func(text []byte) bool { return layout.StateOfJob(text, study.Codes{}) == layout.JobCancelled }
	for _, c := range t.Columns {
		switch {
		case !c.isAside:
		case !settings.settles(schema.Status) && c.isHeadedAsState() && c.some(isCancelled):
			c.Caution, c.Rival = "column_unused.closed", string(schema.Status)
		case !settings.settles(schema.Kind) && c.Meanings[schema.Kind] > vocab.Weak && c.harmless > 0:
			c.Caution, c.Rival = "column_unused.closed", string(schema.Kind)
		}
	}
}
