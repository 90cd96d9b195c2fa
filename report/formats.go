package report

import (
	"bytes"
	"io"
	"slices"

	"fleetlife/compute"
	"fleetlife/report/internal/document"
	"fleetlife/report/internal/jsonfile"
	"fleetlife/report/internal/livescsv"
	"fleetlife/report/internal/pdf"
	"fleetlife/report/internal/svg"
	"fleetlife/report/internal/webpage"
	"fleetlife/report/internal/words"
	"fleetlife/report/internal/workbook"
)

// formats lists the output formats once.
var formats = []struct {
	name   string
	render func(content) ([]File, error)
}{
	{"pdf", oneFile("report.pdf", pdf.Write)},
	{"xlsx", workbookFiles},
	{"json", jsonFile},
	{"html", oneFile("report.html", webpage.Write)},
	{"svg", figureFiles},
}

// Formats returns the names that Render accepts.
func Formats() []string {
	names := make([]string, len(formats))
	for i, f := range formats {
		names[i] = f.name
	}
	return names
}

// content is what a format is made from.
type content struct {
	writer   *words.Writer
	results  *compute.Results
	sections []string
	document func() *document.Document // laid out once, and only if a format needs it
}

func oneFile(name string, write func(io.Writer, *document.Document) error) func(content) ([]File, error) {
	return func(in content) ([]File, error) {
		var buffer bytes.Buffer
		err := write(&buffer, in.document())
		return []File{fileOf(name, buffer.Bytes())}, err
	}
}

func workbookFiles(in content) ([]File, error) {
	files, err := oneFile("report.xlsx", workbook.Write)(in)
	if livescsv.Needed(in.results) && slices.Contains(in.sections, "data") {
		files = append(files, File{"lives.csv", func(w io.Writer) error { return livescsv.Write(w, in.results.Lives) }})
	}
	return files, err
}

func jsonFile(in content) ([]File, error) {
	write, err := jsonfile.Encode(in.writer, in.results)
	return []File{{"report.json", write}}, err
}

func figureFiles(in content) ([]File, error) {
	figures, err := svg.Figures(in.document())
	files := make([]File, len(figures))
	for i, f := range figures {
		files[i] = fileOf("figures/"+f.Name, f.Data)
	}
	return files, err
}

func fileOf(name string, data []byte) File {
	return File{name, func(w io.Writer) error {
		_, err := w.Write(data)
		return err
	}}
}
