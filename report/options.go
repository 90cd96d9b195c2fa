package report

import (
	"bytes"
	"cmp"
	"errors"
	"image"
	_ "image/jpeg" // the formats that a logo may have
	_ "image/png"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"fleetlife/compute"
	"fleetlife/report/internal/words"
	"fleetlife/templates"
)

// Options choose the wording and layout. Language and Templates win over the
// study's own.
type Options struct {
	Language  string // en, uk, or one in the templates folder; en by default
	Templates string // a folder of overrides
	Study     *compute.Study
	Version   string // of the program, as the report states it
}

// ErrLanguage is New's error for an Options.Language that has no wording.
var ErrLanguage = templates.ErrLanguage

// New loads the templates. Its error is ErrLanguage, or a *compute.Refusal that
// places a fault in the templates or in what the study says of them.
func New(options Options) (*Reporter, error) {
	study := cmp.Or(options.Study, &compute.Study{})
	r := &Reporter{producer: strings.TrimSpace("fleetlife " + options.Version), brief: study.Report.Brief}
	err := r.load(options, study)
	if fault, ok := errors.AsType[*templates.Fault](err); ok {
		return nil, &compute.Refusal{Problems: []compute.Message{{
			Key: fault.Key, Place: compute.Place{File: fault.File, Line: fault.Line},
			Texts: map[string]string{"name": fault.Name, "detail": fault.Detail},
		}}}
	} else if err != nil {
		return nil, err
	}
	if keys := r.language.Untranslated(); len(keys) > 0 {
		r.warnings = append(r.warnings, compute.Message{
			Key: "untranslated", Texts: map[string]string{"language": r.language.Tag(), "first": keys[0]},
			Numbers: map[string]float64{"n": float64(len(keys))},
		})
	}
	if keys := r.language.SetAside(); len(keys) > 0 {
		r.warnings = append(r.warnings, compute.Message{
			Key: "wording_retired", Texts: map[string]string{"keys": strings.Join(keys, ", ")}, Numbers: map[string]float64{"n": float64(len(keys))},
		})
	}
	return r, nil
}

func (r *Reporter) load(options Options, study *compute.Study) error {
	// inStudy places a fault at the line of one of the study's report settings.
	inStudy := func(err error, setting string) error {
		if fault, ok := errors.AsType[*templates.Fault](err); ok {
			fault.File, fault.Line = study.File, study.Report.Lines[setting]
		}
		return err
	}
	var dirs []string
	if dir := cmp.Or(options.Templates, study.Report.Templates); dir != "" {
		if err := checkFolder(dir); err != nil && options.Templates == "" {
			return inStudy(err, "templates")
		} else if err != nil {
			return err
		}
		dirs = append(dirs, dir)
	}
	catalog, err := templates.Load(cmp.Or(options.Language, study.Language, "en"), dirs...)
	if errors.Is(err, ErrLanguage) && options.Language == "" {
		return inStudy(&templates.Fault{Key: "template.language", Name: study.Language}, "language")
	} else if err != nil {
		return err
	}
	r.language = words.Language{Catalog: catalog}
	for _, key := range slices.Sorted(maps.Keys(study.Report.Wording)) {
		if err := catalog.Override(key, study.Report.Wording[key]); err != nil {
			return inStudy(err, "wording."+key)
		}
	}

	if r.layout, err = templates.LoadLayout(dirs...); err != nil {
		return err
	}
	r.layout.Organisation = cmp.Or(study.Report.Organisation, r.layout.Organisation)
	if len(study.Report.Sections) > 0 {
		if fault, ok := errors.AsType[*templates.Fault](r.layout.Choose(study.Report.Sections)); ok {
			return inStudy(fault, "sections."+fault.Name)
		}
	}
	if study.Report.Logo != "" {
		return inStudy(r.loadLogo(study.Report.Logo), "logo")
	} else if r.layout.Logo != "" {
		return r.loadLogo(r.layout.Logo)
	}
	return nil
}

// checkFolder refuses a folder that would override nothing, as one with a
// mistyped name would.
func checkFolder(dir string) error {
	entries, _ := os.ReadDir(dir)
	if !slices.ContainsFunc(entries, func(e os.DirEntry) bool { return filepath.Ext(e.Name()) == ".yaml" }) {
		return &templates.Fault{Key: "template.folder", Name: dir}
	}
	return nil
}

// largestLogo, in pixels, is far more than print needs, and keeps a picture
// that claims to be vast from being unpacked.
const largestLogo = 50_000_000

func (r *Reporter) loadLogo(path string) error {
	fault := &templates.Fault{Key: "template.logo", Name: path}
	data, err := os.ReadFile(path)
	if err != nil {
		return fault
	}
	config, format, err := image.DecodeConfig(bytes.NewReader(data))
	if err != nil || format != "png" && format != "jpeg" || config.Width*config.Height > largestLogo {
		return fault
	}
	if _, _, err := image.Decode(bytes.NewReader(data)); err != nil {
		return fault
	}
	r.logo = data
	return nil
}
