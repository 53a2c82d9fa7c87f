package program

import (
	"math"
	"slices"
	"testing"

	"audiorecon/data"
	"audiorecon/experiments"
	"audiorecon/internal/mat"
)

func exampleCase(t *testing.T, setting string) experiments.Case {
	s, err := experiments.ParseSetting("solver=command " + setting)
	check(t, err)
	x := make([]float64, 512)
	for i := range x {
		x[i] = math.Sin(float64(i) / 5)
	}
	return experiments.Case{Subject: experiments.NewSubject(data.Signal{Rate: 8000, Samples: x}), Setting: s}
}

func encodeMAT(t *testing.T, variables ...mat.Variable) []byte {
	file, err := mat.Encode(variables...)
	check(t, err)
	return file
}

func reconstructed(v mat.Value) mat.Variable { return mat.Variable{Name: "reconstructed", Value: v} }

func TestTheCaseFileHasTheEvidence(t *testing.T) {
	e, err := new(experiments.Runner).Observe(exampleCase(t, "pT=0.5 bT=4 pTF=0.1 length=64"))
	check(t, err)
	file, err := EncodeCase("id", e, 8000, nil)
	check(t, err)
	arrays, err := mat.Parse(file, 0)
	check(t, err)
	kept := make([]float64, len(e.Kept))
	for i := range kept {
		if e.Kept[i] {
			kept[i] = 1
		}
	}
	for name, want := range map[string][]float64{"observed": e.Observed, "kept": kept, "lower": e.Lower, "upper": e.Upper, "rate": {8000}} {
		if !slices.Equal(arrays[name].Values, want) {
			t.Errorf("%s differs from the evidence", name)
		}
	}
	if got, want := arrays["coefficients_kept"].Dims, []int{e.Frame.Bins(), e.Frame.Frames()}; !slices.Equal(got, want) {
		t.Errorf("the coefficients have the size %v, want %v", got, want)
	}
}

func TestAMethodsResultIsRead(t *testing.T) {
	c := exampleCase(t, "pT=0.5")
	x := c.Subject.Samples
	wav, err := data.EncodeWAV(x, 8000, data.Float64)
	check(t, err)
	seconds := slices.IndexFunc(experiments.Measures(), func(m experiments.Measure) bool { return m.Name == "seconds" })
	for name, form := range map[string]struct {
		job     *Job
		seconds float64
	}{
		"column":   {jobWith(t, resultMAT, encodeMAT(t, reconstructed(mat.Column(x...)))), 7},
		"row":      {jobWith(t, resultMAT, encodeMAT(t, reconstructed(mat.Doubles{Rows: 1, Real: x}))), 7},
		"own time": {jobWith(t, resultMAT, encodeMAT(t, reconstructed(mat.Column(x...)), mat.Variable{Name: "seconds", Value: mat.Column(2)})), 2},
		"wav":      {jobWith(t, resultWAV, wav), 7},
	} {
		o, err := form.job.Outcome(t.Context(), new(experiments.Runner), c)
		check(t, err)
		if !slices.Equal(o.Reconstructed, x) || o.Measures[seconds] != form.seconds {
			t.Errorf("%s is misread, with %g seconds", name, o.Measures[seconds])
		}
	}
}

func TestAnInvalidResultIsExplained(t *testing.T) {
	c := exampleCase(t, "pT=0.5")
	x := c.Subject.Samples
	wrongRate, err := data.EncodeWAV(x, 16000, data.Float64)
	check(t, err)
	for want, job := range map[string]*Job{
		"save it with -v7":         jobWith(t, resultMAT, []byte("# Created by Octave")),
		"has no variable":          jobWith(t, resultMAT, encodeMAT(t)),
		"take its real part":       jobWith(t, resultMAT, encodeMAT(t, reconstructed(mat.Doubles{Rows: 1, Real: x, Imag: x}))),
		"holds integers":           jobWith(t, resultMAT, encodeMAT(t, reconstructed(mat.Logicals{Rows: 1, Values: make([]bool, len(x))}))),
		"a row or a column":        jobWith(t, resultMAT, encodeMAT(t, reconstructed(mat.Doubles{Rows: 2, Real: x}))),
		"511 samples":              jobWith(t, resultMAT, encodeMAT(t, reconstructed(mat.Column(x[1:]...)))),
		"must have one at 8000 Hz": jobWith(t, resultWAV, wrongRate),
		"not result.txt":           jobWith(t, resultText, []byte("1")),
	} {
		_, err := job.Outcome(t.Context(), new(experiments.Runner), c)
		wantError(t, err, want)
	}
}

func TestAMetricsResultIsRead(t *testing.T) {
	for text, want := range map[string]float64{"1.5": 1.5, "\t-2e1\r\n": -20, "\xff\xfe3\x00\n\x00": 3, "inf": math.Inf(1)} {
		if got, err := jobWith(t, resultText, []byte(text)).Score(); got != want || err != nil {
			t.Errorf("%q gives %g, %v", text, got, err)
		}
	}
	for _, text := range []string{"", "1,5", "1 2", "3 dB"} {
		_, err := jobWith(t, resultText, []byte(text)).Score()
		wantError(t, err, "must hold one number")
	}
}

func TestAMetricMayHaveNoScore(t *testing.T) {
	for _, text := range []string{"nan", "NaN\n", "-nan"} {
		if got, err := jobWith(t, resultText, []byte(text)).Score(); !math.IsNaN(got) || err != nil {
			t.Errorf("%q gives %g, %v", text, got, err)
		}
	}
}

func TestAnUnusableTimeIsRemarkedOn(t *testing.T) {
	for _, seconds := range []mat.Value{mat.Text("3"), mat.Column(1, 2), mat.Column(-1), mat.Column(math.NaN()), mat.Column(math.Inf(1))} {
		j := jobWith(t, resultMAT, encodeMAT(t, reconstructed(mat.Column(1)), mat.Variable{Name: "seconds", Value: seconds}))
		r, err := j.read(1, 8000)
		if err != nil || !r.hasBadTime || !math.IsNaN(r.seconds) {
			t.Errorf("%v gives %+v, %v", seconds, r, err)
		}
	}
}
