package cli

import (
	"encoding/json"
	"errors"
	"fmt"

	"gonum.org/v1/gonum/stat"

	"audiorecon/dsp/peaq"
)

// A peaqGrade is zero unless one was asked for, and its value is nil if there is none.
type peaqGrade struct {
	asked bool
	value *float64
}

func (g peaqGrade) MarshalJSON() ([]byte, error) { return json.Marshal(g.value) }

func (g peaqGrade) line() string {
	switch {
	case !g.asked:
		return ""
	case g.value == nil:
		return "peaq none\n"
	}
	return fmt.Sprintf("peaq %.3f\n", *g.value)
}

// peaq grades the channels apart, since in a joint grade a clean one hides a damaged one.
func (a *app) peaq(reference, test recording) (peaqGrade, error) {
	var grades []float64
	for c, x := range reference.channels {
		switch grade, err := peaq.Grade(x, test.channels[c], reference.rate); {
		case errors.Is(err, peaq.ErrSilentReference):
		case errors.Is(err, peaq.ErrNoGrade):
			a.warn(fmt.Sprintf("channel %d: %v", c+1, err))
			return peaqGrade{asked: true}, nil
		case err != nil:
			return peaqGrade{}, err
		default:
			grades = append(grades, grade)
		}
	}
	if len(grades) == 0 {
		return peaqGrade{}, fmt.Errorf("%s: %w", reference.path, peaq.ErrSilentReference)
	}
	if caveat := peaq.Caveat(reference.rate); caveat != "" {
		a.warn(caveat)
	}
	return peaqGrade{true, new(stat.Mean(grades, nil))}, nil
}
