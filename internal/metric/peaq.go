package metric

import (
	"errors"

	"audiorecon/dsp/peaq"
	"audiorecon/internal/results"
)

// PEAQ is the basic version of ITU-R BS.1387.
var PEAQ = Metric{
	Column: results.Column{
		Name: "peaq", Label: "PEAQ", Better: results.HigherIsBetter,
		Range: &results.Range{Min: -3.98, Max: 0.22},
	},
	Help:   "Objective difference grade from −3.98 to 0.22, by the basic version of PEAQ",
	Caveat: peaq.Caveat,
	Compute: func(in Input) (float64, error) {
		grade, err := peaq.Grade(in.Reference.Samples, in.Test, in.Reference.Rate)
		switch {
		case errors.Is(err, peaq.ErrSilentReference):
			return 0, Undefined{Reason: err, SilentReference: true}
		case errors.Is(err, peaq.ErrNoGrade):
			return 0, Undefined{Reason: err}
		}
		return grade, err
	},
}
