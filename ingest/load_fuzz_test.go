package ingest

import (
	"errors"
	"math"
	"os"
	"path/filepath"
	"testing"
)

// Whatever a file holds, it is refused or gives records that can be computed on.
func FuzzLoad(f *testing.F) {
	for _, seed := range []string{
		"part;life;life_to;entry;count;status\np;1,234;2 000;0,5;2;failed\nTotal;5\n",
		"Hours for March 2026\nunit,day,worked\nT1,1,8\n,2,7\n,3,1:30\nApril\nT1,1,2\n",
		"Worked\nunit,2025,2026\n,Dec,Jan,Feb\nT1,1,2,3\n2027\nunit,year,Jan,Feb,Mar\nT1,2027,1,-,3\n",
		"unit,date,time,kind,part,meter,\"Time, min\",,restored\n,,,,,,diagnosis,repair\nT1,3/15/26,8:00,repair,p,5,1,,9:00\n",
		"unit,group,in service\nT1,a,2020-01\npart,stock,lead days\nbelt,1,2 weeks\nunit,month,meter,new meter\nT1,2026-01,5,yes\n",
	} {
		f.Add(seed, false)
	}
	path := filepath.Join(f.TempDir(), "a.csv")
	f.Fuzz(func(t *testing.T, content string, skip bool) {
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
				if e.Repair < 0 || e.Waiting < 0 || e.Kind > Idle || math.IsNaN(e.Meter) != d.Calendar {
					t.Errorf("got %+v", e)
				}
			}
		}
	})
}
