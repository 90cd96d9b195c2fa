package web

import (
	"embed"
	"errors"
	"io"
	"io/fs"
	"net/http"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"fleetlife/cmd/fleetlife/internal/setup"
	"fleetlife/ingest"
	"fleetlife/ingest/record"
	"fleetlife/report"
)

//go:embed page.html page.css page.js
var assets embed.FS

// mostFormBytes holds thousands of ticked values.
const mostFormBytes = 1 << 20

// A desk is what the page has before it: the files, the answers and the last
// thing that was refused. Each form changes it, and is then sent back to the page.
type desk struct {
	Options
	words   *report.Reporter
	dropped *dropped
	session *setup.Session // nil until there are files
	// answers are given again when the files change, which opens a new session.
	answers []answer
	before  *setup.Reading // the reading before the last answer
	// order and places are those of each question's options, and of the question, when first shown.
	order  map[string]map[string]int
	places map[string]record.Step

	refused []string // why the last form did nothing, unless it was an answer
	// rejected answers stay before the user, and stop a save, until they are mended.
	rejected map[string]rejection

	saved        *setup.Saved
	savedReading setup.Reading
	brief        map[string][]byte
	// noBrief says why the saved study gave none.
	noBrief error
}

type answer struct{ key, value string }

// A rejection is what was typed, and why the study did not take it.
type rejection struct{ values, reasons []string }

func newDesk(options Options) (*desk, error) {
	d := &desk{Options: options, rejected: map[string]rejection{}}
	var err error
	if d.words, err = report.New(d.Wording); err != nil {
		return nil, err
	}
	if d.Wording.Language != "" && d.Wording.Language != "en" {
		d.answers = []answer{{"language", d.Wording.Language}}
	}
	for _, given := range d.Answers {
		key, value, _ := strings.Cut(given, "=")
		d.answers = append(d.answers, answer{key, value})
	}
	_, noStudy := os.Stat(setup.StudyIn(d.Dir))
	if session, err := setup.Open(d.Dir, d.Files, d.words); err == nil {
		d.adopt(session)
	} else if len(d.Files) > 0 || noStudy == nil {
		return nil, err
	}
	if d.session != nil && len(d.Files) == 0 {
		d.Files = d.session.Files() // so that a dropped file joins them
	}
	d.dropped, err = newDropped(d.Dir, d.MostBytes)
	return d, err
}

// reopen starts a session on the files as they now are, or leaves the old one. With
// errName it returns the dropped file that would be passed over.
func (d *desk) reopen() (name string, err error) {
	session, err := setup.Open(d.Dir, slices.Concat(d.Files, d.dropped.paths()), d.words)
	if err != nil {
		return "", err
	}
	for _, name := range d.dropped.names {
		if !slices.ContainsFunc(session.Files(), func(path string) bool { return filepath.Base(path) == name }) {
			return name, errName
		}
	}
	d.adopt(session)
	return "", nil
}

func (d *desk) adopt(session *setup.Session) {
	for _, a := range d.answers {
		session.Answer(a.key, a.value) // one that does not fit these files is asked anew
	}
	d.session, d.before, d.order, d.places = session, nil, map[string]map[string]int{}, map[string]record.Step{}
}

func (d *desk) routes(finish func()) http.Handler {
	mux := http.NewServeMux()
	mux.HandleFunc("GET /{$}", func(w http.ResponseWriter, _ *http.Request) { show(w, d.steps()) })
	mux.HandleFunc("GET /saved", func(w http.ResponseWriter, _ *http.Request) { show(w, d.ending()) })
	mux.HandleFunc("GET /brief/{name}", d.sendBrief)
	mux.Handle("GET /page.css", http.FileServerFS(assets))
	mux.Handle("GET /page.js", http.FileServerFS(assets))
	post := func(path string, limit int64, change func(*http.Request) (next string)) {
		mux.HandleFunc("POST "+path, func(w http.ResponseWriter, r *http.Request) {
			r.Body, d.refused = http.MaxBytesReader(w, r.Body, limit), nil
			if err := r.ParseForm(); err != nil {
				http.Error(w, err.Error(), http.StatusBadRequest)
				return
			}
			w.Header().Set("Location", "./"+change(r)) // http.Redirect would drop the token
			w.WriteHeader(http.StatusSeeOther)
		})
	}
	post("/files", d.MostBytes+mostFormBytes, d.takeFiles)
	post("/remove", mostFormBytes, d.removeFile)
	post("/language", mostFormBytes, d.changeLanguage)
	post("/answer", mostFormBytes, d.takeAnswer)
	post("/save", mostFormBytes, d.save)
	mux.HandleFunc("POST /finish", func(w http.ResponseWriter, _ *http.Request) {
		show(w, view{speaker: speaker{d.words}, Over: true})
		finish()
	})
	return mux
}

// takeFiles takes all the files of a form or, if one cannot be read, none.
func (d *desk) takeFiles(r *http.Request) string {
	had := len(d.dropped.names)
	name, err := d.copyFiles(r)
	if err == nil && len(d.dropped.names) > had {
		name, err = d.reopen()
	}
	if err == nil {
		return ""
	}
	d.dropped.removeFrom(had)
	io.Copy(io.Discard, r.Body) // a browser shows no answer until it has sent all
	values := ingest.Message{
		Texts:   map[string]string{"name": name, "folder": d.dropped.folder()},
		Numbers: map[string]float64{"files": mostFiles, "size": float64(d.MostBytes / 1e6)},
	}
	switch _, cutOff := errors.AsType[*http.MaxBytesError](err); {
	case cutOff, errors.Is(err, errTooLarge):
		d.refused = []string{d.words.Text("page.file.too_large", values)}
	case errors.Is(err, errName):
		d.refused = []string{d.words.Text("page.file.name", values)}
	case errors.Is(err, fs.ErrExist):
		d.refused = []string{d.words.Text("page.file.exists", values)}
	default:
		d.refused = d.explain(err)
	}
	return ""
}

