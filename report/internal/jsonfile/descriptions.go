package jsonfile

import "fleetlife/compute/result"

// descriptionsJSON counts the rows whose part was looked for in free text, by the
// list that found it. The texts themselves are in the workbook.
type descriptionsJSON struct {
	Rows     int `json:"rows"`
	ByWords  int `json:"by_words"`
	ByNames  int `json:"by_names"`
	ByCommon int `json:"by_common"`
}

func countDescriptions(results *result.Results) (out descriptionsJSON) {
	for _, d := range results.Descriptions {
		switch out.Rows += d.Rows; d.List {
		case "words":
			out.ByWords += d.Rows
		case "names":
			out.ByNames += d.Rows
		case "common":
			out.ByCommon += d.Rows
		}
	}
	return out
}
