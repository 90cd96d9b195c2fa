package web

import (
	"context"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
)

// A browser is Chromium, worked from the keyboard.
type browser struct {
	t   *testing.T
	ctx context.Context
}

func newBrowser(t *testing.T) browser {
	names := []string{"chromium", "chromium-browser", "google-chrome"}
	i := slices.IndexFunc(names, func(name string) bool { _, err := exec.LookPath(name); return err == nil })
	if i < 0 {
		t.Skip("the set-up is not tried in a browser: there is no chromium or google-chrome on PATH")
	}
	limited, cancel := context.WithTimeout(t.Context(), 3*time.Minute)
	allocator, release := chromedp.NewExecAllocator(limited, append(chromedp.DefaultExecAllocatorOptions[:], chromedp.ExecPath(names[i]),
		chromedp.DisableGPU, chromedp.Flag("disable-component-update", true), chromedp.Flag("no-sandbox", os.Geteuid() == 0))...)
	tab, closeTab := chromedp.NewContext(allocator)
	t.Cleanup(func() { closeTab(); release(); cancel() })
	return browser{t, tab}
}

func (b browser) do(steps ...chromedp.Action[chromedp.Void]) {
	b.t.Helper()
	if err := chromedp.Do(b.ctx, steps...); err != nil {
		b.t.Fatal(err)
	}
}

// holds is false too while a page is giving way to the next.
func (b browser) holds(condition string) bool {
	ok, _ := chromedp.Run(b.ctx, chromedp.Evaluate[bool]("Boolean("+condition+")"))
	return ok
}

func (b browser) await(condition string) {
	b.t.Helper()
	for !b.holds(`document.readyState == "complete" && !document.body.hasAttribute("aria-busy") && ` + condition) {
		if time.Sleep(20 * time.Millisecond); b.ctx.Err() != nil {
			b.t.Fatalf("it never came to %s", condition)
		}
	}
}

// press tabs on to an element, and types there.
func (b browser) press(selector, keys string) {
	b.t.Helper()
	for range 200 {
		if b.holds("document.activeElement.matches(`" + selector + "`)") {
			b.do(chromedp.KeyEvent(keys))
			return
		}
		b.do(chromedp.KeyEvent(kb.Tab))
	}
	b.t.Fatalf("the keyboard does not reach %s", selector)
}

func TestFromTheFileToTheBriefInABrowser(t *testing.T) {
	b, v := newBrowser(t), listen(t, Options{})
	const markup = `<img src=x onerror=document.title=1>`
	file := write(t, filepath.Join(t.TempDir(), "export.csv"), strings.ReplaceAll(export(1), "LD-03", markup))
	redirect, err := writeRedirect(v.dir, v.Address)
	if err != nil {
		t.Fatal(err)
	}
	v.serve()
	b.do(chromedp.Navigate("file://" + filepath.ToSlash(redirect)))
	b.await(`document.getElementById("files")`)
	b.do(chromedp.SetUploadFiles(chromedp.CSS("#files"), []string{file}))
	b.await(`document.querySelector(".sheet").textContent.includes("` + markup + `") && document.getElementById("save").disabled`)

	const failures = `document.querySelectorAll("#reading dd")[1].textContent`
	b.press(`form:has([value="values.kind.failure"]) [value*=X1]`, " ")
	b.await(failures + ` == "6" && document.activeElement.checked`)
	b.press(`form:has([value="values.kind.failure"]) [value*=X2]`, " ")
	b.await(failures + ` == "9 was 6"`)
	b.do(chromedp.KeyEvent(" ")) // the focus has stayed on it
	b.await(failures + ` == "6 was 9"`)
	b.press(`form:has([value="values.kind.preventive"]) [value*=X2]`, " ")
	b.await(`!document.getElementById("save").disabled`)

	b.press("#last-summary", kb.Enter)
	b.press(".fields input", "TO-1"+kb.Tab+kb.Tab+"30")
	b.press(`form:has([value=currency]) [type=text]`, "UAH") // each is sent as it is left
	b.press("#save", "")
	b.await(`document.querySelectorAll("#last .done").length == 2`)
	if !b.holds(`!document.images.length && performance.getEntriesByType("resource").every(r => r.name.startsWith("` + v.Address + `"))`) {
		t.Error("a cell became markup, or the page asked for something from elsewhere")
	}
	b.do(chromedp.KeyEvent(kb.Enter))
	b.await(`document.querySelector("iframe").contentDocument.body.innerText.includes("had 6 failures")`)
	has(t, read(t, v.dir, "study.yaml"), "failure: [X1]", "preventive: [X2]", "every_days: 30", "currency: UAH")

	b.press("#finish", kb.Enter)
	b.await(`document.body.innerText.includes("has ended")`)
	if v.wait().Saved == nil {
		t.Error("the command is not told of the study")
	}
}
