package columns

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"audiorecon/experiments"
	"audiorecon/harness/internal/program"
	"audiorecon/internal/results"
)

// A Point is a place in a config's grid, at one sample rate.
type Point struct {
	Method  string
	Options []program.Option
	Setting experiments.Setting
	Asked   experiments.Params
	Rate    int
}

// Row returns the part of a row that a point decides: all but the signal and the measures.
func (l Layout) Row(p Point) results.Row {
	rates := p.Setting.Rates(p.Rate)
	row := results.Row{Rate: p.Rate, TimeRate: rates.Time, TFRate: rates.Transform, Redundancy: p.Setting.Redundancy()}
	add := func(computed, asked results.Value) {
		row.Parameters = append(row.Parameters, computed)
		row.Asked = append(row.Asked, asked)
	}
	add(results.Word(p.Method), results.Word(p.Method))
	solved := p.Setting.Params()
	var duration, askedDuration results.Value
	for i := range parameters {
		d := &parameters[i]
		if l.replaces(d.Name) {
			continue
		}
		source := &solved
		if d.Restates != "" {
			source = &p.Asked // an overlap of 75 % stays 75 % where the hop was rounded
		}
		computed := cell(d.Get(source))
		asked := cell(d.Asked(&p.Asked))
		add(computed, asked)
		if d.Name == windowDuration.Follows {
			duration, askedDuration = milliseconds(computed, strings.TrimSuffix(asked.Word, d.Suffix), p.Rate)
		}
	}
	add(duration, askedDuration)
	add(results.Count(p.Rate), results.Value{})
	for _, name := range l.Options {
		var v results.Value
		if i := slices.IndexFunc(p.Options, func(o program.Option) bool { return o.Name == name }); i >= 0 {
			v = cell(p.Options[i].Value, true)
		}
		add(v, v)
	}
	return row
}

func cell(v experiments.Value, applies bool) results.Value {
	if !applies {
		return results.Value{}
	}
	return results.Value{Word: v.Word, Number: v.Number, Set: true}
}

// milliseconds returns a length as a duration, and as the config asked for it if it gave a duration.
func milliseconds(samples results.Value, askedDuration string, rate int) (computed, asked results.Value) {
	if ms, err := strconv.ParseFloat(askedDuration, 64); err == nil {
		return results.Number(ms), results.Number(ms)
	}
	return results.Number(math.Round(1e7*samples.Float()/float64(rate)) / 1e4), results.Value{}
}
