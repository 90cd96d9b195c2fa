package survey

import (
	"slices"

	"fleetlife/ingest/internal/layout"
	"fleetlife/ingest/internal/schema"
	"fleetlife/ingest/internal/vocab"
)

// jobStates: exports give the state of a work order any name, so it is known by its
// values: the unused column with most such words, if they fill over half of it and
// some job is done. Without that, it may as well tell whether a valve is open or a
// bill pending. Failing one, it is the column whose header says so.
func jobStates(t *Table, settings Settings) {
	if i := slices.IndexFunc(settings.Mappings, func(m schema.Mapping) bool { return m.Field == schema.Status }); i >= 0 {
		t.States = t.called(settings.Mappings[i].Header)
		return
	}
	headed, most := t.unused(func(c *Column) bool { return c.Meanings[schema.Status] > vocab.Weak }), 0
	t.States = headed
	for _, c := range t.Columns {
		if c.Field != "" || c.isPhrases() {
			continue
		}
		var counts [layout.JobCancelled + 1]int
		for text, rows := range c.distinct {
			counts[layout.StateOfJob([]byte(text), settings.OwnKinds)] += rows
		}
		n := counts[layout.JobOpen] + counts[layout.JobDone] + counts[layout.JobCancelled]
		if counts[layout.JobDone] > 0 && c.mostly(n) && (n > most || n == most && c == headed) {
			if !t.isFurther(c) || c.isHeadedAsState() {
				t.States, most = c, n
			} else if counts[layout.JobCancelled] > 0 {
				c.Resembles = schema.Status
			}
		}
	}
}

// isHeadedAsState is true of "Status" and "Work order status", but not of "Invoice" or
// "Payment status".
func (c *Column) isHeadedAsState() bool {
	status := c.hinting(schema.Status)
	return c.Meanings[schema.Status] > vocab.Weak ||
		status != nil && slices.ContainsFunc(c.hints, func(h vocab.Hint) bool { return h.Text != status.Text }) && !vocab.NotActual.IsIn(c.Title)
}
