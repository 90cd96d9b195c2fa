package web

import (
	"bytes"
	"context"
	"fmt"
	"io"
	"io/fs"
	"mime/multipart"
	"net/http"
	"net/url"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"testing"
	"time"

	"fleetlife/ingest"
)

// export is a month of made-up work orders of three machines: six of the kind X1 that
// took 2 h each, and three of the kind X2.
func export(month int) string {
	log := "Asset,Date,Job type,Downtime (h),Description\n"
	for i := range 9 {
		log += fmt.Sprintf("LD-0%d,2025-%02d-%02d,%s,2,see the card\n", 1+i%3, month, 1+3*i, []string{"X1", "X1", "X2"}[i/3])
	}
	return log
}

// A visit is a running page, and a user of it who has no script.
type visit struct {
	*Server
	t   *testing.T
	dir string
	// wait returns once the page has ended.
	wait func() Outcome
}

func listen(t *testing.T, options Options) *visit {
	t.Helper()
	if options.Dir == "" {
		options.Dir = filepath.Join(t.TempDir(), "fleet")
	}
	options.Idle, options.MostBytes = time.Hour, 10_000
	s, err := Listen(options)
	if err != nil {
		t.Fatal(err)
	}
	return &visit{Server: s, t: t, dir: options.Dir}
}

func (v *visit) serve() *visit {
	ctx, stop := context.WithCancel(context.Background())
	v.wait = sync.OnceValue(func() Outcome {
		outcome, err := v.Serve(ctx)
		if err != nil {
			v.t.Error(err)
		}
		return outcome
	})
	go v.wait()
	v.t.Cleanup(func() { stop(); v.wait() })
	return v
}

func (v *visit) origin() string { return "http://" + v.listener.Addr().String() }

// request is one as the page's own forms and links would make it.
func (v *visit) request(method, path, contentType string, body io.Reader) *http.Request {
	r, err := http.NewRequest(method, v.Address+path, body)
	if err != nil {
		v.t.Fatal(err)
	}
	if method == http.MethodPost {
		r.Header.Set("Origin", v.origin())
		r.Header.Set("Content-Type", contentType)
	}
	return r
}

func (v *visit) do(r *http.Request) (status int, page string) {
	v.t.Helper()
	response, err := (&http.Client{Transport: &http.Transport{DisableKeepAlives: true}}).Do(r)
	if err != nil {
		v.t.Fatal(err)
	}
	defer response.Body.Close()
	content, _ := io.ReadAll(response.Body)
	return response.StatusCode, string(content)
}

func (v *visit) get(path string) string {
	v.t.Helper()
	_, page := v.do(v.request(http.MethodGet, path, "", nil))
	return page
}

func (v *visit) form(path string, values url.Values) *http.Request {
	return v.request(http.MethodPost, path, "application/x-www-form-urlencoded", strings.NewReader(values.Encode()))
}

func (v *visit) post(path string, values url.Values) string {
	v.t.Helper()
	_, page := v.do(v.form(path, values))
	return page
}

func (v *visit) answer(key string, values ...string) string {
	v.t.Helper()
	return v.post("answer", url.Values{"key": {key}, "value": values})
}

// drop sends files, whose names and contents come in pairs.
func (v *visit) drop(pairs ...string) string {
	v.t.Helper()
	var body bytes.Buffer
	form := multipart.NewWriter(&body)
	for i := 0; i < len(pairs); i += 2 {
		part, _ := form.CreateFormFile("file", pairs[i])
		io.WriteString(part, pairs[i+1])
	}
	form.Close()
	_, page := v.do(v.request(http.MethodPost, "files", form.FormDataContentType(), &body))
	return page
}

// settle answers all that an export leaves in doubt.
func (v *visit) settle() string {
	v.answer("values.kind.failure", `"X1"`)
	return v.answer("values.kind.preventive", `"X2"`)
}

func has(t *testing.T, text string, wanted ...string) {
	t.Helper()
	for _, want := range wanted {
		if !strings.Contains(text, want) {
			t.Errorf("no %q in\n%s", want, text)
		}
	}
}

func write(t *testing.T, path, content string) string {
	t.Helper()
	if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
		t.Fatal(err)
	}
	if err := os.WriteFile(path, []byte(content), 0o777); err != nil {
		t.Fatal(err)
	}
	return path
}

func read(t *testing.T, path ...string) string {
	t.Helper()
	content, err := os.ReadFile(filepath.Join(path...))
	if err != nil {
		t.Fatal(err)
	}
	return string(content)
}

