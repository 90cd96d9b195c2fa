package mention

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
)

// check takes lines of "text => part", which are read as one logbook.
func check(t *testing.T, own []Part, lines ...string) []Match {
	t.Helper()
	var texts, want []string
	for _, line := range lines {
		text, part, _ := strings.Cut(line, " =>")
		texts, want = append(texts, text), append(want, strings.TrimSpace(part))
	}
	matches := Find(texts, own)
	for i, m := range matches {
		if m.Part != want[i] {
			t.Errorf("%q gives %q, want %q", texts[i], m.Part, want[i])
		}
	}
	return matches
}

func TestTheHeadOfTheFirstGroupIsThePart(t *testing.T) {
	check(t, nil,
		"pump hose burst => hose", "hose on the pump => hose", "Pump leaking, hose fine => pump",
		"engine overheats, new thermostat => thermostat", "noise in engine => engine", "engine oil filter => oil filter",
		"a/c dead => air conditioner", "O-ring => seal", "2 batteries => battery", "3teeth lost => tooth",
		"warning light on =>", "batter spilt =>", "will not start =>", " =>")
}

func TestEachLanguage(t *testing.T) {
	check(t, nil, "Заміна підшипників => підшипник", "обрив ременя => ремінь", "теча шланга насоса => шланг", "забився фільтр паливний => паливний фільтр")
	check(t, nil, "замена ремня => ремень", "течь патрубка радиатора => труба", "ремонт двигателя => двигатель")
	check(t, nil, "wymiana lozyska silnika => łożysko", "zerwany pas => pasek", "wyciek z zaworu => zawór")
	check(t, nil, "Hydraulikschlauch geplatzt => Schlauch", "Dichtungen an der Pumpe getauscht => Dichtung", "Ölfilter => Ölfilter")
	check(t, nil, "cambio de mangueras del motor => manguera", "luces quemadas => lámpara", "bomba de agua => bomba de agua")
	check(t, nil, "troca da mangueira do cilindro => mangueira", "faróis queimados => lâmpada", "vedações => vedação")
	check(t, nil, "ne démarre pas =>", "remplacement des rouleaux => rouleau", "fuite du vérin => vérin", "filtre à huile => filtre à huile")
}

func TestAMixedLogbookHasOneNameForAPart(t *testing.T) {
	check(t, nil, "заміна підшипника => підшипник", "ланцюг => ланцюг", "зчеплення => зчеплення", "ущільнення => ущільнення", "дзеркало => дзеркало", "запобіжник => запобіжник",
		"замена подшипника => підшипник", "цепь => ланцюг", "сцепление => зчеплення")
}

func TestSlips(t *testing.T) {
	check(t, nil, "roller worn => roller", "roler seized => roller", "alternater => alternator",
		"the fitter came =>", "filter => filter", "started late =>", "starter => starter", "nose =>", "seeder jam =>")
	check(t, []Part{{Name: "Sieve drum"}, {Name: "Auger", Words: []string{"flighting"}}},
		"fligthing bent => Auger", "drums sieve => Sieve drum", "lighting =>", "augur =>")
}

func TestTheListsAreTriedInOrder(t *testing.T) {
	own := []Part{{Name: "first", Words: []string{"roller"}}, {Name: "Hose"}, {Name: "Tyres"}, {Name: "RE500123"}, {Name: "轴承"}}
	matches := check(t, own, "hose rubs on rollers => first", "pump hoses => Hose", "pump => pump", "flat tire => Tyres",
		"fitted re500123 => RE500123", "RE500124 =>", "更换轴承一个 => 轴承", "承轴 =>")
	var sources []Source
	for _, m := range matches[:4] {
		sources = append(sources, m.Source)
	}
	if want := []Source{StudyWords, OwnNames, CommonParts, CommonParts}; !slices.Equal(sources, want) {
		t.Errorf("found by %v, want %v", sources, want)
	}
}

func TestWhatWasDone(t *testing.T) {
	matches := check(t, nil, "replaced belt => belt", "adjust belt => belt", "belt snapped => belt", "leak on engine => engine", "check and change engine => engine")
	for i, want := range [][2]bool{{true, false}, {false, true}, {false, false}, {false, true}, {true, false}} {
		if got := [2]bool{matches[i].Replaced, matches[i].Mended}; got != want {
			t.Errorf("text %d: replaced and mended are %v, want %v", i, got, want)
		}
	}
}

// A word that two parts share, or that a longer one hides, would never be found.
func TestEveryWordFindsItsOwnPart(t *testing.T) {
	english := languages()[0]
	for _, l := range languages() {
		s := l.common.search(func(string, stem) bool { return false })
		for _, written := range l.common.terms {
			if written.part == "" {
				continue
			}
			if found := s.find(tokenise(written.written)); found == nil || found.part != written.part {
				t.Errorf("%s: %q finds %v", l.file, written.written, found)
			}
			if english.names[written.part] == "" {
				t.Errorf("%s: English has no key %q", l.file, written.part)
			}
		}
	}
}

func TestTheOrderOfTextsDoesNotMatter(t *testing.T) {
	texts := []string{"motor", "Lager", "bomba", "pompe", "hose", "Hose", "correia", "pas", "filtro", "шланг"}
	parts := map[string]string{}
	r := rand.New(rand.NewPCG(1, 1))
	for range 20 {
		r.Shuffle(len(texts), func(i, j int) { texts[i], texts[j] = texts[j], texts[i] })
		for i, m := range Find(texts, nil) {
			if before, seen := parts[texts[i]]; seen && before != m.Part {
				t.Fatalf("%q gives %q and %q", texts[i], before, m.Part)
			}
			parts[texts[i]] = m.Part
		}
	}
}

func FuzzFind(f *testing.F) {
	f.Add("Hydraulikschlauch, a/c\nзаміна ременя", "o ring")
	f.Fuzz(func(t *testing.T, text, word string) {
		for _, m := range Find(strings.Split(text, "\n"), []Part{{Name: "own", Words: []string{word}}}) {
			if (m.Part == "") != (m.Source == None) || m.Replaced && m.Mended {
				t.Fatalf("%+v", m)
			}
		}
	})
}
