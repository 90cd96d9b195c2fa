package ingest

import (
	"cmp"
	"errors"
	"io"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"fleetlife/ingest/internal/sheet/sheettest"
)

// Whatever a file holds, it is refused or gives records that can be computed on.
func FuzzLoad(f *testing.F) {
	for _, seed := range []string{
		"part;life;life_to;entry;count;status\np;1,234;2 000;0,5;2;failed\nTotal;5\n",
		"Hours for March 2026\nunit,day,worked\nT1,1,8\n,2,7\n,3,1:30\nApril\nT1,1,2\n",
		"Worked\nunit,2025,2026\n,Dec,Jan,Feb\nT1,1,2,3\n2027\nunit,year,Jan,Feb,Mar\nT1,2027,1,-,3\n",
		"unit,date,time,kind,part,meter,\"Time, min\",,restored\n,,,,,,diagnosis,repair\nT1,3/15/26,8:00,repair,p,5,1,,9:00\n",
		"unit,group,in service\nT1,a,2020-01\npart,stock,lead days\nbelt,1,2 weeks\nunit,month,meter,new meter\nT1,2026-01,5,yes\n",
		"Machine: T1\ndate,meter,UoM,,date,part,repair hours,minutes,status\n2026-01-31,5,h,,2026-01-31,p,1,30,void\nMachine: T2\n2026-02-28,9\n",
		"Hours worked\nMonth,T1,T2,Fleet\n2026-01,1,2,3\nLife\npump,belt\n5,7\nlife,failures,suspensions\n5,1,2\n",
		"unit,date,kind,description,repair hours\nT1,2026-01-01,failure,hose burst,1\nT1,2026-01-02,preventive,new belt, left,2\nT2,2026-01-03,failure,noisy,3\n",
		"component,life\n\xD6\xE1\xB3\xD0,5\n\x83\x7C\x83\x93\x83\x76,6\n",
		gzipped("life\n5\n"),
		"Month shipped,Shipped,2025-02,2025-03,2025-04\n2025-01,100,1,2,3\n2025-02,200,,4,0\n2025-03,300,,,5\n",
		"date,part,quantity\n2026-01-05,belt,2\n2026-02-01,belt,-1\n2026-02-09,hose,1\npart,2026-01,2026-02,2026-03\nbelt,1,,2\n",
		"job,unit,date,restored,kind,reason,description\nW1,T1,2026-01-01 08:00,2026-01-02 09:00,failure,parts,new belt 4 pcs and hose\nW1,T1,2026-01-01 10:00,,failure,,mended\n",
	} {
		f.Add(seed, false)
	}
	archive, _ := io.ReadAll(sheettest.Zip(f, folder{"a.csv": "life\n5\n", "b/c.csv": "life\n6\n"}))
	f.Add(string(archive), false)
	path := filepath.Join(f.TempDir(), "a.csv")
	f.Fuzz(func(t *testing.T, content string, skip bool) { checkLoad(t, path, content, skip) })
}

// Random bytes seldom make a header, so these tables are made of whole cells.
func TestJumbledTables(t *testing.T) {
	headers := strings.Split("unit|unit|date|date|meter|hours|worked|part|kind|life|life|status|count|life_to|entry|group|month|year|day|time|"+
		"repair, min|downtime|restored|end time|cost|stock|in service|new meter|Jan|Feb|2026-03|2026|h|note|T1|T2|minutes|UoM|failures|suspensions|start meter||", "|")
	cells := strings.Split("T1|T1|T2|pump|1|2|5|12|2026|1,234|1.5|2,5|-3|1:30|2026-01-31|2026-02-28 08:00|03/04/2026|15/03/26|May|"+
		"March 2026|failed|running|idle|reading|new meter|yes|Total|-|-//-|#N/A|Signed: A. B.|Machine: T3|plan|km|||", "|")
	path := filepath.Join(t.TempDir(), "a.csv")
	random := rand.New(rand.NewPCG(1, 1))
	for range 2000 {
		var b strings.Builder
		usual := make([]string, 1+random.IntN(6))
		for row := range 2 + random.IntN(7) {
			isHeader := row == 0 || random.IntN(10) == 0
			for i := range usual[:max(1, len(usual)-random.IntN(8)/7*random.IntN(len(usual)))] {
				if isHeader {
					header := headers[random.IntN(len(headers))]
					usual[i] = map[string]string{"unit": "T1", "date": "2026-01-31", "part": "pump", "kind": "idle", "status": "failed"}[header]
					b.WriteString(header + ";")
				} else if random.IntN(4) == 0 {
					b.WriteString(cells[random.IntN(len(cells))] + ";")
				} else {
					b.WriteString(cmp.Or(usual[i], "5") + ";")
				}
			}
			b.WriteString("\n")
		}
		if checkLoad(t, path, b.String(), true); t.Failed() {
			t.Fatal(b.String())
		}
	}
}

func checkLoad(t *testing.T, path, content string, skip bool) {
	if err := os.WriteFile(path, []byte(content), 0o644); err != nil {
		t.Fatal(err)
	}
	d, err := Load(Request{Inputs: []string{path}, SkipBadRows: skip})
	if r, refused := errors.AsType[*Refusal](err); refused && len(r.Problems) > 0 {
		return
	} else if err != nil {
		t.Fatal(err)
	}
	for _, l := range d.Lives {
		if !(l.Time >= l.Entry && l.Entry >= 0) || math.IsInf(l.Time, 0) || l.Count < 1 || l.To != 0 && !(l.To > l.Time && l.Failed) || d.Components[l.Component] == "" {
			t.Errorf("got %+v", l)
		}
	}
	for _, u := range d.Units {
		for _, r := range u.Readings {
			if !(r.Meter >= 0) || u.Name == "" {
				t.Errorf("%q has %+v", u.Name, r)
			}
		}
		for _, e := range u.Events {
			if e.Repair < 0 || e.Waiting < 0 || e.Kind > Idle || e.Component < NoComponent || int(e.Component) >= len(d.Components) || math.IsNaN(e.Meter) != d.Calendar {
				t.Errorf("got %+v", e)
			}
		}
	}
}
