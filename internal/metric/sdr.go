package metric

import (
	"fmt"
	"math"
	"slices"

	"audiorecon/dsp"
	"audiorecon/internal/degradation"
	"audiorecon/internal/parameter"
	"audiorecon/internal/results"
)

// SDR is the signal-to-distortion ratio.
var SDR = Metric{
	Column:        results.Column{Name: "sdr", Label: "SDR", Unit: "dB", Better: results.HigherIsBetter},
	Help:          "Signal-to-distortion ratio",
	Default:       true,
	PoolsChannels: true,
	Compute:       func(in Input) (float64, error) { return in.sdr("samples", nil) },
}

var sdrMissing = Metric{
	Column:   results.Column{Name: "sdr_missing", Label: "SDR on missing samples", Unit: "dB", Better: results.HigherIsBetter},
	Help:     "SDR on the samples that were dropped",
	PartOf:   &SDR,
	Applies:  hasDamage(degradation.MissingSamples),
	DrawnFor: degradation.Gaps,
	Compute: func(in Input) (float64, error) {
		return in.sdr("missing samples", func(i int) bool { return !in.Degraded.Kept[i] })
	},
}

var sdrObserved = Metric{
	Column:  results.Column{Name: "sdr_observed", Label: "SDR on observed samples", Unit: "dB", Better: results.HigherIsBetter},
	Help:    "SDR on the samples that were kept",
	PartOf:  &SDR,
	Applies: degradation.ObservesSamples,
	Compute: func(in Input) (float64, error) {
		if !slices.Contains(in.Degraded.Kept, false) {
			return in.sdr("observed samples", nil) // the same, but faster
		}
		return in.sdr("observed samples", func(i int) bool { return in.Degraded.Kept[i] })
	},
}

var deltaSDRClipped = Metric{
	Column:   results.Column{Name: "delta_sdr_clipped", Label: "ΔSDR on clipped samples", Unit: "dB", Better: results.HigherIsBetter, Difference: true},
	Help:     "SDR of the reconstruction minus SDR of the degraded signal, both on the clipped samples only",
	PartOf:   &SDR,
	Applies:  hasDamage(degradation.ClippedSamples),
	DrawnFor: degradation.ClippedSamples,
	Compute: func(in Input) (float64, error) {
		isClipped := func(i int) bool { return in.Degraded.Clipped[i] }
		after, err := in.sdr("clipped samples", isClipped)
		return after - dsp.SDR(in.Reference.Samples, in.Degraded.Samples, isClipped), err
	},
}

// sdr is taken over the samples that among accepts, or over all if it is nil. part names them.
func (in Input) sdr(part string, among func(i int) bool) (float64, error) {
	sdr := dsp.SDR(in.Reference.Samples, in.Test, among)
	if math.IsNaN(sdr) {
		return 0, Undefined{Reason: fmt.Errorf("there are no %s", part)}
	}
	if !math.IsInf(sdr, 0) {
		return sdr, nil
	}
	for i, x := range in.Reference.Samples {
		if x != 0 && (among == nil || among(i)) {
			return sdr, nil
		}
	}
	return 0, Undefined{Reason: fmt.Errorf("the original is silent on all %s", part)}
}

func hasDamage(kinds degradation.Damage) func(*parameter.Values) bool {
	return func(v *parameter.Values) bool { return degradation.DamageOf(v).Has(kinds) }
}
