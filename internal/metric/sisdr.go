package metric

import (
	"errors"
	"math"

	"gonum.org/v1/gonum/floats"

	"audiorecon/internal/results"
)

// scaleInvariantSDR follows Le Roux, Wisdom, Erdogan and Hershey, ICASSP 2019. Means are not removed.
var scaleInvariantSDR = Metric{
	Column:        results.Column{Name: "si_sdr", Label: "SI-SDR", Unit: "dB", Better: results.HigherIsBetter},
	Help:          "Scale-invariant SDR",
	PoolsChannels: true,
	Compute: func(in Input) (float64, error) {
		x := in.Reference.Samples
		y := in.Test
		if IsSilent(x) || IsSilent(y) {
			return 0, Undefined{Reason: errors.New("the original or the result is silent")}
		}
		α := floats.Dot(x, y) / floats.Dot(x, x)
		distortion := 0.0
		for i := range x {
			e := α*x[i] - y[i]
			distortion += e * e
		}
		return 10 * math.Log10(α*α*floats.Dot(x, x)/distortion), nil
	},
}
