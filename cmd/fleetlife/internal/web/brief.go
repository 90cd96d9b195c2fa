package web

import (
	"bytes"

	"fleetlife/compute"
	"fleetlife/ingest"
	"fleetlife/report"
)

// briefOf runs a saved study as the report command would, and returns its brief as
// report.html and report.pdf. It writes nothing.
func briefOf(study string, wording report.Options) (map[string][]byte, error) {
	data, err := ingest.Load(ingest.Request{Study: study})
	if err != nil {
		return nil, err
	}
	data.Study.Report.Brief, wording.Study = true, &data.Study
	reporter, err := report.New(wording)
	if err != nil {
		return nil, err
	}
	results, err := compute.Run(data, compute.Options{})
	if err != nil {
		return nil, err
	}
	files, err := reporter.Render(results, []string{"html", "pdf"})
	if err != nil {
		return nil, err
	}
	brief := map[string][]byte{}
	for _, file := range files {
		var content bytes.Buffer
		if err := file.Write(&content); err != nil {
			return nil, err
		}
		brief[file.Name] = content.Bytes()
	}
	return brief, nil
}
