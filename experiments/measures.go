package experiments

import (
	"fmt"
	"math"

	"audiorecon/internal/metric"
)

// A Measure describes one column of results.
type Measure struct {
	Name, Label, Unit, Help string
	// Metric is the entry of a config's metrics that asks for it; empty if it
	// is always computed.
	Metric string

	declaration *metric.Metric
}

// Measures lists all measures, in the order of [Outcome.Measures].
func Measures() []Measure {
	all := make([]Measure, len(metric.All))
	for i, m := range metric.All {
		all[i] = Measure{Name: m.Name, Label: m.Label, Unit: m.Unit, Help: m.Help, Metric: m.RequestedBy(), declaration: m}
	}
	return all
}

// Expected reports whether cases of the setting can have the measure.
func (m Measure) Expected(s Setting) bool { return m.declaration.AppliesTo(&s.values) }

// Metrics lists the scores that a case can be asked for.
func Metrics() []string { return metric.Names() }

// measure fills in the outcome's Measures and Remarks.
func (o *Outcome) measure(c Case, in metric.Input) error {
	o.Measures = make([]float64, len(metric.All))
	for i, m := range metric.All {
		o.Measures[i] = math.NaN()
		if !m.IsRequested(c.Metrics) || !m.AppliesTo(&c.Setting.values) {
			continue
		}
		value, remark, err := m.Score(in)
		if err != nil {
			return fmt.Errorf("%s: %w", m.Name, err)
		}
		o.Measures[i] = value
		if remark != "" {
			o.Remarks = append(o.Remarks, remark)
		}
	}
	return nil
}
