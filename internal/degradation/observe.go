package degradation

import (
	"iter"
	"math"
	"math/bits"
	"slices"

	"audiorecon/dsp"
	"audiorecon/internal/frame"
	"audiorecon/internal/parameter"
)

// Samples is a signal while it is being degraded in the time domain. A degradation
// changes its fields. Afterwards, each kept value is passed through the Sensor.
type Samples struct {
	Source *Source
	// Values starts as the original's samples. Replace the slice; never change its elements.
	Values []float64
	// Kept starts as all true. A degradation drops a sample by setting its element to false.
	Kept []bool
	// Sensor starts as one that neither clips nor quantizes.
	Sensor dsp.Sensor

	clippingLevel float64
	cache         *Cache
}

// An Observation is all that a solver may know of a signal.
type Observation struct {
	Rate int
	// Samples has the observed value where Kept is true, and 0 elsewhere.
	Samples []float64
	Kept    []bool
	// Interval returns the feasible interval of kept sample i: the values that the original may have had.
	Interval func(i int) (lo, hi float64)

	Frame *dsp.Frame
	// Coefficients has the observed ones, and 0 elsewhere. It is nil, as is the box
	// of their feasible intervals, if none is observed.
	Coefficients   []float64
	CoefficientBox *dsp.Box
}

// ObserveWith returns the observation of samples that have passed through a sensor.
func ObserveWith(sensor dsp.Sensor, samples []float64, kept []bool, rate int) Observation {
	return Observation{
		Rate:     rate,
		Samples:  samples,
		Kept:     kept,
		Interval: func(i int) (lo, hi float64) { return sensor.Interval(samples[i]) },
	}
}

// SampleBox returns the feasible interval of every sample.
func (o Observation) SampleBox() *dsp.Box { return o.box(dsp.Real(len(o.Samples))) }

// PaddedSampleBox is SampleBox in the Frame's domain, where the padding is known to be zero.
func (o Observation) PaddedSampleBox() *dsp.Box { return o.box(o.Frame.Domain()) }

func (o Observation) box(space dsp.Space) *dsp.Box {
	box := dsp.NewBox(space)
	for i := range trueIndices(o.Kept[:len(o.Samples)]) {
		box.Lo[i], box.Hi[i] = o.Interval(i)
	}
	clear(box.Lo[len(o.Samples):])
	clear(box.Hi[len(o.Samples):])
	return box
}

// Signal is the degraded signal, padded for the Frame: the kept samples or, if no
// sample is observed, the synthesis of the kept coefficients.
func (o Observation) Signal(v *parameter.Values) []float64 {
	x := o.Frame.Domain().New()
	if ObservesSamples(v) {
		copy(x, o.Samples)
		return x
	}
	o.Frame.Adjoint(x, o.Coefficients)
	if !frame.Tighten.Of(v) {
		for i := range x {
			x[i] /= o.Frame.Norm() * o.Frame.Norm()
		}
	}
	return x
}

// Degraded is an observation, with what only a metric may know about it.
type Degraded struct {
	Observation
	// Clipped marks the kept samples that were clipped.
	Clipped []bool
}

// Apply degrades a signal as the values say. They must have passed Validate and Fits.
// The frame's transforms use so many goroutines.
func Apply(source *Source, v *parameter.Values, cache *Cache, workers int) Degraded {
	degraded := observeSamples(source, v, cache)
	degraded.Frame = cache.Frame(v, len(source.Samples), workers)
	if ObservesCoefficients(v) {
		coefficients := degradeCoefficients(source, v, degraded.Frame, cache)
		degraded.Coefficients, degraded.CoefficientBox = coefficients.observe(v)
	}
	return degraded
}

func observeSamples(source *Source, v *parameter.Values, cache *Cache) Degraded {
	n := len(source.Samples)
	s := Samples{
		Source:        source,
		Values:        source.Samples,
		Kept:          slices.Repeat([]bool{ObservesSamples(v)}, n),
		Sensor:        exactSensor,
		clippingLevel: math.Inf(1),
		cache:         cache,
	}
	for _, d := range active(v) {
		if d.ApplyToSamples != nil && ObservesSamples(v) {
			d.ApplyToSamples(&s, v)
		}
	}
	observed := make([]float64, n)
	clipped := make([]bool, n)
	for i := range trueIndices(s.Kept) {
		observed[i] = s.Sensor.Observe(s.Values[i])
		clipped[i] = math.Abs(s.Values[i]) > s.clippingLevel
	}
	return Degraded{ObserveWith(s.Sensor, observed, s.Kept, source.Rate), clipped}
}

// exactSensor neither clips nor quantizes.
var exactSensor = dsp.Sensor{Low: math.Inf(-1), High: math.Inf(1), Scale: 1}

// trueIndices yields the indices at which mask is true. It takes 64 at a time,
// because a branch on each element of a random mask is mispredicted too often.
func trueIndices(mask []bool) iter.Seq[int] {
	return func(yield func(int) bool) {
		for start := 0; start < len(mask); start += 64 {
			var word uint64
			for i, isSet := range mask[start:min(start+64, len(mask))] {
				var bit uint64
				if isSet {
					bit = 1
				}
				word |= bit << (i % 64)
			}
			for ; word != 0; word &= word - 1 {
				if !yield(start + bits.TrailingZeros64(word)) {
					return
				}
			}
		}
	}
}
