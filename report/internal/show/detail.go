package show

import (
	"fleetlife/compute/result"
	"fleetlife/report/internal/document"
)

// MostDetailed is how many components, units or models the PDF shows in detail.
const MostDetailed = 30

// InDetailOrder is all the components: in their own order if there are few,
// else the worst first.
func InDetailOrder(results *result.Results) []*result.Component {
	if len(results.Components) <= MostDetailed {
		return results.Components
	}
	return results.WorstFirst()
}

// Detailed returns the components that get plots.
func Detailed(results *result.Results) []*result.Component {
	return InDetailOrder(results)[:min(len(results.Components), MostDetailed)]
}

// DetailedIf keeps, of a model that the PDF has no room for, the heading and the
// tables for the workbook.
func DetailedIf(detailed bool, blocks []document.Block) []document.Block {
	if detailed {
		return blocks
	}
	var kept []document.Block
	for _, block := range blocks {
		switch block := block.(type) {
		case document.Heading:
			block.Only = document.WorkbookOnly
			kept = append(kept, block)
		case document.Table:
			block.Only = document.WorkbookOnly
			kept = append(kept, block)
		}
	}
	return kept
}

// InWorkbook takes the tables and figures among some blocks out of the PDF.
func InWorkbook(blocks []document.Block) []document.Block {
	for i, block := range blocks {
		switch block := block.(type) {
		case document.Table:
			block.Only = document.WorkbookOnly
			blocks[i] = block
		case document.Figure:
			block.Only = document.WorkbookOnly
			blocks[i] = block
		}
	}
	return blocks
}