// copyFiles returns, with an error, the name of the file at fault.
func (d *desk) copyFiles(r *http.Request) (name string, err error) {
	parts, err := r.MultipartReader()
	for err == nil {
		part, next := parts.NextPart()
		if next != nil {
			if next == io.EOF {
				return "", nil
			}
			return name, next
		}
		if name = part.FileName(); name != "" {
			err = d.dropped.add(name, part)
		}
	}
	return name, err
}

func (d *desk) removeFile(r *http.Request) string {
	d.dropped.remove(r.PostForm.Get("name"))
	d.session = nil
	if len(d.Files)+len(d.dropped.names) > 0 {
		_, err := d.reopen()
		d.refused = d.explain(err)
	}
	return ""
}

// changeLanguage changes that of the page, and of the report with it.
func (d *desk) changeLanguage(r *http.Request) string {
	wording := d.Wording
	wording.Language = r.PostForm.Get("language")
	words, err := report.New(wording)
	if err != nil || wording.Language == "" {
		return ""
	}
	d.Wording, d.words = wording, words
	if d.session != nil {
		d.session.SetWords(words)
	}
	d.refused = d.explain(d.answer("language", wording.Language))
	return ""
}

// takeAnswer takes only a question that is being asked, so that no form can set
// another key of the study, such as a path.
func (d *desk) takeAnswer(r *http.Request) string {
	key, values := r.PostForm.Get("key"), r.PostForm["value"]
	if suggestion, pressed := r.PostForm["suggestion"]; pressed {
		values = suggestion
	}
	for _, q := range d.questions() {
		if value, ok := valueOf(q, values); q.Key == key && ok {
			d.before = new(d.session.Reading())
			delete(d.rejected, key)
			if err := d.answer(key, value); err != nil {
				d.rejected[key] = rejection{values, d.explain(err)}
			}
			return ""
		}
	}
	d.refused = []string{speaker{d.words}.Say("page.stale")}
	return ""
}

// valueOf turns a form's values into an answer. It refuses what was not offered.
func valueOf(q record.Question, values []string) (value string, ok bool) {
	switch q.Form {
	case record.Typed:
		return setup.FromText(strings.Join(values, "")), true
	case record.Rows:
		return setup.FromCells(q, slices.Collect(slices.Chunk(values, len(q.Fields)))), true
	}
	for _, value := range values {
		if !slices.ContainsFunc(q.Options, func(o record.Option) bool { return o.Value == value }) {
			return "", false
		}
	}
	if q.Form == record.SomeOf {
		return "[" + strings.Join(values, ", ") + "]", true
	} else if len(values) != 1 {
		return "", false
	}
	// An answer in force may say more than its option, such as a column's unit.
	if slices.ContainsFunc(q.Options, func(o record.Option) bool { return o.Chosen && o.Value == values[0] }) {
		return q.Answer, true
	}
	return values[0], true
}

func (d *desk) answer(key, value string) error {
	if d.session != nil {
		if err := d.session.Answer(key, value); err != nil {
			return err
		}
	}
	d.answers = append(d.answers, answer{key, value})
	return nil
}

func (d *desk) questions() []record.Question {
	if d.session == nil {
		return nil
	}
	return d.session.Questions()
}

// mustBeAnswered: saving confirms what was plainly proposed, but not a guess.
func (d *desk) mustBeAnswered(q record.Question) bool {
	_, rejected := d.rejected[q.Key]
	return rejected || q.Doubtful && q.Step.IsAsked()
}

func (d *desk) save(*http.Request) string {
	if d.session == nil || slices.ContainsFunc(d.questions(), d.mustBeAnswered) {
		return "#saving"
	}
	d.session.Confirm()
	saved, err := d.session.Save()
	if err == nil && saved.Path == "" {
		err = saved.Refusal
	}
	if err != nil {
		d.refused = d.explain(err)
		return ""
	}
	d.saved, d.savedReading, d.dropped.kept = &saved, d.session.Reading(), len(d.dropped.names)
	d.brief, d.noBrief = briefOf(saved.Path, d.Wording)
	return "saved"
}

func (d *desk) sendBrief(w http.ResponseWriter, r *http.Request) {
	content, ok := d.brief[r.PathValue("name")]
	if !ok {
		http.NotFound(w, r)
		return
	}
	w.Header().Set("Content-Security-Policy", "frame-ancestors 'self'") // the brief carries the rest itself
	w.Header().Set("Content-Type", http.DetectContentType(content))
	w.Write(content)
}

// explain words an error, which may be nil.
func (d *desk) explain(err error) []string {
	const most = 5
	refusal, ok := errors.AsType[*ingest.Refusal](err)
	if err == nil {
		return nil
	} else if errors.Is(err, setup.ErrChanged) {
		return []string{speaker{d.words}.Say("cli.setup.changed", "path", setup.StudyIn(d.Dir))}
	} else if !ok {
		return []string{speaker{d.words}.Say("page.unwritten", "cause", err.Error())}
	}
	var lines []string
	for _, problem := range refusal.Problems[:min(len(refusal.Problems), most)] {
		lines = append(lines, d.words.Explain(problem))
	}
	if more := len(refusal.Problems) + refusal.More - len(lines); more > 0 {
		lines = append(lines, speaker{d.words}.Count("cli.more_problems", more))
	}
	return lines
}
