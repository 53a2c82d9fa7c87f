package metric

import (
	"errors"

	"audiorecon/dsp/stoi"
	"audiorecon/internal/results"
)

// correlationRange is the scale of STOI and ESTOI.
var correlationRange = &results.Range{Min: -1, Max: 1}

var stoiScore = Metric{
	Column:  results.Column{Name: "stoi", Label: "STOI", Better: results.HigherIsBetter, Range: correlationRange},
	Help:    "Short-time objective intelligibility of speech, up to 1",
	Compute: intelligibility((*stoi.Reference).STOI),
}

var estoiScore = Metric{
	Column:  results.Column{Name: "estoi", Label: "ESTOI", Better: results.HigherIsBetter, Range: correlationRange},
	Help:    "Extended STOI, up to 1",
	Compute: intelligibility((*stoi.Reference).ESTOI),
}

var stoiReference = &analysis[*stoi.Reference]{stoi.NewReference}

func intelligibility(score func(*stoi.Reference, []float64) float64) func(Input) (float64, error) {
	return func(in Input) (float64, error) {
		reference, err := stoiReference.of(in.Reference)
		if errors.Is(err, stoi.ErrTooLittleSpeech) {
			return 0, Undefined{Reason: err}
		}
		if err != nil {
			return 0, err
		}
		return score(reference, in.Test), nil
	}
}
