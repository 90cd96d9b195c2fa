package web

import (
	"fmt"
	"net"
	"net/http"
	"net/http/httptest"
	"net/url"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
	"time"
)

func (v *visit) token() string { return strings.Trim(strings.TrimPrefix(v.Address, v.origin()), "/") }

func TestItListensOnLoopbackWithATokenOfItsOwn(t *testing.T) {
	v, other := listen(t, Options{}).serve(), listen(t, Options{}).serve()
	if !v.listener.Addr().(*net.TCPAddr).IP.IsLoopback() {
		t.Errorf("it listens on %s", v.listener.Addr())
	}
	if len(v.token()) < 26 || v.token() == other.token() { // 128 bits, in base 32
		t.Errorf("the tokens are %s and %s", v.token(), other.token())
	}
}

func TestOnlyThePagesOwnRequestsAreAnswered(t *testing.T) {
	v := listen(t, Options{}).serve()
	v.drop("export.csv", export(1))
	_, port, _ := net.SplitHostPort(v.listener.Addr().String())
	token := func(with string) func(*http.Request) {
		return func(r *http.Request) { r.URL.Path = strings.Replace(r.URL.Path, "/"+v.token(), with, 1) }
	}
	origin := func(with string) func(*http.Request) { return func(r *http.Request) { r.Header.Set("Origin", with) } }
	// Only headers change: each request still goes to this test's own listener.
	for name, change := range map[string]func(*http.Request){
		"no token":       token(""),
		"a wrong token":  token("/" + strings.Repeat("A", 26)),
		"half the token": token("/" + v.token()[:13]),
		"a longer token": token("/" + v.token() + "A"),
		"another host": func(r *http.Request) {
			r.Host = "site.invalid:" + port
			r.Header.Set("Origin", "http://"+r.Host)
		},
		"another origin":         origin("http://site.invalid"),
		"another port as origin": origin(v.origin() + "0"),
		"a local file as origin": origin("null"),
		"a form with no origin":  func(r *http.Request) { r.Method = http.MethodPost; r.Header.Del("Origin") },
	} {
		for _, r := range []*http.Request{v.request(http.MethodGet, "", "", nil), v.form("remove", url.Values{"name": {"export.csv"}}), v.form("finish", nil)} {
			change(r)
			if status, page := v.do(r); status != http.StatusForbidden || strings.Contains(page, "LD-01") {
				t.Errorf("%s, %s: status %d", name, r.URL.Path, status)
			}
		}
	}
	has(t, v.get(""), "LD-01")
}

func TestTheTokenIsOnNoCommandLine(t *testing.T) {
	if runtime.GOOS != "linux" {
		t.Skip("the stand-in for the desktop's opener is for Linux")
	}
	tools := t.TempDir()
	write(t, filepath.Join(tools, "xdg-open"), "#!/bin/sh\necho \"$@\" > \"$0.arguments\"\n")
	t.Setenv("PATH", tools)
	v := listen(t, Options{})
	if err := v.Open(); err != nil {
		t.Fatal(err)
	}
	var arguments []byte
	for deadline := time.Now().Add(time.Minute); len(arguments) == 0 && time.Now().Before(deadline); time.Sleep(5 * time.Millisecond) {
		arguments, _ = os.ReadFile(filepath.Join(tools, "xdg-open.arguments"))
	}
	file := strings.TrimSpace(string(arguments))
	if info, err := os.Stat(file); err != nil || strings.Contains(file, v.token()) || info.Mode().Perm() != 0o600 {
		t.Fatalf("the browser was given %q: %v, %v", file, info, err)
	}
	has(t, read(t, file), "url="+v.Address)
	if v.serve().get(""); filesIn(v.dir) != "" {
		t.Errorf("once the browser has come, there is still %s", filesIn(v.dir))
	}
}

func TestUploadsAreLimited(t *testing.T) {
	v := listen(t, Options{}).serve()
	large := export(1) + strings.Repeat("\n", 6000)
	v.drop("a.csv", large)
	has(t, v.drop("small.csv", export(2), "b.csv", large), "b.csv&#34; was not taken: the page takes")
	var many []string
	for i := range mostFiles {
		many = append(many, fmt.Sprint(i, ".csv"), "x")
	}
	has(t, v.drop(many...), "was not taken: the page takes")
	if files := filesIn(v.dir); files != "records/a.csv" {
		t.Errorf("there are %s", files)
	}
	r := v.form("answer", url.Values{"key": {"currency"}, "value": {strings.Repeat("x", mostFormBytes)}})
	if status, _ := v.do(r); status != http.StatusBadRequest {
		t.Errorf("a huge answer has the status %d", status)
	}
}

