package study

import (
	"math"
	"slices"

	"audiorecon/experiments"
	"audiorecon/harness/internal/columns"
	"audiorecon/harness/internal/config"
	"audiorecon/harness/internal/journal"
	"audiorecon/plots"
)

var measures = experiments.Measures()

// Table returns the stored cases of the plan, in plan order.
func (p *Plan) Table(stored journal.Contents) *plots.Table { return p.table(p.Results(stored)) }

// Results returns a function that gives the result of case i, if it is stored.
func (p *Plan) Results(stored journal.Contents) func(i int) (columns.Result, bool) {
	names := p.storedNames()
	return func(i int) (columns.Result, bool) {
		record, done := p.Result(stored, i)
		r := columns.Result{Stop: record.Stop, Measure: func(name string) float64 {
			if v, ok := record.Measures[names[name]]; ok {
				return float64(v)
			}
			return math.NaN()
		}}
		points, _ := p.Trace(record, i)
		for _, x := range points {
			r.Trace = append(r.Trace, plots.TracePoint{Iteration: int(x[0]), Seconds: float64(x[1]), SDR: float64(x[2]), Objective: float64(x[3])})
		}
		if len(record.Audio) > 0 {
			paths := p.AudioPathsBeside(i, record.Audio[0])
			r.Audio = [3]string{paths.Reconstructed, paths.Observed, paths.Original}
		}
		return r, done
	}
}

// storedNames maps each measure that is wanted to its name in the journal.
func (p *Plan) storedNames() map[string]string {
	names := map[string]string{}
	for _, m := range measures {
		if m.Metric == "" || p.Wants(m.Metric) {
			names[m.Name] = m.Name
		}
	}
	for _, name := range p.Config.Metrics {
		names[name] = p.StoredName(name)
	}
	return names
}

// Preview returns what drawing the finished study will warn of.
func (p *Plan) Preview() (plots.Output, error) {
	names := p.storedNames()
	return p.Config.Request().Preview(p.table(func(i int) (columns.Result, bool) {
		_, v := p.Case(i)
		r := columns.Result{Measure: func(name string) float64 {
			n := slices.IndexFunc(measures, func(m experiments.Measure) bool { return m.Name == name })
			if names[name] == "" || n >= 0 && !measures[n].Expected(v.Setting) {
				return math.NaN()
			}
			return 1
		}}
		if p.Config.Trace > 0 && v.Iterates() {
			r.Trace = []plots.TracePoint{{Iteration: p.Config.Trace, Seconds: 1, SDR: 1, Objective: 1}}
		}
		return r, true
	}))
}

// table has a row for each way in which the config asks for a case that has a result.
func (p *Plan) table(result func(i int) (columns.Result, bool)) *plots.Table {
	layout := p.Config.Layout()
	t := layout.Table()
	t.Planned = p.Len()
	for _, c := range t.Parameters {
		if order := p.Config.Order(c.Name); order != nil {
			t.Order[c.Name] = order
		}
	}
	shared := map[*config.Variant][]plots.Row{}
	for i := range p.Len() {
		r, done := result(i)
		if !done {
			continue
		}
		signal, v := p.Case(i)
		if shared[v] == nil {
			for n, asked := range v.Asked {
				row := plots.Row{Rate: signal.Rate, Repeat: n > 0}
				row.Parameters, row.Asked = layout.Parameters(columns.Point{Method: v.Method.Name, Options: v.Options, Setting: v.Setting, Asked: asked, Rate: signal.Rate})
				shared[v] = append(shared[v], row)
			}
		}
		r.Rates = v.Rates(signal.Rate)
		for _, row := range shared[v] {
			row.Signal, row.Measures, row.Trace, row.TimeRate, row.TFRate = signal.Name, layout.Measures(r), r.Trace, r.Rates.Time, r.Rates.Transform
			t.Rows = append(t.Rows, row)
		}
	}
	return t
}
