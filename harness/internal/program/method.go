package program

// This file is the contract with a method: what case.mat holds, and what comes back.

import (
	"context"
	"fmt"
	"math"
	"path/filepath"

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

// EncodeCase returns case.mat for the observation with that id.
func EncodeCase(id string, e experiments.Evidence, rate int, options []Option) ([]byte, error) {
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
		{Name: "id", Value: mat.Text(id)},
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
func (b *Batch) AddCase(id string, e experiments.Evidence, rate int, options []Option) (*Job, error) {
	file, err := EncodeCase(id, e, rate, options)
	if err != nil {
		return nil, err
	}
	return b.add(map[string][]byte{CaseFile: file})
}

// Outcome reads and scores the method's reconstruction of the job's case. Call it after Run.
func (j *Job) Outcome(ctx context.Context, runner *experiments.Runner, c experiments.Case) (experiments.Outcome, error) {
	if j.err != nil {
		return experiments.Outcome{}, j.err
	}
	result, err := j.read(len(c.Subject.Samples), c.Subject.Rate)
	if err != nil {
		return experiments.Outcome{}, j.invalidResult(err)
	}
	return result.score(ctx, runner, c, j.seconds)
}

func (j *Job) read(samples, rate int) (resultFile, error) {
	for _, name := range []string{resultMAT, resultWAV} {
		if j.has(name) {
			return readResult(filepath.Join(j.dir, name), samples, rate)
		}
	}
	return resultFile{}, fmt.Errorf("a method writes %s or %s, not %s", resultMAT, resultWAV, resultText)
}
