// Package workbook renders a document as an Excel workbook. It first plans
// where every block goes, so that formulas, links and charts can point at cells
// on any sheet, and then writes the rows, compressing them as they come. All
// else of the file is excelize's.
package workbook

import (
	"errors"
	"fmt"
	"io"
	"os"
	"slices"
	"time"

	"github.com/xuri/excelize/v2"

	"fleetlife/report/internal/document"
	"fleetlife/report/internal/picture"
)

// Write renders d. The same document always gives the same bytes.
func Write(w io.Writer, d *document.Document) error {
	return write(w, d, excelize.TotalRows)
}

// A book is a workbook in the making.
type book struct {
	doc      *document.Document
	lang     document.Language
	file     *excelize.File
	styles   styles
	deflater *deflater
	rowLimit int
	sheets   []*sheet
	names    map[string]bool   // of the sheets, folded
	tables   map[string]*table // by ID
	data     *sheet            // the charts' points
	markup   []byte            // of the rows not yet compressed
	charts   int               // written so far
	err      error             // the first
}

func write(w io.Writer, d *document.Document, rowLimit int) error {
	// excelize keeps a large sheet in memory when it cannot make a temporary
	// file, and a killed run then leaves nothing behind.
	file := excelize.NewFile(excelize.Options{TmpDir: os.DevNull})
	b := &book{doc: d, lang: d.Language, file: file, deflater: newDeflater(), rowLimit: rowLimit, names: map[string]bool{}, tables: map[string]*table{}}
	b.styles = styles{book: b, known: map[style]int{}}
	b.check(file.SetDefaultFont(fontName))
	b.plan()
	b.describe()
	for i, s := range b.sheets {
		if i == 0 {
			b.check(file.SetSheetName(file.GetSheetName(0), s.name))
		} else {
			_, err := file.NewSheet(s.name)
			b.check(err)
		}
	}
	for i, s := range b.sheets {
		b.setUp(s)
		if i == 0 && len(d.Logo) > 0 && s.list == nil {
			b.addLogo(s)
		}
		b.stream(s)
	}
	if b.err == nil {
		b.check(b.pack(w))
	}
	return errors.Join(b.err, file.Close())
}

func (b *book) check(err error) {
	if b.err == nil && err != nil {
		b.err = err
	}
}

func (b *book) describe() {
	date := b.doc.Date
	if date.IsZero() {
		date = time.Date(2000, 1, 1, 0, 0, 0, 0, time.UTC)
	}
	stamp := date.Format("2006-01-02T15:04:05") + "Z"
	b.check(b.file.SetDocProps(&excelize.DocProperties{
		Title: b.doc.Title, Creator: "fleetlife report", LastModifiedBy: b.doc.Producer,
		Created: stamp, Modified: stamp, Language: b.lang.Tag(),
	}))
	b.check(b.file.SetAppProps(&excelize.AppProperties{Application: "fleetlife", Company: b.doc.Organisation}))
}

// landscape reports whether an upright page would make the print too small.
func (s *sheet) landscape() bool { return s.width() > 1100 || s.list != nil && s.width() > 700 }

// pageHeight is how many points of rows go on a page, once the sheet is scaled
// to the paper's width.
func (s *sheet) pageHeight() float64 {
	const short, long, sideMargins, endMargins = 595, 842, 72, 120
	if s.landscape() {
		return (short - endMargins) * s.width() / (long - sideMargins)
	}
	return (long - endMargins) * max(1, s.width()/(short-sideMargins))
}

const paperA4 = 9

// setUp does all that excelize must be told before a sheet is streamed.
func (b *book) setUp(s *sheet) {
	f := b.file
	// excelize lists columns in reverse, and Excel wants them in order.
	for i, width := range slices.Backward(s.widths) {
		b.check(f.SetColWidth(s.name, columnName(i), columnName(i), width))
	}
	if s.list != nil {
		b.setUpList(s)
	} else if s != b.data {
		b.check(f.SetSheetView(s.name, 0, &excelize.ViewOptions{ShowGridLines: new(false)}))
	}
	b.check(f.SetSheetDimension(s.name, "A1:"+cellName(len(s.widths)-1, max(s.rows-1, 0))))
	b.check(f.SetSheetProps(s.name, &excelize.SheetPropsOptions{FitToPage: new(true)}))
	orientation := "portrait"
	if s.landscape() {
		orientation = "landscape"
	}
	b.check(f.SetPageLayout(s.name, &excelize.PageLayoutOptions{
		Size: new(paperA4), Orientation: &orientation, FitToWidth: new(1), FitToHeight: new(0),
	}))
	b.check(f.SetPageMargins(s.name, &excelize.PageLayoutMarginsOptions{
		Left: new(0.5), Right: new(0.5), Top: new(0.6), Bottom: new(0.7), Header: new(0.3), Footer: new(0.3),
	}))
	b.check(f.SetHeaderFooter(s.name, &excelize.HeaderFooterOptions{OddFooter: "&L&A&R&P / &N"}))
	for _, l := range s.links {
		b.check(f.SetCellHyperLink(s.name, cellName(0, l.row), l.to.sheet.prefix()+cellName(0, l.to.row), "Location"))
	}
	b.guardInputs(s)
	for _, c := range s.charts {
		b.addChart(s, c)
	}
}

// setUpList freezes a table's header, repeats it in print, and gives it a filter.
func (b *book) setUpList(s *sheet) {
	t := s.list
	panes := &excelize.Panes{Freeze: true, YSplit: t.first, TopLeftCell: cellName(0, t.first), ActivePane: "bottomLeft"}
	if s.landscape() {
		panes.XSplit, panes.TopLeftCell, panes.ActivePane = 1, cellName(1, t.first), "bottomRight"
	}
	b.check(b.file.SetPanes(s.name, panes))
	if len(t.Rows) > 0 {
		b.check(b.file.AutoFilter(s.name, cellName(0, t.first-1)+":"+cellName(len(t.fields)-1, t.first+len(t.Rows)-1), nil))
	}
	b.check(b.file.SetDefinedName(&excelize.DefinedName{
		Name: "_xlnm.Print_Titles", Scope: s.name, RefersTo: fmt.Sprintf("%s$%d:$%[2]d", s.prefix(), t.first),
	}))
}

const logoHeight = 40 // points

// addLogo puts the logo in the first row, which the title block left for it.
func (b *book) addLogo(s *sheet) {
	logo, err := picture.NewLogo(b.doc.Logo, 3*logoHeight, logoHeight)
	if b.check(err); err != nil {
		return
	}
	scale := logo.Height * pixelsPerPoint / float64(logo.Pixels.Y)
	b.check(b.file.AddPictureFromBytes(s.name, "A1", &excelize.Picture{Extension: ".png", File: logo.PNG,
		Format: &excelize.GraphicOptions{ScaleX: scale, ScaleY: scale, Positioning: "oneCell", AltText: b.doc.Organisation}}))
}
