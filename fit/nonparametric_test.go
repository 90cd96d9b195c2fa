package fit

import (
	"math"
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/stat/distuv"
)

func TestCompleteSamplesGetJeffreyssInterval(t *testing.T) {
	s := mustSample(t, failedAt(1, 2, 3, 4, 5, 6, 7, 8, 9, 10))
	r, posterior := s.Reliability(3.5, 0.9), distuv.Beta{Alpha: 7.5, Beta: 3.5}
	near(t, "R", r.Value, 0.7, 1e-12)
	near(t, "lower", r.Lower, posterior.Quantile(0.05), 1e-9)
	near(t, "upper", r.Upper, posterior.Quantile(0.95), 1e-9)
	if q := s.Quantile(0.45, 0.9); q.Value != 5 || !(q.Lower < 4 && q.Upper > 6) {
		t.Errorf("the quantile is %v", q)
	}
	rounded := mustSample(t, []Life{{Time: 5, Count: 20, Failed: true}, {Time: 10, Count: 60, Failed: true}, {Time: 15, Count: 20, Failed: true}})
	if q := rounded.Quantile(0.5, 0.9); q != (Interval{10, 5, 15}) {
		t.Errorf("the median of rounded ages is %v", q)
	}
	short := mustSample(t, []Life{{Time: 1, Failed: true}, {Time: 5, Count: 40}})
	if q, r := short.Quantile(0.5, 0.9), short.Reliability(6, 0.9); !math.IsNaN(q.Value) || q.Lower != 5 || !math.IsNaN(r.Value) {
		t.Errorf("beyond the records the median is %v and R %v", q, r)
	}
}

// R's survdiff gives 3.396389 on these, its data set aml (Miller, 1981).
func TestLogRankAgainstSurvdiff(t *testing.T) {
	group := func(ages ...float64) *Sample {
		var lives []Life
		for _, age := range ages {
			lives = append(lives, Life{Time: math.Abs(age), Failed: age > 0})
		}
		return mustSample(t, lives)
	}
	c, err := LogRank([]*Sample{group(9, 13, -13, 18, 23, -28, 31, 34, -45, 48, -161), group(5, 5, 8, 8, 12, -16, 23, 27, 30, 33, 43, 45), group(-1)})
	if err != nil || c.DegreesOfFreedom != 1 {
		t.Fatal(c, err)
	}
	near(t, "statistic", c.Statistic, 3.396389, 1e-6)
	if _, err := LogRank([]*Sample{group(5, 6), group(-1)}); err == nil {
		t.Error("groups that were never at risk together were compared")
	}
}

func TestLogRankOnManySmallGroups(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	rejected := func(spread float64) (share float64) {
		for range 300 {
			groups := make([]*Sample, 60)
			for i := range groups {
				lives := make([]Life, 2+i%5)
				for k := range lives {
					age := random.ExpFloat64() * math.Pow(spread, float64(i%2))
					lives[k] = Life{Time: min(age, 0.4), Failed: age < 0.4}
				}
				groups[i] = mustSample(t, lives)
			}
			if c, err := LogRank(groups); err == nil && c.PValue < 0.05 {
				share += 1.0 / 300
			}
		}
		return share
	}
	if alike, apart := rejected(1), rejected(6); alike > 0.08 || alike < 0.015 || apart < 0.5 {
		t.Errorf("like groups differ in %.3f of trials, unlike ones in %.3f", alike, apart)
	}
}
