package results

import (
	"math"
	"sort"
)

// TracePoint is the state of a solve after some iterations. A value that the
// solver does not report is NaN.
type TracePoint struct {
	Iteration               int
	Seconds, SDR, Objective float64
}

// A TraceField declares one field of TracePoint.
type TraceField struct {
	Column
	Of func(TracePoint) float64
	// SeriesNote is printed under a figure that shows several curves of the field.
	SeriesNote string
}

// The fields of a trace. A convergence figure has one of the first two along its horizontal axis.
var (
	TraceIteration = TraceField{
		Column: Column{Name: "iteration", Role: Measure},
		Of:     func(p TracePoint) float64 { return float64(p.Iteration) },
	}
	TraceSeconds = TraceField{
		Column: Column{Name: "seconds", Label: "time", Unit: "s", Role: Measure},
		Of:     func(p TracePoint) float64 { return p.Seconds },
	}
	// TraceMetrics are the fields that a convergence figure can show. The first is the default.
	TraceMetrics = []TraceField{{
		Column: Column{Name: "sdr", Label: "SDR", Unit: "dB", Role: Measure, Better: HigherIsBetter},
		Of:     func(p TracePoint) float64 { return p.SDR },
	}, {
		Column:     Column{Name: "objective", Role: Measure},
		Of:         func(p TracePoint) float64 { return p.Objective },
		SeriesNote: "Each series has its own objective; levels compare only where the problem is the same.",
	}}
)

// TraceFields lists every field, in the order of traces.csv.
func TraceFields() []TraceField {
	return append([]TraceField{TraceIteration, TraceSeconds}, TraceMetrics...)
}

// After returns the field's value after an iteration, or NaN before the trace begins.
// A solve that has stopped keeps its last value, since dropping it would make a mean jump.
func (f TraceField) After(trace []TracePoint, iteration int) float64 {
	n := sort.Search(len(trace), func(i int) bool { return trace[i].Iteration > iteration })
	if n == 0 {
		return math.NaN()
	}
	return f.Of(trace[n-1])
}
