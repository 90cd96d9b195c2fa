package prose

import (
	"strings"
	"testing"

	"fleetlife/compute"
	"fleetlife/compute/result"
	"fleetlife/report/internal/words"
	"fleetlife/templates"
)

func writer(t *testing.T, lang string) *words.Writer {
	t.Helper()
	catalog, err := templates.Load(lang)
	if err != nil {
		t.Fatal(err)
	}
	return words.NewWriter(words.Language{Catalog: catalog}, &compute.Study{TimeUnit: "hours", Confidence: 0.9}, "")
}

// Each set holds conclusions that exclude one another, with the words that carry
// each in English and in Ukrainian.
var opposites = []map[string][2]string{
	{"requirement_met": {"meets the", "вимогу виконано"}, "requirement_not_met": {"does not meet", "не виконано"}, "requirement_undecided": {"do not settle", "не дають змоги"}},
	{"effect_shorter": {"shorter", "менший"}, "effect_longer": {"longer", "більший"}, "effect_unclear": {"do not show", "не доводять"}},
	{"life_ratio_at_least": {"at least", "щонайменше"}, "life_ratio_at_most": {"at most", "щонайбільше"}},
	{"found_life_at_least": {"at least", "щонайменше"}, "found_life_at_most": {"at most", "щонайбільше"}},
	{"wear_limit": {"least life left", "найменший залишковий"}, "wear_limit_reached": {"has reached", "досягла"}},
	{"excess": {"more than chance", "не пояснити"}, "shortfall": {"fewer than chance", "помітно менше"}, "usual_failures": {"may be chance", "може бути випадковою"}},
	{"excess_of_part": {"more than chance", "не пояснити"}, "no_signals": {"Nothing stands out", "Нічого незвичного"}, "no_signals.short": {"too short", "закороткі"}, "no_signals.gap": {"missing", "немає записів"}},
	{"wear_out": {"wears out", "зношується"}, "early_failures": {"when new", "нові деталі"}, "wear_unclear": {"do not prove", "не доводять"}},
	{"groups_differ": {"more than chance", "не пояснити"}, "groups_alike": {"do not prove", "не доводять"}},
	{"trend_rising": {"faster", "частішають"}, "trend_falling": {"more slowly", "рідшають"}},
	{"rate_rising": {"faster", "частішають"}, "rate_falling": {"more slowly", "рідшають"}},
	{"share_of_cost": {"cost", "витрат"}, "share_of_downtime": {"downtime", "простоїв"}, "share_of_failures": {"of all", "або"}},
	{"check_quality": {"would not help", "не допоможе"}, "consider_replacement": {"Consider", "Розгляньте"}, "shorten_repairs": {"Shorten", "Скоротіть"}},
	{"long_repairs": {"are long", "довгий"}, "dear_jobs": {"costly", "дорогі"}},
	{"order": {"Order", "Замовте"}, "hold": {"Hold", "Майте"}, "stock_enough": {"on hand", "Наявного"}, "no_spares": {"no spares", "не потрібен"}},
	{"replace": {"Replacing", "Планова заміна"}, "run_to_failure": {"cheapest to run", "Найдешевше"}},
	{"system.cause": {"matters most", "найбільше обмежує"}, "system.early_cause": {"early failures", "ранні відмови"}},
	{"states.rarely_down": {"hardly ever down", "майже завжди"}, "states.ends_down": {"stays down", "лишається непрацездатною"}},
	{"system.awaits_spares": {"spares", "запас"}, "system.awaits_crew": {"crew", "бригад"}},
	{"stock.enough": {"is enough", "досить"}, "stock.out_of_reach": {"No stock", "Жоден"}, "stock.target": {"costs", "коштує"}},
}

func TestEachConclusionIsWordedAsItselfAndNotItsOpposite(t *testing.T) {
	for l, lang := range []string{"en", "uk"} {
		w := writer(t, lang)
		for _, set := range opposites {
			for code := range set {
				text := Sentence(w, nil, result.Statement{Code: code})
				for other, phrases := range set {
					if strings.Contains(text, phrases[l]) != (other == code) {
						t.Errorf("%s is worded %q; %q belongs to %s", code, text, phrases[l], other)
					}
				}
			}
		}
	}
}

func TestFiguresAreWrittenByTheirKind(t *testing.T) {
	w := writer(t, "en")
	for _, c := range []struct {
		kind  string
		value float64
		want  string
	}{
		{"count", 1234, "1,234"}, {"number", 12.345, "12.3"}, {"time", 1500.4, "1,500\u00a0h"}, {"expected", 7, "7.0"}, {"expected", 0.04, "0.04"},
		{"probability", 0.99987, "99.987%"}, {"chance", 0.99987, ">\u00a099.9%"}, {"share", 0.634, "63%"}, {"level", 0.975, "97.5%"}, {"money", 12.5, "12.50"},
		{"hours", 1, "1\u00a0h"}, {"hours", 0.5, "30\u00a0min"}, {"hours", 0.01, "36\u00a0s"},
	} {
		s := result.Statement{Code: "rates.availability", Figures: []result.Figure{{Name: "availability", Value: c.value, Kind: c.kind}}}
		if got := Sentence(w, nil, s); got != "Availability is "+c.want+"." {
			t.Errorf("%s %v: got %q", c.kind, c.value, got)
		}
	}
}
