package outline

import (
	"strings"
	"testing"
)

func rewritten(t *testing.T, source string, edit func(*Node)) string {
	t.Helper()
	old, fault := Parse(source)
	if fault != nil {
		t.Fatal(fault)
	}
	edited := old.Clone()
	edit(edited)
	text := Rewrite(source, old, edited)
	if again, fault := Parse(text); fault != nil || again.JSON() != edited.JSON() {
		t.Errorf("%v: this does not say %s:\n%s", fault, edited.JSON(), text)
	}
	return text
}

func TestRewritingKeepsTheRestAndEveryComment(t *testing.T) {
	const source = `# head
title:   'Mill # 2'   # as on the gate

inputs:   # ours
- path: a.csv  # from the planner
  # the unit was checked
  columns: {unit: A, date: B}  # by hand
  decimal: comma # going
  values:
    kind:
      failure:
      - X  # forced
      - Y

# spares
spares: {horizon:   100}
`
	const want = `# head
title:   'Mill # 2'   # as on the gate

inputs:  # ours
  - path: a.csv  # from the planner
    # the unit was checked
    columns:  # by hand
      unit: C
      date: B
    # going
    values:
      kind:
        failure:
          - X  # forced
          - Y

# spares
spares: {horizon:   100}
hours_per_day: 8
`
	edit := func(n *Node) {
		n.Get("inputs").Items[0].Set(Text("C"), "columns", "unit")
		n.Get("inputs").Items[0].Delete("decimal")
		n.Set(Text("8"), "hours_per_day")
	}
	for _, end := range []string{"\n", "\r\n"} {
		if got := rewritten(t, strings.ReplaceAll(source, "\n", end), edit); got != strings.ReplaceAll(want, "\n", end) {
			t.Errorf("got\n%s", got)
		}
	}
	if got := rewritten(t, source, func(*Node) {}); got != source {
		t.Errorf("with no edit, got\n%s", got)
	}
}

func TestRewritingOtherStylesOfYAML(t *testing.T) {
	for _, source := range []string{
		"", "# mine\n", "{title: a, inputs: [a.csv]} # mine\n", "---\n# mine\n  title: a\n  inputs: a.csv\n",
		"# mine\ninputs:\n- &a {path: a.csv}\ntitle: |\n  two\n  # lines", "# mine\ntitle: a\n...\n",
		"# mine\ninputs:\n- {path: &name a.csv}\ntitle: *name\n",
	} {
		got := rewritten(t, source, func(n *Node) { n.Set(ListOf(MapOf("path", Text("b.csv"))), "inputs") })
		if strings.Count(got, "# mine") != strings.Count(source, "# mine") {
			t.Errorf("%q became %q", source, got)
		}
	}
}

func TestAnyTextIsWrittenAsItIs(t *testing.T) {
	for _, text := range []string{"", "*", "null", "~", "no", "007", "1e3", "a: b", "a #b", "- a", "a - b", " a", "{a}", "a,b", `"\`, "a\nb", "Вид\u00a0робіт", "\u202e", "2026-01-01", "<<x", "🔧"} {
		rewritten(t, "", func(n *Node) {
			n.Set(ListOf(Text(text)), "a", text)
			n.Set(&Node{Kind: Scalar, Text: text, Comment: text + "\nb: c"}, "c")
		})
	}
}
