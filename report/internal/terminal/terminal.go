// Package terminal writes what the commands print: the summary of a report, the
// fits, and how the input was understood.
package terminal

import (
	"fmt"
	"io"
	"strings"
	"unicode"

	"fleetlife/compute/result"
	"fleetlife/report/internal/document"
	"fleetlife/report/internal/prose"
	"fleetlife/report/internal/section/summary"
	"fleetlife/report/internal/words"
)

// Summary writes page one's title, headline figures and findings as text.
func Summary(to io.Writer, w *words.Writer, results *result.Results) error {
	var out strings.Builder
	for _, line := range []string{summary.Title(w, results), summary.Subtitle(w, results)} {
		if line != "" {
			fmt.Fprintln(&out, oneLine(line))
		}
	}
	if results.Fleet != nil {
		var figures []string
		for _, tile := range summary.Headlines(w, results) {
			figures = append(figures, strings.TrimSpace(tile.Label+" "+document.OneLine(tile.Words(w.Language))+" "+tile.Unit))
		}
		fmt.Fprintln(&out, oneLine(strings.Join(figures, " · ")))
	}
	if overview := prose.Sentence(w, results.Outlook, results.Overview...); overview != "" {
		fmt.Fprintln(&out, oneLine(overview))
	}
	if results.Quiet != nil {
		fmt.Fprintln(&out, oneLine(prose.Sentence(w, results.Outlook, *results.Quiet)))
	}
	for _, message := range prose.Messages(w, results) {
		fmt.Fprintln(&out, "-", oneLine(message))
	}
	_, err := io.WriteString(to, out.String())
	return err
}

// oneLine makes users' text harmless in a terminal, and plain in a mail.
func oneLine(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsSpace(r) {
			return ' '
		} else if unicode.IsControl(r) || unicode.Is(unicode.Bidi_Control, r) {
			return unicode.ReplacementChar
		}
		return r
	}, text)
}