func TestOnlyTheNamedFilesAndTheFolderAreTouched(t *testing.T) {
	top := t.TempDir()
	named, private := write(t, filepath.Join(top, "named.csv"), export(1)), write(t, filepath.Join(top, "private.csv"), "secret")
	kept := write(t, filepath.Join(top, "fleet", "records", "kept.csv"), "kept")
	v := listen(t, Options{Dir: filepath.Join(top, "fleet"), Files: []string{named}}).serve()
	for _, name := range []string{`..\up.csv`, "..", ".hidden.csv", "study.yaml", "kept.csv"} {
		has(t, v.drop(name, export(2)), "was not taken")
	}
	v.drop("../../up.csv", export(2))
	for _, name := range []string{"kept.csv", "../../private.csv", named} {
		v.post("remove", url.Values{"name": {name}})
	}
	// The first is a key of the study that the page does not ask; the second is no option.
	has(t, v.answer("report.logo", private), "Please answer it again")
	has(t, v.answer("columns.unit", `{from: file}`), "Please answer it again")
	for _, path := range []string{"records/kept.csv", "brief/..%2F..%2Fprivate.csv", "page.html"} {
		if status, _ := v.do(v.request(http.MethodGet, path, "", nil)); status != http.StatusNotFound {
			t.Errorf("%s has the status %d", path, status)
		}
	}
	if files := filesIn(top); files != "fleet/records/kept.csv fleet/records/up.csv named.csv private.csv" || read(t, kept) != "kept" {
		t.Errorf("there are %s", files)
	}
}

func TestALinkDoesNotLeadAnUploadOut(t *testing.T) {
	dir, outside := t.TempDir(), t.TempDir()
	if err := os.Symlink(outside, filepath.Join(dir, "records")); err != nil {
		t.Skip(err)
	}
	has(t, listen(t, Options{Dir: dir}).serve().drop("export.csv", export(1)), "could not be written")
	if files := filesIn(outside); files != "" {
		t.Errorf("outside there is %s", files)
	}
}

func TestAFileThatIsNotReadIsNotKept(t *testing.T) {
	v := listen(t, Options{}).serve()
	v.drop("export.csv", export(1))
	has(t, v.drop("scan.pdf", "%PDF-1.4"), `role="alert"><p>`, "scan.pdf", "LD-01")
	if files := filesIn(v.dir); files != "records/export.csv" {
		t.Errorf("there are %s", files)
	}
}

func TestItEndsWhenDone(t *testing.T) {
	v := listen(t, Options{}).serve()
	v.drop("export.csv", export(1))
	v.settle()
	v.post("save", nil)
	v.drop("unsaved.csv", export(2))
	has(t, v.post("finish", nil), "The set-up has ended")
	if outcome := v.wait(); outcome.Saved == nil || outcome.Idle || outcome.Reading.Failures != 6 || filesIn(v.dir) != "records/export.csv study.yaml" {
		t.Errorf("got %+v, and the files %s", outcome, filesIn(v.dir))
	}
	if v.listener.Close() == nil {
		t.Error("the port was still open")
	}
}

func TestItEndsWhenIdleThoughStrangersKnock(t *testing.T) {
	v := listen(t, Options{}).serve()
	v.drop("export.csv", export(1))
	v.mu.Lock()
	v.desk.Idle = 300 * time.Millisecond // only now, so that a slow machine has had time to drop the file
	v.mu.Unlock()
	v.get("")
	ended := make(chan Outcome)
	go func() { ended <- v.wait() }()
	for deadline := time.After(time.Minute); ; {
		select {
		case outcome := <-ended:
			if _, err := os.Stat(v.dir); !outcome.Idle || outcome.Saved != nil || err == nil {
				t.Errorf("got %+v; of the folder, which nobody saved: %v", outcome, err)
			}
			return
		case <-time.After(50 * time.Millisecond):
			v.handler.ServeHTTP(httptest.NewRecorder(), httptest.NewRequest(http.MethodGet, v.origin()+"/", nil))
		case <-deadline:
			t.Fatal("it has not ended")
		}
	}
}

func TestCellsStayText(t *testing.T) {
	const markup = `<b id='x'>`
	v := listen(t, Options{}).serve()
	log := strings.NewReplacer("X2", markup, "Description", markup, "LD-03", markup).Replace(export(1))
	for _, page := range []string{v.drop(markup+".csv", log), v.answer("values.kind.failure", `"X1"`), v.answer("downtime_cost", `">`+markup)} {
		if has(t, page, "&lt;b id="); strings.Contains(page, "<b id") {
			t.Errorf("a cell became markup in\n%s", page)
		}
	}
}
