package main

import (
	"errors"
	"path/filepath"
	"slices"

	"fleetlife/cmd/fleetlife/internal/publish"
	"fleetlife/ingest"
)

// splitDraftArgs tells the folder from the files in "init DIR --from A B".
func splitDraftArgs(args, from []string, argsBeforeFrom int) (dir string, paths []string) {
	if argsBeforeFrom == 0 {
		return ".", slices.Concat(from, args)
	}
	return args[0], slices.Concat(from, args[1:])
}

// draft writes a study file for the records at paths.
func (c *console) draft(dir string, paths []string) error {
	if slices.Contains(paths, "") {
		return c.wrongCall("cli.empty_argument")
	} else if err := c.adopt(nil); err != nil {
		return err
	}
	path := filepath.Join(dir, studyName)
	text, guesses, err := ingest.Draft(paths, path, c.reporter)
	if text == nil {
		return err
	} else if err := publish.Create(dir, []publish.File{publish.Holding(studyName, text)}); err != nil {
		return c.unwritten(err)
	}
	lines := []string{c.say("cli.init.written", "files", path)}
	if guesses > 0 {
		lines = append(lines, c.count("cli.init.checks", guesses))
	}
	if refusal, ok := errors.AsType[*ingest.Refusal](err); ok {
		c.listProblems(refusal)
		return &stop{exitRefused, append(lines, c.say("cli.init.unfinished"))}
	}
	return c.print(append(lines, c.say("cli.init.next_sample"), "  fleetlife report "+shellWord(dir))...)
}

// questions are the codes of the problems that a draft answers.
var questions = []string{
	"missing_column", "which_table", "two_columns", "unknown_value", "duration_unit", "date_order", "decimal_mark", "meter_or_worked", "reading_or_failure",
}

// offerDraft has a refusal end with the command that drafts a study, where that would help.
func (in *input) offerDraft(data *ingest.Data, err error) {
	refusal, ok := errors.AsType[*ingest.Refusal](err)
	if !ok || data.Study.File != "" || !slices.ContainsFunc(refusal.Problems, func(m ingest.Message) bool { return slices.Contains(questions, m.Code()) }) {
		return
	}
	command := "  fleetlife init study --from"
	for _, path := range in.request.Inputs {
		command += " " + shellWord(path)
	}
	in.advice = []string{in.say("cli.try_draft"), command}
}
