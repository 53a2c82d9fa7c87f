package metric

import (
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
	Compute:       func(in Input) (float64, error) { return in.sdr(nil), nil },
}

var sdrMissing = Metric{
	Column:   results.Column{Name: "sdr_missing", Label: "SDR on missing samples", Unit: "dB", Better: results.HigherIsBetter},
	Help:     "SDR on the samples that were dropped",
	PartOf:   &SDR,
	Applies:  hasDamage(degradation.MissingSamples),
	DrawnFor: degradation.Gaps,
	Compute: func(in Input) (float64, error) {
		return in.sdr(func(i int) bool { return !in.Degraded.Kept[i] }), nil
	},
}

var sdrObserved = Metric{
	Column:  results.Column{Name: "sdr_observed", Label: "SDR on observed samples", Unit: "dB", Better: results.HigherIsBetter},
	Help:    "SDR on the samples that were kept",
	PartOf:  &SDR,
	Applies: degradation.ObservesSamples,
	Compute: func(in Input) (float64, error) {
		return in.sdr(func(i int) bool { return in.Degraded.Kept[i] }), nil
	},
}

var deltaSDRClipped = Metric{
	Column:   results.Column{Name: "delta_sdr_clipped", Label: "ΔSDR on clipped samples", Unit: "dB", Better: results.HigherIsBetter},
	Help:     "Gain in SDR over the observation, on the kept samples that were clipped",
	PartOf:   &SDR,
	Applies:  hasDamage(degradation.ClippedSamples),
	DrawnFor: degradation.ClippedSamples,
	Compute: func(in Input) (float64, error) {
		if !slices.Contains(in.Degraded.Clipped, true) {
			return math.NaN(), nil
		}
		isClipped := func(i int) bool { return in.Degraded.Clipped[i] }
		return in.sdr(isClipped) - dsp.SDR(in.Reference.Samples, in.Degraded.Samples, isClipped), nil
	},
}

// sdr is taken over the samples that among accepts, or over all if it is nil.
func (in Input) sdr(among func(i int) bool) float64 {
	return dsp.SDR(in.Reference.Samples, in.Test, among)
}

func hasDamage(kinds degradation.Damage) func(*parameter.Values) bool {
	return func(v *parameter.Values) bool { return degradation.DamageOf(v).Has(kinds) }
}
