package program

import (
	"maps"
	"math"
	"slices"
	"testing"

	"audiorecon/internal/mat"
)

type variables map[string]mat.Value

// inputFile has a valid input with an exact, a clipped and a missing sample, after some changes. nil removes a variable.
func inputFile(changes variables) matFile {
	inf := math.Inf(1)
	all := variables{
		"observed": mat.Column(0.1, 0.5, 0), "rate": mat.Column(8000), "kept": mat.Column(1, 1, 0),
		"lower": mat.Column(0.1, 0.5, -inf), "upper": mat.Column(0.1, inf, inf),
	}
	maps.Copy(all, changes)
	var list []mat.Variable
	for _, name := range slices.Sorted(maps.Keys(all)) {
		if all[name] != nil {
			list = append(list, mat.Variable{Name: name, Value: all[name]})
		}
	}
	content, _ := mat.Encode(list...) // it fails only past 2 GiB
	return matFile{"in.mat", content}
}

func TestAnInputNeedsOnlyTheMaskOrTheBounds(t *testing.T) {
	inf := math.Inf(1)
	withoutMask, err := inputFile(variables{"kept": nil}).input()
	check(t, err)
	if !slices.Equal(withoutMask.Kept, []bool{true, true, false}) || withoutMask.Rate != 8000 {
		t.Errorf("got %+v", withoutMask)
	}
	row := mat.Doubles{Rows: 1, Real: []float64{0.1, 0.5, math.NaN()}}
	in, err := inputFile(variables{"lower": nil, "upper": nil, "observed": row}).input()
	check(t, err)
	if !slices.Equal(slices.Concat(in.Values, in.Lower, in.Upper), []float64{0.1, 0.5, 0, 0.1, 0.5, -inf, 0.1, 0.5, inf}) {
		t.Errorf("got %+v", in)
	}
	file, err := in.EncodeResult(in.Values, 1)
	check(t, err)
	if x, err := mat.Find(file, "reconstructed", 0); err != nil || !slices.Equal(x.Dims, []int{1, 3}) {
		t.Errorf("the result of a row has the size %v (%v)", x.Dims, err)
	}
}

func TestAnInvalidInputIsExplained(t *testing.T) {
	inf, nan := math.Inf(1), math.NaN()
	for want, changes := range map[string]variables{
		"has no variable observed":             {"observed": nil},
		"has no variable rate":                 {"rate": nil},
		"one whole number of Hz":               {"rate": mat.Column(44.1)},
		"has 0 samples":                        {"observed": mat.Doubles{Rows: 1}},
		"must be a row or a column":            {"observed": mat.Doubles{Rows: 3, Real: make([]float64, 6)}},
		"lower in in.mat has 1 values":         {"lower": mat.Column(0)},
		"needed together":                      {"upper": nil},
		"add kept, or lower and upper":         {"kept": nil, "lower": nil, "upper": nil},
		"kept in in.mat is 2 at sample 1":      {"kept": mat.Column(1, 2, 3)},
		"not a finite number at sample 1":      {"observed": mat.Column(0.1, nan, 0)},
		"a bound is NaN":                       {"upper": mat.Column(0.1, nan, inf)},
		"lower is above upper at sample 0":     {"lower": mat.Column(0.2, 0.5, -inf)},
		"outside its bounds at sample 1":       {"lower": mat.Column(0.1, inf, -inf)},
		"there is no bound at sample 2":        {"kept": mat.Column(1, 1, 1)},
		"there is a bound at sample 1":         {"kept": mat.Column(1, 0, 0)},
		"no sample is kept":                    {"kept": mat.Column(0, 0, 0), "lower": nil, "upper": nil},
		"has kept coefficients, and solve can": {"coefficients": mat.Doubles{Rows: 1, Real: []float64{1}, Imag: []float64{1}}},
	} {
		_, err := inputFile(changes).input()
		wantError(t, err, want)
	}
}

func FuzzInput(f *testing.F) {
	for _, changes := range []variables{nil, {"kept": nil}, {"lower": nil, "upper": nil}} {
		f.Add(inputFile(changes).content)
	}
	f.Fuzz(func(t *testing.T, content []byte) {
		in, err := matFile{"in.mat", content}.input()
		if err != nil {
			return
		}
		n := len(in.Values)
		if len(in.Kept) != n || len(in.Lower) != n || len(in.Upper) != n || in.Rate < 1 {
			t.Fatalf("accepted %+v", in)
		}
		for i, x := range in.Values {
			isOrdered := in.Lower[i] <= in.Upper[i]
			if !isOrdered || math.IsNaN(x) || math.IsInf(x, 0) || !in.Kept[i] && x != 0 {
				t.Fatalf("accepted sample %d of %+v", i, in)
			}
		}
	})
}
