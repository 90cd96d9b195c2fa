package interview

import (
	"cmp"

	"fleetlife/ingest/internal/outline"
	"fleetlife/ingest/internal/schema"
	"fleetlife/ingest/record"
)

// servicesAndMoney are what only the owner of a logbook can add to it.
func servicesAndMoney(s *Session) []record.Question {
	if s.log.table.Kind != schema.Events && len(s.read().Data.Units) == 0 {
		return nil
	}
	ask := func(key string, form record.Form) record.Question {
		q := s.ask(nil, "setup.ask."+key, record.Last, form, key)
		q.Why, q.Answer = s.say("setup.why."+key), cmp.Or(s.top.Get(key), &outline.Node{}).JSON()
		return q
	}
	services := ask("services", record.Rows)
	for _, key := range []string{"name", "every", "every_days", "includes", "words"} {
		label := s.say("setup.service."+key, "measure", s.read().Data.Study.TimeUnit)
		services.Fields = append(services.Fields, record.Field{Key: key, Label: label, List: key == "includes" || key == "words"})
	}
	return []record.Question{services, ask("currency", record.Typed), ask("downtime_cost", record.Typed)}
}
