// Package metric declares the measures of a reconstruction. Each metric has a file of its
// own. The commands run and score, tables and figures know of it only what it declares.
package metric

import (
	"errors"
	"math"
	"slices"

	"audiorecon/internal/degradation"
	"audiorecon/internal/parameter"
	"audiorecon/internal/results"
	"audiorecon/internal/solver"
)

// All lists the measures in the order of their columns. A new one goes at the end.
var All = []*Metric{
	&SDR,
	&sdrMissing,
	&sdrObserved,
	&deltaSDRClipped,
	&odg,
	&Seconds,
	&iterationsUsed,
	&objective,
	&violation,
	&tauUsed,
	&sigmaUsed,
	&PEAQ,
	&scaleInvariantSDR,
	&stoiScore,
	&estoiScore,
	&logSpectralDistance,
}

// A Metric is the declaration of one measure.
type Metric struct {
	// Column has its Name, Label and Unit, which direction is Better, its Range, and any Note for figures.
	results.Column
	Help string
	// Compute returns the measure. If the measure has no value for this input, it returns an Undefined error.
	Compute func(Input) (float64, error)

	// The remaining fields are optional.

	// Default says that it is computed where the user names no metrics.
	Default bool
	// Check refuses a signal that can never be scored, before any solving.
	Check func(samples, rate int) error
	// Caveat warns that scores at a sample rate are not what they seem, or returns "".
	Caveat func(rate int) string
	// Accuracy is printed beside the scores, and says how far they can be trusted.
	Accuracy string
	// PoolsChannels makes the command score treat all channels as one long signal.
	// Otherwise it takes the mean over the channels that are not silent.
	PoolsChannels bool

	// PartOf is set for a measure that is computed along with another metric, and cannot be named alone.
	PartOf *Metric
	// Applies says which cases have the measure. If it is nil, all do.
	Applies func(*parameter.Values) bool
	// DrawnFor is the damage for which default figures show the measure, if it is not DrawnByDefault.
	DrawnFor degradation.Damage
}

// An Input is what a measure is computed from.
type Input struct {
	Reference *Reference
	// Test is the reconstruction. It is as long as the reference.
	Test []float64
	// Degraded and Report are known only within a study, so only diagnostics and
	// measures that are PartOf another may use them.
	Degraded degradation.Degraded
	Report   solver.Report
}

// Undefined says why a measure has no value for some input. The case's other measures still count.
type Undefined struct {
	Reason error
	// SilentReference says that the reference is too quiet for this metric.
	SilentReference bool
}

func (u Undefined) Error() string { return u.Reason.Error() }
func (u Undefined) Unwrap() error { return u.Reason }

// RequestedBy returns the entry of a config's metrics that asks for m. It is
// empty for a diagnostic, which is always computed.
func (m *Metric) RequestedBy() string {
	switch {
	case m.PartOf != nil:
		return m.PartOf.Name
	case m.IsScore():
		return m.Name
	}
	return ""
}

// IsRequested reports whether m is computed when a config lists these metrics.
func (m *Metric) IsRequested(metrics []string) bool {
	return m.RequestedBy() == "" || slices.Contains(metrics, m.RequestedBy())
}

// AppliesTo reports whether a case with these values can have the measure.
func (m *Metric) AppliesTo(v *parameter.Values) bool { return m.Applies == nil || m.Applies(v) }

// TableColumn declares the measure's column in the table of results.
func (m *Metric) TableColumn() results.Column {
	column := m.Column
	column.Role = results.Measure
	if m.RequestedBy() == m.Name {
		column.DrawnByDefault = true
	}
	return column
}

// Named returns the measure of that name, or nil.
func Named(name string) *Metric {
	for _, m := range All {
		if m.Name == name {
			return m
		}
	}
	return nil
}

// Names lists the metrics that a config or the command score can name.
func Names() []string {
	return namesOf(func(m *Metric) bool { return m.RequestedBy() == m.Name })
}

// DefaultNames lists the metrics that are computed where the user names none.
func DefaultNames() []string {
	return namesOf(func(m *Metric) bool { return m.Default })
}

// DrawnFor lists the further measures that default figures show for some damage.
func DrawnFor(damage degradation.Damage) []string {
	return namesOf(func(m *Metric) bool { return damage.Has(m.DrawnFor) })
}

func namesOf(include func(*Metric) bool) []string {
	var names []string
	for _, m := range All {
		if include(m) {
			names = append(names, m.Name)
		}
	}
	return names
}

// Score computes the measure. If it is undefined, the value is NaN and the remark says why.
// Otherwise the remark is any caveat.
func (m *Metric) Score(in Input) (value float64, remark string, err error) {
	value, err = m.Compute(in)
	if undefined, ok := errors.AsType[Undefined](err); ok {
		return math.NaN(), NoScoreRemark(m.Name, undefined.Error()), nil
	}
	if err == nil && math.IsNaN(value) && m.IsScore() {
		return value, NoScoreRemark(m.Name, "it is undefined for this audio"), nil
	}
	return value, m.caveat(in.Reference.Rate), err
}

func (m *Metric) caveat(rate int) string {
	if m.Caveat == nil {
		return ""
	}
	return m.Caveat(rate)
}

// NoScoreRemark tells the user why a cell is empty.
func NoScoreRemark(name, reason string) string { return name + " has no value: " + reason }
