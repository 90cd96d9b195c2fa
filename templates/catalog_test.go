package templates

import (
	"errors"
	"os"
	"path/filepath"
	"slices"
	"testing"
	"time"
)

func load(t *testing.T, lang string, dirs ...string) *Catalog {
	t.Helper()
	c, err := Load(lang, dirs...)
	if err != nil {
		t.Fatal(err)
	}
	return c
}

func folderWith(t *testing.T, name, content string) string {
	t.Helper()
	dir := t.TempDir()
	if err := os.WriteFile(filepath.Join(dir, name), []byte(content), 0o666); err != nil {
		t.Fatal(err)
	}
	return dir
}

func TestPlurals(t *testing.T) {
	for lang, want := range map[string]map[float64]string{
		"en": {0: "0 units", 1: "1 unit", 2: "2 units", 21: "21 units", 1.5: "1.5 units"},
		"uk": {0: "0 машин", 1: "1 машина", 3: "3 машини", 5: "5 машин", 11: "11 машин", 21: "21 машина", 112: "112 машин", 104: "104 машини"},
	} {
		c := load(t, lang)
		for n, text := range want {
			if got := c.Text("title.units", Values{Numbers: map[string]float64{"n": n}}); got != text {
				t.Errorf("%s, %v: got %q, want %q", lang, n, got, text)
			}
		}
	}
}

func TestLocalForms(t *testing.T) {
	en, uk := load(t, "en"), load(t, "uk")
	day := time.Date(2025, time.December, 3, 0, 0, 0, 0, time.UTC)
	for _, pair := range [][2]string{
		{en.Decimal(1234567.891, 2), "1,234,567.89"},
		{uk.Decimal(-1234.5, 1), "-1\u00a0234,5"},
		{en.Decimal(-0.001, 1), "0.0"},
		{en.Date(day), "3 Dec 2025"},
		{uk.Date(day), "03.12.2025"},
		{uk.Month(day), "грудень 2025"},
		{en.number(1150), "1150"},
		{en.number(123456.7), "123,456.7"},
		{en.number(100 * 0.07), "7"},
		{uk.number(10.0 / 3), "3,333"},
	} {
		if pair[0] != pair[1] {
			t.Errorf("got %q, want %q", pair[0], pair[1])
		}
	}
}

func TestUsersTextIsNotAPlaceholder(t *testing.T) {
	got := load(t, "en").Text("groups.caption", Values{Texts: map[string]string{"name": "{name} $1"}})
	if want := "{name} $1: lives by group"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestOverride(t *testing.T) {
	c := load(t, "en", folderWith(t, "en.yaml", "\ufeff# ours\r\ntitle.units: \"{n} {n|tractor|tractors}\"\r\n"))
	if got := c.Text("title.units", Values{Numbers: map[string]float64{"n": 2}}); got != "2 tractors" {
		t.Errorf("got %q", got)
	}
	if got := load(t, "en").Text("title.units", Values{Numbers: map[string]float64{"n": 2}}); got != "2 units" {
		t.Errorf("the override leaked into another catalog: %q", got)
	}
}

func TestNewLanguageIsOneFile(t *testing.T) {
	if _, err := Load("pl"); !errors.Is(err, ErrLanguage) {
		t.Fatalf("got %v", err)
	}
	c := load(t, "pl", folderWith(t, "pl.yaml", `title.units: "{n} {n|maszyna|maszyny|maszyn}"`))
	if got := c.Text("title.units", Values{Numbers: map[string]float64{"n": 22}}); got != "22 maszyny" {
		t.Errorf("got %q", got)
	}
	if c.Text("section.fleet", Values{}) != "Fleet" || !slices.Contains(c.Untranslated(), "section.fleet") {
		t.Error("English does not stand in openly")
	}
}

func TestFaultsHaveTheirLine(t *testing.T) {
	for content, want := range map[string]Fault{
		"level: x\nsection.flet: y": {Line: 2, Key: "template.key", Detail: "section.fleet"},
		"title.units: \"{count}\"":  {Line: 1, Key: "template.placeholder"},
		"\nlevel: [a, b]":           {Line: 2, Key: "template.text"},
		"- a\n- b":                  {Line: 1, Key: "template.syntax"},
		"level: a\nlevel: b":        {Line: 2, Key: "template.syntax"},
	} {
		_, err := Load("en", folderWith(t, "en.yaml", content))
		got, ok := errors.AsType[*Fault](err)
		if !ok || got.Line != want.Line || got.Key != want.Key || want.Detail != "" && got.Detail != want.Detail {
			t.Errorf("%q: got %v, want %v", content, err, &want)
		}
	}
}

func TestLayout(t *testing.T) {
	dir := folderWith(t, "report.yaml", "organisation: Agro\nlogo: logo.png\nsections: [spares, summary]\n")
	got, err := LoadLayout(dir)
	if err != nil || got.Organisation != "Agro" || got.Logo != filepath.Join(dir, "logo.png") || !slices.Equal(got.Sections, []string{"spares", "summary"}) {
		t.Errorf("got %+v, %v", got, err)
	}
	_, err = LoadLayout(folderWith(t, "report.yaml", "organisation: Agro\nsections: [sumary]\n"))
	if fault, ok := errors.AsType[*Fault](err); !ok || fault.Line != 2 || fault.Name != "sumary" {
		t.Errorf("got %v", err)
	}
}
