package program

// This file reads the samples of a case.mat, which may also be one that a user has written.

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"audiorecon/data"
	"audiorecon/experiments"
	"audiorecon/internal/mat"
)

// An Input is an observation from a MAT file.
type Input struct {
	experiments.Observation
	isRow bool
}

// ReadInput reads and checks the variables observed and rate, with lower and upper, or kept, or all three.
func ReadInput(path string) (Input, error) {
	f, err := openMAT(path)
	if err != nil {
		return Input{}, err
	}
	return f.input()
}

func (f matFile) input() (Input, error) {
	observed, err := f.samples("observed")
	if err != nil {
		return Input{}, err
	}
	n := len(observed.Values)
	switch {
	case f.has("coefficients"):
		return Input{}, fmt.Errorf("%s has kept coefficients, and solve can use only samples; use `run` or `inspect` for this case, or remove the variable coefficients to solve without them", f.name)
	case n == 0 || n > data.MaxSamples:
		return Input{}, fmt.Errorf("observed in %s has %d samples, and must have 1 to %d", f.name, n, data.MaxSamples)
	}
	in := Input{isRow: len(observed.Dims) > 0 && observed.Dims[0] == 1}
	in.Values = observed.Values
	var rateErr, keptErr, lowerErr, upperErr error
	in.Rate, rateErr = f.rate()
	in.Kept, keptErr = f.kept(n)
	in.Lower, lowerErr = f.perSample("lower", n)
	in.Upper, upperErr = f.perSample("upper", n)
	if err := errors.Join(rateErr, keptErr, lowerErr, upperErr); err != nil {
		return Input{}, err
	}
	if err := in.complete(); err != nil {
		return Input{}, fmt.Errorf("%s: %w", f.name, err)
	}
	return in, nil
}

func (f matFile) rate() (int, error) {
	const maxRate = 1_000_000
	rate, err := f.vector("rate")
	if err != nil {
		return 0, err
	}
	if len(rate.Values) != 1 || rate.Values[0] != math.Trunc(rate.Values[0]) || rate.Values[0] < 1 || rate.Values[0] > maxRate {
		return 0, fmt.Errorf("rate in %s must be one whole number of Hz, from 1 to %d", f.name, maxRate)
	}
	return int(rate.Values[0]), nil
}

// perSample returns a variable with a value for each sample, or nil if the file lacks it.
func (f matFile) perSample(variable string, samples int) ([]float64, error) {
	x, err := f.vector(variable)
	if errors.Is(err, errNoVariable) {
		return nil, nil
	}
	if err == nil && len(x.Values) != samples {
		return nil, fmt.Errorf("%s in %s has %d values, and observed has %d", variable, f.name, len(x.Values), samples)
	}
	return x.Values, err
}

func (f matFile) kept(samples int) (kept []bool, err error) {
	values, err := f.perSample("kept", samples)
	for i, value := range values {
		if value != 0 && value != 1 {
			return nil, fmt.Errorf("kept in %s is %g at sample %d (from 0), and must be true or false, or 1 or 0", f.name, value, i)
		}
		kept = append(kept, value == 1)
	}
	return kept, err
}

// complete derives the mask or the bounds, whichever is absent, and checks every sample.
func (in *Input) complete() error {
	switch {
	case (in.Lower == nil) != (in.Upper == nil):
		return errors.New("lower and upper are needed together; use -Inf or Inf where a sample has no bound")
	case in.Lower == nil && in.Kept == nil:
		return errors.New("nothing says which samples are damaged; add kept, or lower and upper")
	case in.Lower == nil:
		in.Lower = slices.Clone(in.Values)
		in.Upper = slices.Clone(in.Values)
		for i, isKept := range in.Kept {
			if !isKept {
				in.Lower[i] = math.Inf(-1)
				in.Upper[i] = math.Inf(1)
			}
		}
	case in.Kept == nil:
		for i := range in.Values {
			in.Kept = append(in.Kept, in.hasBound(i))
		}
	}
	for i, isKept := range in.Kept {
		if !isKept {
			in.Values[i] = 0 // users often mark these with NaN
		}
		if fault := in.fault(i); fault != "" {
			return fmt.Errorf("%s at sample %d (from 0), where observed is %g, lower is %g and upper is %g", fault, i, in.Values[i], in.Lower[i], in.Upper[i])
		}
	}
	if !slices.Contains(in.Kept, true) {
		return errors.New("no sample is kept, so there is nothing to reconstruct from")
	}
	return nil
}

func (in *Input) hasBound(i int) bool {
	return !math.IsInf(in.Lower[i], -1) || !math.IsInf(in.Upper[i], 1)
}

// fault says what is wrong with sample i, or returns "".
func (in *Input) fault(i int) string {
	x := in.Values[i]
	// A script may have the samples in single precision and the bounds in double.
	rounding := 1e-6 * math.Abs(x)
	switch {
	case math.IsNaN(x) || math.IsInf(x, 0):
		return "a kept sample is not a finite number"
	case math.IsNaN(in.Lower[i]) || math.IsNaN(in.Upper[i]):
		return "a bound is NaN, in place of -Inf or Inf,"
	case in.Lower[i] > in.Upper[i]:
		return "lower is above upper"
	case in.Kept[i] && !in.hasBound(i):
		return "kept is true but there is no bound"
	case !in.Kept[i] && in.hasBound(i):
		return "kept is false but there is a bound"
	case x < in.Lower[i]-rounding || x > in.Upper[i]+rounding:
		return "observed is outside its bounds"
	}
	return ""
}

// EncodeResult returns a result.mat, whose reconstruction has the shape of observed.
func (in Input) EncodeResult(x []float64, seconds float64) ([]byte, error) {
	reconstructed := mat.Column(x...)
	if in.isRow {
		reconstructed.Rows = 1
	}
	return mat.Encode(mat.Variable{Name: reconstructedVariable, Value: reconstructed}, mat.Variable{Name: secondsVariable, Value: mat.Column(seconds)})
}
