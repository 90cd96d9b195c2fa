package templates

import (
	"errors"
	"path/filepath"
	"slices"
	"strings"

	"github.com/goccy/go-yaml"
	"github.com/goccy/go-yaml/ast"
)

const layoutFile = "report.yaml"

// A Layout is what a report holds beside its wording.
type Layout struct {
	Organisation string
	Logo         string // the path of a PNG or JPEG file
	Sections     []string
}

// LoadLayout returns the built-in layout, overridden by report.yaml in each
// folder. The error is a *Fault.
func LoadLayout(dirs ...string) (Layout, error) {
	var layout Layout
	layout.Sections = allSections()
	for _, dir := range dirs {
		path := filepath.Join(dir, layoutFile)
		pairs, err := readMapping(path)
		if err != nil {
			return layout, err
		}
		for _, pair := range pairs {
			if fault := layout.set(pair, dir); fault != nil {
				fault.File, fault.Line = path, pair.Key.GetToken().Position.Line
				return layout, fault
			}
		}
	}
	return layout, nil
}

// Choose sets which sections appear, and in what order. The error is a *Fault,
// with no place.
func (l *Layout) Choose(sections []string) error {
	all := allSections()
	for i, name := range sections {
		if !slices.Contains(all, name) || slices.Contains(sections[:i], name) {
			return &Fault{Key: "template.section", Name: name, Detail: strings.Join(all, ", ")}
		}
	}
	l.Sections = sections
	return nil
}

func (l *Layout) set(pair *ast.MappingValueNode, dir string) *Fault {
	key := pair.Key.GetToken().Value
	text, isText := scalar(pair.Value)
	switch {
	case key == "sections":
		var names []string
		if yaml.NodeToValue(pair.Value, &names) != nil || len(names) == 0 {
			names = []string{text}
		}
		fault, _ := errors.AsType[*Fault](l.Choose(names))
		return fault
	case key != "organisation" && key != "logo":
		return &Fault{Key: "template.setting", Name: key}
	case !isText:
		return &Fault{Key: "template.text", Name: key}
	case key == "organisation":
		l.Organisation = text
	case text == "" || filepath.IsAbs(text):
		l.Logo = text
	default:
		l.Logo = filepath.Join(dir, text)
	}
	return nil
}

func allSections() []string {
	var file struct{ Sections []string }
	source, _ := builtIn.ReadFile(layoutFile)
	if err := yaml.Unmarshal(source, &file); err != nil {
		panic(err) // the package's tests load every built-in file
	}
	return file.Sections
}

func syntaxFault(path string, err error) *Fault {
	fault := &Fault{File: path, Key: "template.syntax"}
	if syntax, ok := errors.AsType[yaml.Error](err); ok && syntax.GetToken() != nil {
		fault.Line = syntax.GetToken().Position.Line
	}
	return fault
}