// filesIn lists all but the folders below one.
func filesIn(dir string) string {
	var names []string
	fs.WalkDir(os.DirFS(dir), ".", func(path string, entry fs.DirEntry, err error) error {
		if err == nil && !entry.IsDir() {
			names = append(names, path)
		}
		return nil
	})
	return strings.Join(names, " ")
}

func TestTheFiguresFollowEachAnswer(t *testing.T) {
	v := listen(t, Options{}).serve()
	v.drop("export.csv", export(1))
	has(t, v.answer("values.kind.failure", `"X1"`), "<dt>Machines</dt><dd>3", "<dt>Failures</dt><dd>6", "<dt>Downtime of failures, h</dt><dd>12", "Rows left out: 3 of 9")
	has(t, v.answer("values.kind.failure", `"X1"`, `"X2"`), "<dd>9 <small>was 6</small>", "<dd>18 <small>was 12</small>", "Rows left out: 0 of 9")
	has(t, v.drop("february.csv", export(2)), "<dt>Failures</dt><dd>18<") // the answer holds for the new file
	has(t, v.post("remove", url.Values{"name": {"february.csv"}}), "<dt>Failures</dt><dd>9<")
	has(t, v.post("language", url.Values{"language": {"uk"}}), `<html lang="uk">`, "<dt>Відмови</dt><dd>9<")
}

func TestNothingIsSavedOverAGuessOrARefusedAnswer(t *testing.T) {
	v := listen(t, Options{}).serve()
	v.drop("export.csv", export(1))
	has(t, v.post("save", nil), "First answer:")
	v.settle()
	has(t, v.answer("downtime_cost", "1,500"), `role="alert"`, `value="1,500"`)
	has(t, v.post("save", nil), "First answer:")
	if files := filesIn(v.dir); files != "records/export.csv" {
		t.Errorf("there are %s", files)
	}
	v.answer("downtime_cost", "1 500,5")
	has(t, v.post("save", nil), "Saved as")
	has(t, read(t, v.dir, "study.yaml"), "downtime_cost: 1500.5")
}

func TestTheSavedStudyTakesNextMonthsFile(t *testing.T) {
	v := listen(t, Options{}).serve()
	v.drop("export.csv", export(1))
	v.settle()
	has(t, v.post("save", nil), "fleetlife report ", "Put later exports into")
	has(t, v.get("brief/report.pdf")[:5], "%PDF")
	write(t, filepath.Join(v.dir, "records", "another name.csv"), export(2))
	data, err := ingest.Load(ingest.Request{Inputs: []string{v.dir}})
	if err != nil || len(data.Files) != 2 {
		t.Errorf("got %v from\n%s", err, read(t, v.dir, "study.yaml"))
	}
}

func TestASecondRunStartsFromTheSavedAnswers(t *testing.T) {
	first := listen(t, Options{}).serve()
	first.drop("export.csv", export(1))
	first.settle()
	first.post("save", nil)
	first.post("finish", nil)
	first.wait()
	study := filepath.Join(first.dir, "study.yaml")
	write(t, study, read(t, study)+"# by the manual\nservices: [{name: TO-1, every_days: 30, includes: []}]\ntitle: Loaders\n")

	v := listen(t, Options{Dir: first.dir}).serve()
	has(t, v.get(""), "<dt>Failures</dt><dd>6<", `value="TO-1"`, `value="30"`)
	has(t, v.drop("february.csv", export(2)), "<dt>Failures</dt><dd>12<")
	v.answer("services", "TO-1", "", "30", "", "", "TO-2", "500", "", "TO-1", "big, major", "", "", "", "", "")
	has(t, v.post("save", nil), "Saved as")
	has(t, read(t, study), "# by the manual", "title: Loaders", "TO-2", "[big, major]")
	if data, err := ingest.Load(ingest.Request{Study: study}); err != nil || len(data.Files) != 2 || data.Study.Services[1].Every != 500 {
		t.Errorf("got %v from\n%s", err, read(t, study))
	}
}

func TestAnEmptyFieldRemovesItsKey(t *testing.T) {
	dir := t.TempDir()
	study := write(t, filepath.Join(dir, "study.yaml"), "currency: EUR\nservices: [{name: TO-1, every: 125}]\ndowntime_cost: {default: 40, LD-01: 60}\n")
	v := listen(t, Options{Dir: dir, Files: []string{write(t, filepath.Join(dir, "export.csv"), export(1))}}).serve()
	v.settle()
	v.answer("currency", "")
	v.answer("services", "", "", "", "", "")
	has(t, v.post("save", nil), "Saved as")
	if has(t, read(t, study), "LD-01: 60"); strings.Contains(read(t, study), "currency") || strings.Contains(read(t, study), "services") {
		t.Errorf("got\n%s", read(t, study))
	}
}
