package mention

import (
	"fmt"
	"strings"
	"testing"
)

func TestTasks(t *testing.T) {
	for text, want := range map[string]string{
		"replace wiper\nreplace water pump\nreplace clutch": "wiper new, water pump new, clutch new",
		"replace hose, fan belt and seal":                   "hose new, belt new, seal new",
		"hose and belt replaced":                            "hose new, belt new",
		"replace hose, adjust belt":                         "hose new, belt mended",
		"replace hose, check belt and chain":                "hose new",
		"replace pump, hose fine":                           "pump new",
		"hose burst, near pump":                             "hose",
		"pump leaks, new seal":                              "pump mended, seal new",
		"replace pump (front seals)":                        "pump new",
		"Replace hose. Adjust belt":                         "hose new, belt mended",
		"change engine oil and filters":                     "filter new",
		"new tyres (2 pcs)":                                 "tyre new 2",
		"air cleaner blocked":                               "air filter",
		"air cleaner cleaned":                               "air filter mended",
		"hose, belt":                                        "hose, belt",
		"hose repaired, not replaced":                       "hose mended",
		"remise en état connecteur":                         "connecteur mended",
		"TO RPL 4PCS TYRE 155R12":                           "tyre new 4",
		"replace tyres, 4 pcs":                              "tyre new 4",
		"replace 2 hoses and belt x3":                       "hose new 2, belt new 3",
		"заміна підшипників 2 шт":                           "підшипник new 2",
		"replace 2 x hose":                                  "hose new 2",
		"replace #2 hose":                                   "hose new",
		"replace 3/4 hoses":                                 "hose new",
		"new bolt 10 x 20":                                  "bolt new",
		"new hose on PC 200":                                "hose new",
	} {
		main := Find([]string{text}, nil)[0]
		var got []string
		for _, m := range append([]Match{main}, main.Others...) {
			said := m.Part + map[bool]string{true: " new"}[m.Replaced] + map[bool]string{true: " mended"}[m.Mended]
			got = append(got, strings.TrimSuffix(fmt.Sprint(said, " ", m.Quantity), " 0"))
		}
		if strings.Join(got, ", ") != want {
			t.Errorf("%q: got %q, want %q", text, got, want)
		}
	}
}

func TestQualifiers(t *testing.T) {
	for text, want := range map[string]string{"Grease pump leaking": "grease pump", "replace pump": "", "заміна: масляний шланг": "масляний шланг"} {
		if got := Find([]string{text}, nil)[0].Phrase; got != want {
			t.Errorf("%q: got %q, want %q", text, got, want)
		}
	}
}
