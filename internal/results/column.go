// Package results holds the table of results of a study, and the declaration
// of each of its columns. The packages below it group the rows, estimate means
// and write CSV files. None of them knows a column by its name: whatever they
// need to know of a column is in its declaration.
package results

import (
	"cmp"
	"math"

	"audiorecon/internal/results/stats"
)

// A Role says what part a column plays in a study.
type Role int

// The roles. A column without one is declared by the adapter in package plots.
const (
	// Method names the methods that are compared. Each has settings of its own.
	Method Role = iota + 1
	// Study names the study of a row, in a table that joins several.
	Study
	// Parameter is a setting of the degradation or of the reconstruction.
	Parameter
	// Replicate numbers the repetitions of one setting on one signal, as the seed does.
	Replicate
	// Signal names the signal of a row.
	Signal
	// SignalAttribute is a property of the signal, such as its sample rate.
	SignalAttribute
	// Measure is an outcome of a case.
	Measure
)

// A Direction says which values of a measure are better. It is zero for a
// diagnostic, such as the time taken, which is not a score.
type Direction int

// The directions of a score.
const (
	HigherIsBetter Direction = 1
	LowerIsBetter  Direction = -1
)

// Oriented returns a score with the sign that makes higher values better.
func (d Direction) Oriented(score float64) float64 {
	if d == LowerIsBetter {
		return -score
	}
	return score
}

// A Range is the scale of a measure. Either end may be infinite. Bars start at
// Min if it is finite, and confidence intervals are drawn only within the range.
type Range struct {
	Min, Max float64
}

// OfDifferences returns the range of a difference between two values. A nil Range gives nil.
func (r *Range) OfDifferences() *Range {
	if r == nil {
		return nil
	}
	return &Range{Min: r.Min - r.Max, Max: r.Max - r.Min}
}

// Limit returns the part of an estimate's interval that is within the range, which may be nil.
// If the mean itself is outside, the range was declared wrongly, and the interval stays whole.
func (r *Range) Limit(e stats.Estimate) (limited stats.Estimate, changed bool) {
	if r == nil || e.Mean < r.Min || e.Mean > r.Max {
		return e, false
	}
	changed = e.Low < r.Min || e.High > r.Max
	e.Low = max(e.Low, r.Min)
	e.High = min(e.High, r.Max)
	return e, changed
}

// A Degradation describes the degradation that a parameter switches on. Default
// figures show cases with different degradations separately.
type Degradation struct {
	// Name, such as "clipping", becomes part of the names of default figures.
	// Several parameters may share it.
	Name string
	// Off is the value of the parameter at which there is no degradation.
	Off Value
	// Measures names the measures that default figures of the degradation show,
	// besides those that are DrawnByDefault.
	Measures []string
	// Order sorts the degradations within a figure's name. Those of equal order follow their columns.
	Order int
}

// A Quantity marks a column that the figures of bit rates and bit allocation
// need. Its text heads that column in the CSV files of those figures.
type Quantity string

// The quantities. Only BitRate and StepSize may mark several columns, of which the first is the default.
const (
	TimeFraction Quantity = "pT"      // the fraction of samples that are kept
	TimeBitDepth Quantity = "bT"      // the bits of each kept sample
	TFFraction   Quantity = "pTF"     // the fraction of time-frequency coefficients that are kept
	TFBitDepth   Quantity = "bTF"     // the bits of each kept coefficient
	Solver       Quantity = "solver"  // the algorithm; see Column.DirectSynthesis
	SignalModel  Quantity = "model"   // analysis or synthesis
	BitRate      Quantity = "bitrate" // a measure in bit/s
	StepSize     Quantity = "step"    // a step size of an iteration, which is often chosen for each setting
	BitDepth     Quantity = "bits"    // the depth that both domains share; see BitsColumn
)

