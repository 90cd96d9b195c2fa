package main

import (
	"cmp"
	"encoding/json"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"

	"github.com/goccy/go-yaml"
	"github.com/spf13/cobra"
	"golang.org/x/term"

	"fleetlife/cmd/fleetlife/internal/setup"
	"fleetlife/cmd/fleetlife/internal/web"
	"fleetlife/ingest"
	"fleetlife/ingest/record"
)

// A fromFlag is --from, whose files after the first come as arguments: only their place
// tells them from DIR.
type fromFlag struct {
	paths      []string
	argsBefore int
}

func newFromFlag(c *console, cmd *cobra.Command) *fromFlag {
	f := &fromFlag{}
	cmd.Flags().Func("from", c.say("cli.flag.from"), func(path string) error {
		if f.paths == nil {
			f.argsBefore = cmd.Flags().NArg()
		}
		f.paths = append(f.paths, path)
		return nil
	})
	return f
}

// split tells the folder from the files in "DIR --from A B".
func (f *fromFlag) split(c *console, args []string) (dir string, paths []string, err error) {
	switch {
	case slices.Contains(f.paths, ""):
		return "", nil, c.wrongCall("cli.empty_argument")
	case f.paths == nil:
		return append(args, ".")[0], nil, c.atMost(1)(nil, args)
	case f.argsBefore == 0:
		return ".", slices.Concat(f.paths, args), nil
	}
	return args[0], slices.Concat(f.paths, args[1:]), nil
}

// A setupRun is one call of the setup command.
type setupRun struct {
	*console
	dir                           string
	files, answers                []string
	asJSON, accept, terminal, web bool
}

func setupCommand(c *console) *cobra.Command {
	cmd := &cobra.Command{
		Use:               "setup [DIR] [--from FILE...]",
		Short:             c.say("cli.setup.short"),
		Long:              c.say("cli.setup.long"),
		Example:           c.say("cli.setup.examples"),
		Args:              c.refuseEmpty,
		ValidArgsFunction: cobra.FixedCompletions(nil, cobra.ShellCompDirectiveDefault),
	}
	r, from, flags := &setupRun{console: c}, newFromFlag(c, cmd), cmd.Flags()
	flags.BoolVar(&r.web, "web", false, c.say("cli.flag.web"))
	flags.BoolVar(&r.terminal, "terminal", false, c.say("cli.flag.terminal"))
	flags.BoolVar(&r.asJSON, "json", false, c.say("cli.flag.json"))
	flags.BoolVar(&r.accept, "accept", false, c.say("cli.flag.accept"))
	flags.StringArrayVar(&r.answers, "answer", nil, c.say("cli.flag.answer"))
	cmd.RunE = func(_ *cobra.Command, args []string) (err error) {
		if r.dir, r.files, err = from.split(c, args); err != nil {
			return err
		} else if len(r.ways()) > 1 {
			return c.wrongCall("cli.setup.one_way")
		}
		return r.run()
	}
	return cmd
}

// ways lists those that the flags have chosen, out of page, terminal, JSON and no asking.
func (r *setupRun) ways() []bool {
	return slices.DeleteFunc([]bool{r.web, r.terminal, r.asJSON, r.accept}, func(chosen bool) bool { return !chosen })
}

func (r *setupRun) run() error {
	if err := r.adoptLanguage(); err != nil {
		return err
	}
	// Answers that are piped in are meant for the terminal's questions.
	if r.web || len(r.ways()) == 0 && web.HasDesktop() && term.IsTerminal(int(os.Stdin.Fd())) {
		return r.browse()
	}
	session, err := r.open()
	switch {
	case err != nil:
		return err
	case r.asJSON:
		return r.printJSON(session)
	case !r.accept:
		if err := r.converse(session, os.Stdin); err != nil {
			return err
		}
	}
	return r.save(session)
}

// adoptLanguage takes up that of a saved study, where no flag overrides it.
func (r *setupRun) adoptLanguage() error {
	var top struct{ Language string }
	if text, err := os.ReadFile(setup.StudyIn(r.dir)); err != nil || yaml.Unmarshal(text, &top) != nil || top.Language != "uk" {
		return r.adopt(nil)
	}
	return r.adopt(&ingest.Study{Language: top.Language})
}

// open starts the session, and gives it the answers of the command line.
func (r *setupRun) open() (*setup.Session, error) {
	for _, answer := range r.answers {
		if key, value, _ := strings.Cut(answer, "="); key == "" || strings.TrimSpace(value) == "" {
			return nil, r.wrongCall("cli.setup.bad_answer", "value", answer)
		}
	}
	session, err := setup.Open(r.dir, r.files, r.reporter)
	if err != nil {
		return nil, err
	}
	// Each answer is checked against those before it, so they go from the sheet to its values.
	stage := func(answer string) int {
		key, _, _ := strings.Cut(answer, "=")
		path := strings.Split(key, ".")
		if path[0] == "inputs" && len(path) > 2 {
			path = path[2:]
		}
		return 10*int(uint8(slices.Index([]string{"sheet", "header_row", "table", "columns", "values"}, path[0]))) + len(path)
	}
	slices.SortStableFunc(r.answers, func(a, b string) int { return stage(a) - stage(b) })
	for _, answer := range r.answers {
		key, value, _ := strings.Cut(answer, "=")
		if refusal, ok := errors.AsType[*ingest.Refusal](session.Answer(key, value)); ok {
			return nil, r.wrongCall("cli.setup.refused_answer", "value", answer, "text", r.reporter.Explain(refusal.Problems[0]))
		}
	}
	return session, nil
}

