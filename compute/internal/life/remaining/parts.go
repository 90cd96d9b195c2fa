package remaining

import (
	"cmp"
	"math"
	"slices"

	"fleetlife/compute/internal/figure"
	"fleetlife/compute/internal/life/wear"
	"fleetlife/compute/internal/logbook/history"
	"fleetlife/compute/result"
	"fleetlife/ingest"
)

// A reading is a measurement, on its unit's meter.
type reading struct {
	*ingest.Measurement
	meter float64
}

// A piece is one physical part, from its installation to its renewal.
type piece struct {
	unit     string
	position int32
	// start is the unit's meter when it was installed, and end that when it was
	// renewed, or +Inf.
	start, end float64
	// first is true if no renewal on record put it there.
	first    bool
	readings []reading
	// logged is its unit in the logbook, or nil.
	logged *history.Unit
}

func (p *piece) measurement(r reading) wear.Measurement {
	return wear.Measurement{Age: r.meter - p.start, Value: r.Value}
}

// A clock puts measurements on their units' meters.
type clock struct {
	data   *ingest.Data
	log    *history.Log
	logged map[string]int
	listed map[string]*ingest.Unit
	// first is the date of each unit's first measurement.
	first map[string]ingest.Moment
	// cut is true if the logbook ends with the period asked for.
	cut bool
}

func newClock(data *ingest.Data, log *history.Log, cut bool) *clock {
	c := &clock{data: data, log: log, cut: cut, logged: map[string]int{}, listed: map[string]*ingest.Unit{}, first: map[string]ingest.Moment{}}
	for i := range data.Units {
		c.listed[data.Units[i].Name] = &data.Units[i]
	}
	for i := 0; log != nil && i < len(log.Units); i++ {
		c.logged[log.Units[i].Name] = i
	}
	for _, m := range data.Wear {
		if m.At != 0 {
			c.first[m.Unit] = min(cmp.Or(c.first[m.Unit], m.At), m.At)
		}
	}
	return c
}

// indexOf is a unit's index in the logbook, or −1.
func (c *clock) indexOf(name string) int {
	if i, ok := c.logged[name]; ok {
		return i
	}
	return -1
}

func (c *clock) unit(name string) *history.Unit {
	if i := c.indexOf(name); i >= 0 {
		return &c.log.Units[i]
	}
	return nil
}

// read returns a measurement's meter, or NaN if it has none, and the key of what
// has to be said of it.
func (c *clock) read(m *ingest.Measurement) (meter float64, key string) {
	u := c.unit(m.Unit)
	byDate := u != nil && u.Dated() && m.At != 0
	switch {
	case c.cut && (m.At > c.log.End || m.At == 0 && u != nil && m.Meter > u.Last().Meter):
		return math.NaN(), ""
	case !math.IsNaN(m.Meter) && !(byDate && (c.data.Calendar || u.MeterAssumed)):
		return m.Meter, ""
	case byDate && (m.At < u.First().At-history.Day || m.At > u.Last().At+history.Day):
		return math.NaN(), "wear_left_out.outside"
	case byDate:
		return u.MeterAt(min(max(m.At, u.First().At), u.Last().At)), ""
	}
	perDay, ok := history.TimePerDay(&c.data.Study)
	if !ok || u != nil {
		return math.NaN(), "wear_left_out.no_meter"
	}
	since := c.first[m.Unit]
	if listed := c.listed[m.Unit]; listed != nil && listed.InService != 0 {
		since = min(since, listed.InService)
	}
	return history.InDays(m.At-since) * perDay, "wear_calendar"
}

// pieces sorts a component's measurements into the parts that were measured, in
// the order in which their places first appear.
func (c *clock) pieces(measurements []*ingest.Measurement, limit float64, notes *notes) []*piece {
	type place struct {
		unit     string
		position int32
	}
	var places []place
	readings := map[place][]reading{}
	for _, m := range measurements {
		meter, key := c.read(m)
		if notes.add(key, m); math.IsNaN(meter) {
			continue
		}
		at := place{m.Unit, m.Position}
		if readings[at] == nil {
			places = append(places, at)
		}
		readings[at] = append(readings[at], reading{m, meter})
	}
	var pieces []*piece
	for _, at := range places {
		all := readings[at]
		slices.SortStableFunc(all, func(a, b reading) int { return cmp.Compare(a.meter, b.meter) })
		u := c.unit(at.unit)
		current := &piece{unit: at.unit, position: at.position, logged: u, first: true}
		if u != nil && u.WasNew {
			current.start = min(u.NewAt, all[0].meter)
		}
		for _, renewal := range append(renewals(u, all[0].Component, at.position), math.Inf(1)) {
			for len(all) > 0 && (all[0].meter < renewal || all[0].meter == renewal && current.continuesWith(all[0], limit)) {
				current.readings, all = append(current.readings, all[0]), all[1:]
			}
			if current.end = renewal; len(current.readings) > 0 {
				pieces = append(pieces, current)
			}
			current = &piece{unit: at.unit, position: at.position, logged: u, start: renewal}
		}
	}
	return pieces
}

// continuesWith tells whose a measurement at the very meter of a renewal is: the
// old part's if it is at least as worn as that was before, else the new one's.
func (p *piece) continuesWith(r reading, limit float64) bool {
	if len(p.readings) == 0 {
		return false
	}
	first, last := p.readings[0].Value, p.readings[len(p.readings)-1].Value
	return (r.Value-(first+last)/2)*(limit-first) >= 0
}

// renewals lists the meters at which the logbook renews a part. An event or a
// measurement that names no position stands for any.
func renewals(u *history.Unit, component, position int32) (meters []float64) {
	if u == nil {
		return nil
	}
	for _, events := range [][]ingest.Event{u.Earlier, u.Events} {
		for i := range events {
			if e := &events[i]; history.Renews(e) && e.Component == component && (e.Position == position || e.Position == 0 || position == 0) {
				meters = append(meters, e.Meter)
			}
		}
	}
	return meters
}

// notes gathers what is to be said of a component's measurements: each key once,
// at its first row and with the number of its rows.
type notes struct {
	data      *ingest.Data
	component string
	list      []result.Message
}

func (n *notes) add(key string, m *ingest.Measurement) {
	if key == "" {
		return
	}
	if i := slices.IndexFunc(n.list, func(said result.Message) bool { return said.Key == key }); i >= 0 {
		n.list[i].Numbers["n"]++
		return
	}
	n.list = append(n.list, result.Message{Key: key, Place: n.data.Place(m.Origin),
		Texts: figure.Texts{"component": n.component, "name": m.Unit}, Numbers: figure.Numbers{"n": 1, "hours": n.data.Study.HoursPerDay}})
}
