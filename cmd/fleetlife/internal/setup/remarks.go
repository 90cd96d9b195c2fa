package setup

import (
	"fmt"
	"path/filepath"
	"regexp"
	"strings"

	"fleetlife/ingest"
)

// plainWords explain a message to one who answers questions and has not seen the study
// file. A message says what happened and then its cures, so those are cut off from the
// first that is to be written there.
type plainWords struct{ ingest.Wording }

var (
	clauseEnd = regexp.MustCompile(`[;.] `)
	// studyTalk is YAML, a key, or the study file by name in either language.
	studyTalk = regexp.MustCompile(`\{|[a-z]_[a-z]|\b(stops|spans|table|decimal|draft): [a-z]|study file|дослідженн|(under|у) (values|columns)|\binputs\b`)
)

func (w plainWords) Explain(m ingest.Message) string {
	// The user's own texts may hold anything, so names stand in for them meanwhile.
	var pairs []string
	m = masked(withFileNames(m), &pairs)
	whole := strings.TrimSuffix(w.Text("message."+m.Key, m), ".")
	return strings.NewReplacer(pairs...).Replace(strings.Replace(w.Wording.Explain(m), whole, beforeStudyTalk(whole), 1))
}

func beforeStudyTalk(text string) string {
	ends := clauseEnd.FindAllStringIndex(text, -1)
	for i, end := range ends {
		next := len(text)
		if i+1 < len(ends) {
			next = ends[i+1][0]
		}
		if studyTalk.MatchString(text[end[1]:next]) {
			return text[:end[0]]
		}
	}
	return text
}

// masked replaces each text that could pass for punctuation or YAML, and notes it after its stand-in.
func masked(m ingest.Message, pairs *[]string) ingest.Message {
	return withTexts(m, func(text string) string {
		if !clauseEnd.MatchString(text+" ") && !studyTalk.MatchString(text) {
			return text
		}
		standIn := fmt.Sprintf("\uE000%d\uE000", len(*pairs))
		*pairs = append(*pairs, standIn, text)
		return standIn
	}, func(file string) string { return file })
}

// withFileNames shortens the paths, which lead from a study that the user has yet to see.
func withFileNames(m ingest.Message) ingest.Message {
	return withTexts(m, func(text string) string {
		if strings.HasPrefix(filepath.ToSlash(text), "../") {
			return filepath.Base(text)
		}
		return text
	}, filepath.Base)
}

// withTexts returns a copy of a message and those within it, with its texts and its file changed.
func withTexts(m ingest.Message, text, file func(string) string) ingest.Message {
	texts, alike := map[string]string{}, make([]ingest.Message, len(m.Alike))
	for name, value := range m.Texts {
		texts[name] = text(value)
	}
	for i, other := range m.Alike {
		alike[i] = withTexts(other, text, file)
	}
	if m.Cause != nil {
		m.Cause = new(withTexts(*m.Cause, text, file))
	}
	if m.Place.File != "" {
		m.Place.File = file(m.Place.File)
	}
	m.Texts, m.Alike = texts, alike
	return m
}
