package program

// This file reads a method's reconstruction, from a program's folder or a folder of outputs alike.

import (
	"context"
	"errors"
	"fmt"
	"math"
	"path/filepath"
	"strings"

	"audiorecon/data"
	"audiorecon/experiments"
)

// A Result is a reconstruction that is made outside audiorecon: a Job or an Output.
type Result interface {
	// Outcome reads the reconstruction of the case, and scores it.
	Outcome(context.Context, *experiments.Runner, experiments.Case) (experiments.Outcome, error)
}

// A resultFile is the content of a MAT or WAV file with a reconstruction.
type resultFile struct {
	samples []float64
	// seconds is NaN unless the file gives a time that can be used. hasBadTime says that it gives another.
	seconds    float64
	hasBadTime bool
}

func isMAT(name string) bool { return strings.EqualFold(filepath.Ext(name), ".mat") }

// readResult refuses a file that cannot be the reconstruction of a signal of that size.
func readResult(path string, samples, rate int) (r resultFile, err error) {
	r.seconds = math.NaN()
	if isMAT(path) {
		r, err = readResultMAT(path)
	} else {
		r.samples, err = ReadMono(path, rate)
	}
	if err != nil {
		return r, err
	}
	name := filepath.Base(path)
	if len(r.samples) != samples {
		return r, fmt.Errorf("%s has %d samples, and the signal %d", name, len(r.samples), samples)
	}
	for i, x := range r.samples {
		if math.IsNaN(x) || math.IsInf(x, 0) {
			return r, fmt.Errorf("%s has %g, first at sample %d (from 0)", name, x, i)
		}
	}
	return r, nil
}

func readResultMAT(path string) (resultFile, error) {
	file, err := openMAT(path)
	if err != nil {
		return resultFile{}, err
	}
	x, err := file.samples(reconstructedVariable)
	if err != nil {
		return resultFile{}, err
	}
	r := resultFile{samples: x.Values, seconds: math.NaN()}
	seconds, err := file.vector(secondsVariable)
	switch {
	case errors.Is(err, errNoVariable):
	case len(seconds.Values) == 1 && seconds.Values[0] >= 0 && !math.IsInf(seconds.Values[0], 1):
		r.seconds = seconds.Values[0]
	default:
		r.hasBadTime = true
	}
	return r, nil
}

// score uses measuredSeconds, which may be NaN, unless the file gives its own time.
func (r resultFile) score(ctx context.Context, runner *experiments.Runner, c experiments.Case, measuredSeconds float64) (experiments.Outcome, error) {
	c.Answer = &experiments.Answer{Signal: r.samples, Seconds: r.seconds}
	if math.IsNaN(r.seconds) {
		c.Answer.Seconds = measuredSeconds
	}
	o, err := runner.Run(ctx, c)
	if r.hasBadTime {
		o.Remarks = append(o.Remarks, "the variable seconds in its result is not one finite number of at least 0, so it is not used")
	}
	return o, err
}

// The variables of a result.
const (
	reconstructedVariable = "reconstructed"
	secondsVariable       = "seconds"
)

// maxMATBytes has room for the longest signal several times over, as scripts may save more than they need.
const maxMATBytes = 4 * 8 * data.MaxSamples
