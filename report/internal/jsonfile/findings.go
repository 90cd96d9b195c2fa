package jsonfile

import (
	"fleetlife/compute/result"
	"fleetlife/report/internal/prose"
	"fleetlife/report/internal/words"
)

// A findingJSON's message is the whole finding, and a part's its own sentence.
type findingJSON struct {
	statementJSON
	result.Loss
	Signal  bool            `json:"signal,omitempty"`
	Details []statementJSON `json:"details,omitempty"`
	Cause   []statementJSON `json:"cause,omitempty"`
	Action  []statementJSON `json:"action,omitempty"`
}

type statementJSON struct {
	Code    string             `json:"code"`
	Subject string             `json:"subject"`
	Period  string             `json:"period,omitempty"`
	Names   map[string]string  `json:"names,omitempty"`
	Figures map[string]float64 `json:"figures"`
	Message string             `json:"message"`
}

func findingsJSON(w *words.Writer, results *result.Results) []findingJSON {
	list := func(statements ...result.Statement) []statementJSON {
		return statementsJSON(w, results.Outlook, statements)
	}
	out := make([]findingJSON, len(results.Findings))
	for i, f := range results.Findings {
		out[i] = findingJSON{list(f.Statement)[0], f.Loss, f.Signal, list(f.Details...), list(f.Cause...), list(f.Action...)}
		out[i].Message = prose.Message(w, results.Outlook, f)
	}
	return out
}

func statementsJSON(w *words.Writer, outlook *result.Outlook, statements []result.Statement) []statementJSON {
	var out []statementJSON
	for _, s := range statements {
		entry := statementJSON{Code: s.Code, Subject: s.Subject, Names: s.Names, Figures: map[string]float64{}, Message: prose.Sentence(w, outlook, s)}
		if s.Period != nil {
			entry.Period = s.Period.Name
		} else if !s.Month.IsZero() {
			entry.Period = s.Month.Format("2006-01")
		}
		for _, f := range s.Figures {
			entry.Figures[f.Name] = f.Value
		}
		out = append(out, entry)
	}
	return out
}
