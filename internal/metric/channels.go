package metric

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"
)

// ErrAllSilent says that no channel of a reference can be scored against.
var ErrAllSilent = errors.New("the reference is silent, so there is nothing to score against")

// ScoreChannels is Score for audio with any number of channels. Unless the metric
// PoolsChannels, it scores them separately, because in a joint score a clean
// channel hides a damaged one. If one channel has no score, the mean has none.
func (m *Metric) ScoreChannels(reference, test [][]float64, rate int) (value float64, remark string, err error) {
	if m.PoolsChannels {
		return m.Score(Input{Reference: &Reference{Samples: slices.Concat(reference...), Rate: rate}, Test: slices.Concat(test...)})
	}
	var scores []float64
	for c, samples := range reference {
		if IsSilent(samples) {
			continue
		}
		score, err := m.Compute(Input{Reference: &Reference{Samples: samples, Rate: rate}, Test: test[c]})
		undefined, isUndefined := errors.AsType[Undefined](err)
		switch {
		case isUndefined && undefined.SilentReference:
		case isUndefined:
			return math.NaN(), NoScoreRemark(m.Name, fmt.Sprintf("channel %d: %v", c+1, undefined)), nil
		case err != nil:
			return 0, "", err
		default:
			scores = append(scores, score)
		}
	}
	if len(scores) == 0 {
		return 0, "", ErrAllSilent
	}
	return stat.Mean(scores, nil), m.caveat(rate), nil
}

// IsSilent reports whether every sample is zero.
func IsSilent(x []float64) bool {
	return !slices.ContainsFunc(x, func(v float64) bool { return v != 0 })
}
