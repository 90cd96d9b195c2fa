package templates

import (
	"cmp"
	"errors"
	"flag"
	"maps"
	"os"
	"slices"
	"strings"
	"testing"
)

var release = flag.Bool("release", false, "add the present keys and placeholders to released.txt")

func TestMain(m *testing.M) {
	if flag.Parse(); *release {
		keys := released()
		for key, text := range english() {
			keys[key] = slices.Compact(slices.Sorted(slices.Values(append(placeholders(text), keys[key]...))))
		}
		list := "# The wording keys that users could override in a release, each with its placeholders.\n" +
			"# At a release, \"go test ./templates -release\" adds to it. Nothing is ever removed.\n"
		for _, key := range slices.Sorted(maps.Keys(keys)) {
			list += strings.Join(append([]string{key}, keys[key]...), " ") + "\n"
		}
		if err := os.WriteFile("released.txt", []byte(list), 0o666); err != nil {
			panic(err)
		}
	}
	m.Run()
}

// using is an override that asks for every one of the placeholders.
func using(names []string) string {
	text := "ours"
	for _, name := range names {
		text += " {" + name + "}"
	}
	return text
}

func TestEveryReleasedOverrideIsUsedOrSetAside(t *testing.T) {
	if len(released()) < 1000 {
		t.Fatalf("released.txt has %d keys", len(released()))
	}
	// The old names go to a catalog of their own, or the new ones would win over them.
	catalogs := map[bool]*Catalog{false: load(t, "en"), true: load(t, "en")}
	for key, names := range released() {
		to := renamings()[key].To
		c := catalogs[to != ""]
		if err := c.Override(key, using(names)); err != nil {
			t.Errorf("%s no longer loads: %v", key, err)
		}
		if used := strings.HasPrefix(c.entries[cmp.Or(to, key)], "ours"); used == slices.Contains(c.SetAside(), key) {
			t.Errorf("%s: used is %v, and so is set aside", key, used)
		}
	}
}

func TestRenamingsLeadFromReleasedNamesToPresentOnes(t *testing.T) {
	for old, r := range renamings() {
		names, ok := released()[old]
		present, exists := english()[cmp.Or(r.To, old)]
		if _, stays := english()[old]; !ok || !exists || stays && r.To != "" {
			t.Errorf("%s: it must have been released, and %q must exist in its place", old, r.To)
		}
		for from, to := range r.Placeholders {
			if !slices.Contains(names, from) || slices.Contains(placeholders(present), from) || to != "" && !slices.Contains(placeholders(present), to) {
				t.Errorf("%s: {%s} cannot become {%s} in %q", old, from, to, present)
			}
		}
	}
}

func TestOldOverridesAreCarriedOver(t *testing.T) {
	c := load(t, "en", folderWith(t, "en.yaml", `spares.finding.order: "Buy {n} {n|piece|pieces}."`))
	if got := c.Text("finding.order", Values{Numbers: map[string]float64{"quantity": 2}}); got != "Buy 2 pieces." || len(c.SetAside()) > 0 {
		t.Errorf("got %q, and %q set aside", got, c.SetAside())
	}
}

func TestTheNewNameWinsOverTheOld(t *testing.T) {
	for _, content := range []string{"spares.finding.order: old\nfinding.order: new", "finding.order: new\nspares.finding.order: old"} {
		c := load(t, "en", folderWith(t, "en.yaml", content))
		if got := c.Text("finding.order", Values{}); got != "new" || !slices.Equal(c.SetAside(), []string{"spares.finding.order"}) {
			t.Errorf("%q: got %q, and %q set aside", content, got, c.SetAside())
		}
	}
}

func TestRetiredWordingIsSetAsideButAMistakeIsAFault(t *testing.T) {
	c := load(t, "en")
	c.english = map[string]string{"title.units": "Units"} // title.default is gone, and so is {n}
	if err := errors.Join(c.Override("title.default", "Ours"), c.Override("title.units", "{n} tractors")); err != nil {
		t.Fatal(err)
	}
	if want := []string{"title.default", "title.units"}; !slices.Equal(c.SetAside(), want) {
		t.Errorf("got %q, want %q", c.SetAside(), want)
	}
	if c.Override("title.defalt", "Ours") == nil || c.Override("title.units", "{m} tractors") == nil {
		t.Error("what no release had was accepted")
	}
}