func (r *setupRun) printJSON(session *setup.Session) error {
	type option struct {
		Value    json.RawMessage `json:"value"`
		Label    string          `json:"label"`
		Evidence string          `json:"evidence,omitempty"`
		Samples  []string        `json:"samples,omitempty"`
		Rows     int             `json:"rows,omitempty"`
		Chosen   bool            `json:"chosen"`
	}
	type question struct {
		Key      string          `json:"key"`
		Text     string          `json:"text"`
		Why      string          `json:"why,omitempty"`
		Step     record.Step     `json:"step"`
		Form     record.Form     `json:"form"`
		Options  []option        `json:"options"`
		Fields   []record.Field  `json:"fields,omitempty"`
		Answer   json.RawMessage `json:"answer"`
		Given    bool            `json:"given"`
		Doubtful bool            `json:"doubtful"`
	}
	shown := struct {
		Questions []question    `json:"questions"`
		Reading   setup.Reading `json:"reading"`
	}{Reading: session.Reading()}
	for _, q := range session.Questions() {
		options := []option{}
		for _, o := range q.Options {
			options = append(options, option{json.RawMessage(o.Value), o.Label, o.Evidence, o.Samples, o.Rows, o.Chosen})
		}
		shown.Questions = append(shown.Questions, question{q.Key, q.Text, q.Why, q.Step, q.Form, options, q.Fields, json.RawMessage(cmp.Or(q.Answer, "null")), q.Given, q.Doubtful})
	}
	encoder := json.NewEncoder(r.stdout)
	encoder.SetIndent("", "  ")
	encoder.SetEscapeHTML(false)
	return r.unwritten(encoder.Encode(shown))
}

func (r *setupRun) save(session *setup.Session) error {
	saved, err := session.Save()
	if errors.Is(err, setup.ErrChanged) {
		return &stop{exitUnwritten, []string{r.say("cli.setup.changed", "path", setup.StudyIn(r.dir))}}
	} else if err != nil {
		return r.unwritten(err)
	} else if saved.Path == "" {
		return saved.Refusal
	}
	return r.tell(saved, session.Reading())
}

// tell says what a saved study reads, and what to do next.
func (r *setupRun) tell(saved setup.Saved, reading setup.Reading) error {
	lines := []string{r.say("cli.init.written", "files", saved.Path)}
	if saved.Guesses > 0 {
		lines = append(lines, r.count("cli.init.checks", saved.Guesses), r.say("cli.setup.confirm"), "  fleetlife setup "+setup.ShellWord(r.dir))
	}
	if saved.Refusal != nil {
		r.listProblems(saved.Refusal)
		return &stop{exitRefused, append(lines, r.say("cli.init.unfinished"))}
	}
	report, cron := setup.Commands(r.dir)
	lines = append(lines, r.figures(reading), r.say("cli.init.next_sample"), "  "+report)
	if runtime.GOOS != "windows" {
		lines = append(lines, r.say("cli.setup.cron"), "  "+cron)
	}
	return r.print(lines...)
}

// draft is "setup --accept" for a folder that has no study yet.
func (c *console) draft(dir string, files []string) error {
	if path := setup.StudyIn(dir); exists(path) {
		return c.unwritten(&fs.PathError{Path: path, Err: fs.ErrExist})
	}
	return (&setupRun{console: c, dir: dir, files: files, accept: true}).run()
}

func exists(path string) bool {
	_, err := os.Lstat(path)
	return err == nil
}

// offerSetup has a refusal end with the command that asks its questions, if it has any.
func (in *input) offerSetup(data *ingest.Data, err error) {
	refusal, ok := errors.AsType[*ingest.Refusal](err)
	// An export that nobody has set up has stray rows, and the set-up asks what to do with them.
	isNewLog := ok && data.Study.File == "" && slices.ContainsFunc(data.Tables, func(t ingest.Table) bool { return t.Kind == "events" })
	if !ok || !slices.ContainsFunc(refusal.Problems, func(m ingest.Message) bool { return m.Asks != "" || isNewLog && m.Place.Column != "" }) {
		return
	}
	command := "  fleetlife setup study --from"
	for _, path := range in.request.Inputs {
		command += " " + setup.ShellWord(path)
	}
	if study := data.Study.File; study != "" {
		if command = "  fleetlife setup " + setup.ShellWord(filepath.Dir(study)); setup.StudyIn(filepath.Dir(study)) != filepath.Clean(study) {
			return
		}
	}
	in.advice = []string{in.say("cli.try_setup"), command}
}
