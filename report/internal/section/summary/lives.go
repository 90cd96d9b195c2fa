package summary

import (
	"slices"

	"fleetlife/compute/result"
	"fleetlife/report/internal/document"
	"fleetlife/report/internal/section/components"
	"fleetlife/report/internal/words"
)

// What a field trial's brief has room for.
const livesOnPageOne, cardsOnPage = 8, 4

// livesTable sets a field trial's components side by side on page one. A lone
// one has only its card.
func livesTable(w *words.Writer, results *result.Results) []document.Block {
	// Lives pooled over a trial's conditions would contradict the card's, at service.
	hasFactors := func(c *result.Component) bool { return c.Regression != nil }
	listed := slices.DeleteFunc(slices.Clone(results.Components), hasFactors)
	if results.Fleet != nil || len(listed) == 0 || len(listed) == 1 && hasLives(listed[0]) {
		return nil
	}
	if len(listed) > livesOnPageOne {
		listed = slices.DeleteFunc(results.WorstFirst(), hasFactors)
	}
	table := components.OverviewTable(w, listed)
	table.PDFRows = livesOnPageOne
	return under(w.Paragraph(document.Lead, "summary.lives"), table)
}

func hasLives(c *result.Component) bool {
	return c.Law != "" && c.Failures+c.Suspensions > 0 || c.Wear != nil
}

// lifePages give each component of a field trial a card, as far as so many pages allow.
func lifePages(w *words.Writer, results *result.Results, pages int) []document.Block {
	lacksLives := func(c *result.Component) bool { return !hasLives(c) }
	tried := slices.DeleteFunc(slices.Clone(results.Components), lacksLives)
	all := len(tried)
	if all > pages*cardsOnPage {
		tried = slices.DeleteFunc(results.WorstFirst(), lacksLives)[:pages*cardsOnPage]
	}
	var blocks []document.Block
	for i, c := range tried {
		if i == 0 && all > 1 {
			blocks = append(blocks, document.BriefPage{Title: w.Text("brief.lives")})
		} else if i%cardsOnPage == 0 {
			blocks = append(blocks, document.BriefPage{})
		}
		blocks = append(append(blocks, document.Paragraph{Text: c.Name, Style: document.Lead}), card(w, c)...)
	}
	if len(tried) > 0 {
		note := w.Text("brief.lives.note", w.Confidence())
		if slices.ContainsFunc(tried, func(c *result.Component) bool { return c.Regression == nil && c.Wear == nil && c.AllModes == nil }) {
			note = w.Text("brief.lives.plot") + " " + note
		}
		if len(tried) < all {
			note += " " + w.Text("brief.lives.worst", words.Count("n", len(tried)), words.Count("all", all))
		}
		blocks = append(blocks, document.Paragraph{Text: note, Style: document.Note})
	}
	return blocks
}
