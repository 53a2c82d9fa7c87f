package columns

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"audiorecon/experiments"
	"audiorecon/harness/internal/program"
	"audiorecon/plots"
)

func word(w string) plots.Value { return plots.Value{Word: w, Set: w != ""} }

func number(x float64) plots.Value {
	if math.IsNaN(x) {
		return plots.Value{}
	}
	return plots.Value{Number: x, Set: true}
}

func cell(v experiments.Value, applies bool) plots.Value {
	if !applies {
		return plots.Value{}
	}
	return plots.Value{Word: v.Word, Number: v.Number, Set: true}
}

// A Point is a place in a config's grid, at one sample rate.
type Point struct {
	Method  string
	Options []program.Option
	Setting experiments.Setting
	Asked   experiments.Params
	Rate    int
}

// Parameters returns a point's cells as computed, and as the config asked for them.
func (l Layout) Parameters(p Point) (computed, asked []plots.Value) {
	add := func(c, a plots.Value) { computed, asked = append(computed, c), append(asked, a) }
	add(word(p.Method), word(p.Method))
	solved := p.Setting.Params()
	var duration, durationAsked plots.Value
	for i := range parameters {
		d, source := &parameters[i], &solved
		if d.Restates != "" {
			source = &p.Asked // 75 % stays 75 % where the hop was rounded
		}
		c, a := cell(d.Get(source)), cell(d.Asked(&p.Asked))
		if add(c, a); d.Name == "length" {
			duration = number(math.Round(1e7*c.Float()/float64(p.Rate)) / 1e4)
			if ms, err := strconv.ParseFloat(strings.TrimSuffix(a.Word, d.Suffix), 64); err == nil {
				duration, durationAsked = number(ms), number(ms)
			}
		}
	}
	add(duration, durationAsked)
	add(number(float64(p.Rate)), plots.Value{})
	for _, name := range l.Options {
		var v plots.Value
		if i := slices.IndexFunc(p.Options, func(o program.Option) bool { return o.Name == name }); i >= 0 {
			v = cell(p.Options[i].Value, true)
		}
		add(v, v)
	}
	return computed, asked
}

// A Result is what is known of one case.
type Result struct {
	Rates experiments.Rates
	// Measure returns one of ours or of the user's by name, or NaN.
	Measure func(name string) float64
	Stop    string
	Trace   []plots.TracePoint
	// Audio has the paths of the reconstructed, observed and original audio, where kept.
	Audio [3]string
}

// Peak is the trace's best point. A solver that does not iterate has only its result, at no iteration.
func (r Result) Peak() (sdr, iteration float64) {
	sdr, iteration = r.Measure("sdr"), math.NaN()
	for i, p := range r.Trace {
		if i == 0 || p.SDR > sdr {
			sdr, iteration = p.SDR, float64(p.Iteration)
		}
	}
	return sdr, iteration
}

// Measures returns a case's cells.
func (l Layout) Measures(r Result) []plots.Value {
	total := r.Rates.Time + r.Rates.Transform
	cells := append(make([]plots.Value, 0, len(measures)+5+len(l.Scorers)), number(total), number(total+r.Rates.Positions))
	for i := range measures {
		cells = append(cells, number(r.Measure(measures[i].Name)))
	}
	var peak, peakAt plots.Value
	if l.Traced {
		sdr, iteration := r.Peak()
		peak, peakAt = number(sdr), number(iteration)
	}
	cells = append(cells, word(r.Stop), peak, peakAt)
	for _, name := range l.Scorers {
		cells = append(cells, number(r.Measure(name)))
	}
	if l.Audio {
		for _, path := range r.Audio {
			cells = append(cells, word(path))
		}
	}
	return cells
}