// A Column declares a parameter or a measure. Columns can be compared with ==.
type Column struct {
	Name  string `json:"name,omitempty"`
	Label string `json:"label,omitempty"` // may hold subscripts, as in p_{TF}
	Unit  string `json:"unit,omitempty"`
	// Share marks a fraction from 0 to 1, which is shown as a percentage.
	Share    bool     `json:"share,omitempty"`
	Role     Role     `json:"-"`
	Quantity Quantity `json:"-"`
	// Appended columns come last in CSV files, so that older columns keep their positions.
	Appended bool `json:"appended,omitempty"`
	// Added numbers the later additions of columns, from 1. In CSV files they
	// follow the Appended columns, in ascending order of this number.
	Added int `json:"-"`

	// Follows names the column that a parameter restates, as length_ms restates length.
	Follows string `json:"follows,omitempty"`
	// Degradation is set for a parameter that switches a degradation on.
	Degradation *Degradation `json:"-"`
	// AffectsBitRate marks a parameter that the bit rates are computed from.
	AffectsBitRate bool `json:"-"`
	// DirectSynthesis is the value of the Solver column that synthesizes the
	// kept coefficients without solving anything.
	DirectSynthesis string `json:"-"`

	// Better makes a measure a score: it is summarized in summary.csv, and a best value can be chosen by it.
	Better Direction `json:"-"`
	// Range is nil for a measure without a fixed scale.
	Range *Range `json:"-"`
	// Difference marks a measure that is a gain or a loss, so that its sign matters.
	Difference bool `json:"-"`
	// Note is a sentence that is printed under each figure and table of the measure.
	Note string `json:"-"`
	// Details continues the Note in the report, which has more room.
	Details string `json:"-"`
	// DrawnByDefault marks the measures that are drawn where no metric is named.
	DrawnByDefault bool `json:"-"`
	// Rated marks the measure that holds each case's mean of Row.Ratings. A table has at most one.
	Rated bool `json:"-"`
	// Text marks a measure that holds words, and Path one whose words are paths of files.
	Text bool `json:"text,omitempty"`
	Path bool `json:"-"`

	// Score is read only in a column without a Role. There it stands for
	// HigherIsBetter and DrawnByDefault.
	Score bool `json:"score,omitempty"`

	naming *Naming // set by Labeled
}

// SignalColumn declares the column that holds Row.Signal.
func SignalColumn() Column { return Column{Name: "signal", Label: "signal", Role: Signal} }

// MethodColumn declares the column that names a row's method.
func MethodColumn() Column { return Column{Name: "method", Label: "method", Role: Method} }

// StudyColumn declares the column that Join adds.
func StudyColumn() Column { return Column{Name: "study", Role: Study} }

// BitsColumn declares a column that no table stores, but by which every table
// can be grouped: the bit depth that both domains share.
func BitsColumn() Column {
	return Column{Name: "bits", Label: "bit depth", Role: Parameter, Quantity: BitDepth, AffectsBitRate: true}
}

// Title returns the column's label, or its name if it has no label.
func (c Column) Title() string { return cmp.Or(c.Label, c.Name) }

// IsScore reports whether some values of a measure are better than others.
func (c Column) IsScore() bool { return c.Better != 0 }

// Precision returns the size up to which a difference between two values of a measure is
// round-off. That is 10⁻⁶ in decibels, and otherwise 10⁻⁶ of the larger value. On a scale
// that starts below zero, values near zero are no more precise than the start of the scale.
func (c Column) Precision(a, b float64) float64 {
	const precision = 1e-6
	if c.Unit == "dB" {
		return precision
	}
	size := max(math.Abs(a), math.Abs(b))
	if stats.Infinite(size) {
		return 0
	}
	if c.Range != nil && !stats.Infinite(c.Range.Min) {
		size = max(size, -c.Range.Min)
	}
	return precision * size
}

// IsNumeric reports whether a measure holds numbers.
func (c Column) IsNumeric() bool { return !c.Text }

// IsBitRate reports whether a measure is a bit rate.
func (c Column) IsBitRate() bool { return c.Quantity == BitRate }

// DescribesSignal reports whether the column is the signal's name or one of its properties.
func (c Column) DescribesSignal() bool { return c.Role == Signal || c.Role == SignalAttribute }

// IsMethodOrStudy reports whether the column's values are the things that a
// study compares. Each of them may have settings that the others lack.
func (c Column) IsMethodOrStudy() bool { return c.Role == Method || c.Role == Study }
