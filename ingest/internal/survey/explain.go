package survey

import (
	"slices"

	"fleetlife/ingest/internal/problem"
	"fleetlife/ingest/internal/schema"
	"fleetlife/ingest/internal/value"
	"fleetlife/ingest/internal/vocab"
)

// Explain says what was decided about the i-th column, where its header did not
// plainly do so. The message has no key if there is nothing to say.
func (t *Table) Explain(i int) problem.Message {
	switch c := t.Columns[i]; {
	case c.doubt != nil:
		return problem.Message{Key: "column_unused.doubt", Cause: &problem.Message{Key: c.doubt.Key, Texts: c.doubt.Texts}}
	case c.isAside && c.Caution == "":
	case c.Caution != "":
		return problem.Message{Key: c.Caution, Texts: problem.Texts{"other": c.Rival, "header": c.Name(), "field": string(c.Field)}}
	case c.IsBackup:
		return problem.Message{Key: "read_as.backup"}
	case i > 0 && t.Columns[i-1].UnitColumn != nil && t.Columns[i-1].Field != "":
		return problem.Message{Key: "read_as.units", Texts: problem.Texts{"other": t.Columns[i-1].Name()}}
	case c.Meanings[schema.Downtime] > vocab.Weak && c.Filled > 0 && c.Rival != "":
		return problem.Message{Key: "column_unused.downtime", Texts: problem.Texts{"other": c.Rival, "header": c.Name()}}
	case c.Field != "" && c.Meaning == schema.Downtime && t.has(schema.DiagnosisHours, schema.WaitingHours):
		return problem.Message{Key: "column_guessed.downtime"}
	case c.Guessed && c.Field == schema.Description && t.has(schema.Component):
	case c.Guessed && c.RunnerUp != nil:
		return problem.Message{Key: "column_guessed.rival", Texts: problem.Texts{"field": string(c.Field), "header": c.Name(), "other": c.RunnerUp.Name()}}
	case c.Guessed:
		return problem.Message{Key: "column_guessed", Texts: problem.Texts{"field": string(c.Field), "header": c.Name()}}
	case c.Field == "" && t.Kind == schema.Events && c.Numbers > 0 && value.Hours(c.Unit) != 0 && !t.has(schema.RepairHours) &&
		(c.Resembles == "" || c.Rival != "") && !t.has(schema.Restored):
		return problem.Message{Key: "column_unused", Texts: problem.Texts{"field": string(schema.RepairHours), "header": c.Name()}}
	case c.Field != "" || c.Resembles == "" || c.Filled == 0:
	case c.Resembles == schema.Month:
		return problem.Message{Key: "column_unused.month"}
	case c.Rival != "" && c.Resembles != schema.Life:
		return problem.Message{Key: "read_as.rival", Texts: problem.Texts{"field": string(c.Resembles), "other": c.Rival}}
	case slices.Contains([]schema.Field{schema.Position, schema.Group, schema.NewMeter, schema.RestoredTime}, c.Resembles):
		return problem.Message{Key: "read_as.unused", Texts: problem.Texts{"field": string(c.Resembles), "header": c.Name()}}
	default:
		return problem.Message{Key: "column_unused", Texts: problem.Texts{"field": string(c.Resembles), "header": c.Name()}}
	}
	return problem.Message{}
}
