package webpage

import (
	"context"
	"fmt"
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/cdproto/log"
	"github.com/chromedp/cdproto/network"
	"github.com/chromedp/cdproto/runtime"
	"github.com/chromedp/chromedp"

	"fleetlife/report/internal/document"
	"fleetlife/report/internal/specimen"
)

// A tab is a real browser, with what its page has logged and asked for.
type tab struct {
	t   *testing.T
	ctx context.Context

	mu                 sync.Mutex
	messages, requests []string
}

func newTab(t *testing.T) *tab {
	var path string
	for _, name := range []string{"chromium", "chromium-browser", "google-chrome"} {
		if found, err := exec.LookPath(name); err == nil && path == "" {
			path = found
		}
	}
	if path == "" {
		t.Skip("the page is not tried in a browser: there is no chromium or google-chrome on PATH")
	}
	options := append(chromedp.DefaultExecAllocatorOptions[:], chromedp.ExecPath(path), chromedp.DisableGPU,
		chromedp.Flag("disable-quic", true), chromedp.Flag("disable-component-update", true))
	if os.Geteuid() == 0 { // Chromium does not start as root with its sandbox
		options = append(options, chromedp.NoSandbox)
	}
	ctx, stop := context.WithTimeout(context.Background(), 3*time.Minute)
	t.Cleanup(stop)
	ctx, stop = chromedp.NewExecAllocator(ctx, options...)
	t.Cleanup(stop)
	ctx, stop = chromedp.NewContext(ctx)
	t.Cleanup(stop)
	b := &tab{t: t, ctx: ctx}
	b.check(chromedp.Listen(ctx, b.note))
	return b
}

// note takes an event, of whichever type chromedp gives.
func (b *tab) note(event any) {
	b.mu.Lock()
	defer b.mu.Unlock()
	switch e := event.(type) {
	case *network.EventRequestWillBeSent:
		if !strings.HasPrefix(e.Request.URL, "data:") {
			b.requests = append(b.requests, e.Request.URL)
		}
	case *log.EventEntryAdded:
		b.messages = append(b.messages, e.Entry.Text)
	case *runtime.EventExceptionThrown:
		b.messages = append(b.messages, e.ExceptionDetails.Text)
	case *runtime.EventConsoleAPICalled:
		b.messages = append(b.messages, fmt.Sprint("console.", e.Type))
	}
}

func (b *tab) check(err error) {
	b.t.Helper()
	if err != nil {
		b.t.Fatal(err)
	}
}

func (b *tab) texts(expression string) []string {
	b.t.Helper()
	texts, err := chromedp.Run(b.ctx, chromedp.Evaluate[[]string](expression))
	b.check(err)
	return texts
}

// overflowing lists what sticks out of the window, other than inside a box that scrolls.
const overflowing = `[document.documentElement, ...document.querySelectorAll("body *:not(.scroll *, .drawing *, svg *)")]
	.filter(e => Math.max(e.getBoundingClientRect().right, e.closest("body") ? 0 : e.scrollWidth) > 375.5)
	.map(e => e.tagName + " " + e.textContent.slice(0, 40))`

// inaccessible lists the pictures that a screen reader cannot name, and the boxes
// that a keyboard cannot scroll.
const inaccessible = `[...document.querySelectorAll("body *:not(svg *)")]
	.filter(e => e.matches("svg") ? !e.querySelector("title").textContent.trim() : getComputedStyle(e).overflowX == "auto" && e.tabIndex < 0)
	.map(e => e.outerHTML.slice(0, 60))`

// hues gives each tile's change with the colour in which it is painted.
const hues = `[...document.querySelectorAll(".tiles p")].filter(p => p.textContent.includes("on 2024")).map(p => {
	const [r, g, b] = getComputedStyle(p).color.match(/\d+/g).map(Number);
	return p.textContent + (g > r + 50 && g > b ? " green" : r > g + 50 ? " red" : " grey");
})`

func TestInABrowser(t *testing.T) {
	b := newTab(t)
	d := specimen.Report("uk", slices.Concat(markupNames, specimen.Hostile))
	day := func(year int) document.Cell {
		return document.Cell{Date: time.Date(year, time.Month(2030-year), 1, 0, 0, 0, 0, time.UTC)}
	}
	d.Sections = append(d.Sections, document.Section{Title: "last", Blocks: []document.Block{document.Table{
		Columns: []document.Column{{Header: "unit"}, {Header: "hours"}, {Header: "date"}},
		Rows: [][]document.Cell{
			{{Text: "T-10"}, {Value: new(9.5)}, day(2024)}, {{Text: "T-9"}, {}, day(2025)},
			{{Text: "T-100"}, {Value: new(1200.0)}, day(2023)}, {{Text: "T-1"}, {Value: new(3e-7)}, day(2022)},
		},
	}}})
	path := filepath.Join(t.TempDir(), "report.html")
	b.check(os.WriteFile(path, render(t, d), 0o666))
	address := (&url.URL{Scheme: "file", Path: filepath.ToSlash(path)}).String()
	b.check(chromedp.Do(b.ctx, chromedp.EmulateViewport(375, 700), chromedp.Navigate(address)))

	if wide := b.texts(overflowing); len(wide) > 0 {
		t.Errorf("at 375 px these overflow: %q", wide)
	}
	if closed := b.texts(inaccessible); len(closed) > 0 {
		t.Errorf("these have no name, or scroll and take no focus: %q", closed)
	}
	if got, want := b.texts(hues), []string{"up 0.4 points on 2024 green", "down 12% on 2024 red"}; !slices.Equal(got, want) {
		t.Errorf("the changes are %q, want %q", got, want)
	}
	headings := b.texts(`[document.title, ...[...document.querySelectorAll("h3")].map(h => h.textContent)]`)
	if headings[0] != d.Title || !slices.Equal(headings[1:1+len(markupNames)], markupNames) {
		t.Errorf("the names did not stay text: %q", headings)
	}
	const table, firstColumn = "section:last-of-type table", `[...document.querySelectorAll("section:last-of-type td:first-child")].map(c => c.textContent)`
	for _, click := range []struct {
		column int
		want   string
	}{{2, "T-1 T-10 T-100 T-9"}, {2, "T-100 T-10 T-1 T-9"}, {1, "T-1 T-9 T-10 T-100"}, {3, "T-1 T-100 T-10 T-9"}} {
		b.check(chromedp.Do(b.ctx, chromedp.Click(chromedp.CSS(fmt.Sprintf("%s th:nth-child(%d) button", table, click.column)))))
		if got := strings.Join(b.texts(firstColumn), " "); got != click.want {
			t.Errorf("sorted by column %d: got %s, want %s", click.column, got, click.want)
		}
	}
	b.mu.Lock()
	if len(b.messages) > 0 || !slices.Equal(b.requests, []string{address}) {
		t.Errorf("the console has %q, and the requests were %q", b.messages, b.requests)
	}
	b.mu.Unlock()

	_, err := chromedp.Call(b.ctx, emulation.SetScriptExecutionDisabled, emulation.SetScriptExecutionDisabledParams{Value: true})
	b.check(err)
	b.check(chromedp.Do(b.ctx, chromedp.Navigate(address)))
	if rows, buttons := b.texts(firstColumn), b.texts(`[...document.querySelectorAll("button")].map(e => e.textContent)`); len(rows) != 4 || len(buttons) > 0 {
		t.Errorf("with scripts off there are the rows %q and %d idle buttons", rows, len(buttons))
	}
}
