package program

// This file is the contract with a method: what case.mat holds, and what comes back.

import (
	"context"
	"errors"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"slices"

	"audiorecon/data"
	"audiorecon/experiments"
	"audiorecon/internal/mat"
)

// CaseFile is the name of a method's input.
const CaseFile = "case.mat"

// An Option is one value of one of a method's options.
type Option struct {
	Name  string
	Value experiments.Value
}

// EncodeCase returns case.mat.
func EncodeCase(e experiments.Evidence, rate int, options []Option) ([]byte, error) {
	var fields mat.Struct
	for _, o := range options {
		var v mat.Value = mat.Text(o.Value.Word)
		switch o.Value.Word {
		case "":
			v = mat.Column(o.Value.Number)
		case "true", "false":
			v = mat.Logicals{Rows: 1, Values: []bool{o.Value.Word == "true"}}
		}
		fields = append(fields, mat.Variable{Name: o.Name, Value: v})
	}
	variables := []mat.Variable{
		{Name: "observed", Value: mat.Column(e.Observed...)},
		{Name: "kept", Value: mat.Logicals{Rows: len(e.Kept), Values: e.Kept}},
		{Name: "lower", Value: mat.Column(e.Lower...)},
		{Name: "upper", Value: mat.Column(e.Upper...)},
		{Name: "rate", Value: mat.Column(float64(rate))},
		{Name: "options", Value: fields},
	}
	if e.Coefficients != nil {
		variables = append(variables, coefficients(e)...)
	}
	return mat.Encode(variables...)
}

// coefficients returns the transform's variables, with a row for each bin and a column for each frame.
func coefficients(e experiments.Evidence) []mat.Variable {
	f := e.Frame
	matrix := func(c []float64) mat.Doubles {
		m := mat.Doubles{Rows: f.Bins()}
		for n := range f.Frames() {
			for bin := range f.Bins() {
				re, im := f.Index(bin, n)
				m.Real = append(m.Real, c[re])
				if f.Complex() {
					m.Imag = append(m.Imag, c[im])
				}
			}
		}
		return m
	}
	lower, upper := matrix(e.Box.Lo), matrix(e.Box.Hi)
	kept := mat.Logicals{Rows: f.Bins()}
	for i, lo := range lower.Real {
		kept.Values = append(kept.Values, !math.IsInf(lo, 0) || !math.IsInf(upper.Real[i], 0))
	}
	transform := mat.Text("mdct")
	if f.Complex() {
		transform = "dgt"
	}
	return []mat.Variable{
		{Name: "coefficients", Value: matrix(e.Coefficients)},
		{Name: "coefficients_kept", Value: kept},
		{Name: "coefficients_lower", Value: lower},
		{Name: "coefficients_upper", Value: upper},
		{Name: "frame", Value: mat.Struct{
			{Name: "transform", Value: transform},
			{Name: "window", Value: mat.Column(e.Design.Window()...)},
			{Name: "hop", Value: mat.Column(float64(e.Design.Hop()))},
			{Name: "channels", Value: mat.Column(float64(e.Design.Channels()))},
			{Name: "padded", Value: mat.Column(float64(f.Domain().Len()))},
		}},
	}
}

// AddCase gives the batch's method a case.
func (b *Batch) AddCase(e experiments.Evidence, rate int, options []Option) (*Job, error) {
	file, err := EncodeCase(e, rate, options)
	if err != nil {
		return nil, err
	}
	return b.add(map[string][]byte{CaseFile: file})
}

// Outcome reads and scores the method's reconstruction of the job's case. Call it after Run.
func (j *Job) Outcome(ctx context.Context, runner *experiments.Runner, c experiments.Case) (o experiments.Outcome, err error) {
	c.Answer = &experiments.Answer{Seconds: j.seconds}
	var remarks []string
	switch {
	case j.err != nil:
		return o, j.err
	case j.has(resultMAT):
		remarks, err = readMAT(filepath.Join(j.dir, resultMAT), c.Answer)
	case j.has(resultWAV):
		c.Answer.Signal, err = ReadMono(filepath.Join(j.dir, resultWAV), c.Subject.Rate)
	default:
		err = fmt.Errorf("a method writes %s or %s, not %s", resultMAT, resultWAV, resultText)
	}
	if err == nil {
		o, err = runner.Run(ctx, c)
	}
	if err != nil {
		return o, j.invalidResult(err)
	}
	o.Remarks = append(o.Remarks, remarks...)
	return o, nil
}

// maxResult has room for the longest signal several times over, as scripts may save more than they need.
const maxResult = 4 * 8 * data.MaxSamples

// readMAT reads result.mat into a. The remarks say what it could not use.
func readMAT(path string, a *experiments.Answer) (remarks []string, err error) {
	if info, err := os.Stat(path); err == nil && info.Size() > maxResult {
		return nil, fmt.Errorf("%s is over the limit of %d MiB", resultMAT, maxResult>>20)
	}
	file, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	x, err := mat.Find(file, "reconstructed", maxResult)
	switch {
	case errors.Is(err, mat.ErrFormat):
		return nil, fmt.Errorf("%s is %w; in MATLAB or Octave, save it with -v7", resultMAT, err)
	case errors.Is(err, mat.ErrAbsent):
		return nil, fmt.Errorf("%s has no variable reconstructed", resultMAT)
	case errors.Is(err, mat.ErrNotReal):
		return nil, fmt.Errorf("reconstructed in %s is not a real, full array; if it is complex, take its real part", resultMAT)
	case err != nil:
		return nil, fmt.Errorf("%s: %w", resultMAT, err)
	case !x.Floating:
		return nil, fmt.Errorf("reconstructed in %s holds integers, whose scale is unknown; save it as double or single", resultMAT)
	case len(x.Values) > 0 && !slices.Contains(x.Dims, len(x.Values)):
		return nil, fmt.Errorf("reconstructed in %s has the size %v, and must be a row or a column", resultMAT, x.Dims)
	}
	a.Signal = x.Values

	seconds, err := mat.Find(file, "seconds", maxResult)
	switch {
	case errors.Is(err, mat.ErrAbsent):
	case len(seconds.Values) == 1 && seconds.Values[0] >= 0 && !math.IsInf(seconds.Values[0], 1):
		a.Seconds = seconds.Values[0]
	default:
		remarks = append(remarks, "the variable seconds in "+resultMAT+" is not one finite number of at least 0, so the time of the program's call is used instead")
	}
	return remarks, nil
}
