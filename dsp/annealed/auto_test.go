package annealed

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"

	"audiorecon/dsp"
	"audiorecon/dsp/internal/testsignal"
)

const telephoneRate = 8000

// notes returns a second of sound at telephoneRate, whose partials change after each note of the given length.
func notes(length, partials int) []float64 {
	x := make([]float64, telephoneRate)
	random := rand.New(rand.NewPCG(3, 4))
	for start := 0; start < len(x); start += length {
		for range partials {
			frequency := 0.05 + 0.5*random.Float64()
			phase := 2 * math.Pi * random.Float64()
			for i := range min(length, len(x)-start) {
				x[start+i] += math.Sin(frequency*float64(i)+phase) * dsp.Sine(float64(i)/float64(length)-0.5)
			}
		}
	}
	floats.Scale(1/floats.Norm(x, math.Inf(1)), x)
	return x
}

// tone returns half a second of a sine at telephoneRate.
func tone(hertz float64) []float64 {
	x := make([]float64, telephoneRate/2)
	for i := range x {
		x[i] = math.Sin(2 * math.Pi * hertz * float64(i) / telephoneRate)
	}
	return x
}

// skipIfShort spares the emulated arm64 run the tests of quality, which take minutes there.
func skipIfShort(t *testing.T) {
	if testing.Short() {
		t.Skip("it runs whole solves")
	}
}

func TestTrialsFavourLongWindowsOnlyForAHeldChord(t *testing.T) {
	// shortOverLong is the weight of windows from 16 ms, over that of windows from 256 ms.
	shortOverLong := func(x []float64) float64 {
		y, box := clip(x, 0.4)
		members := autoEnsemble(t.Context(), observation{y, box.Lo, box.Hi}, Options{Rate: telephoneRate, Iterations: 600})
		return members[4].weight / members[0].weight
	}
	chord := shortOverLong(notes(telephoneRate, 20))
	shortNotes := shortOverLong(notes(200, 2))
	if !(chord < 0.1 && shortNotes > 0.4) {
		t.Errorf("the ratio is %.2f for a held chord, and %.2f for short notes", chord, shortNotes)
	}
}

// The trials favour the shortest window here, which gains under 30 dB.
func TestAutoFindsLongWindowsForASteadyTone(t *testing.T) {
	skipIfShort(t)
	x := tone(220)
	y, box := clip(x, 0.7)
	got := solved(t, y, box, Options{Windows: Auto, Rate: telephoneRate, Iterations: 600})
	if gain := dsp.SDR(x, got, nil) - dsp.SDR(x, y, nil); !(gain > 50) {
		t.Errorf("gains %.1f dB", gain)
	}
}

func TestAutoBeatsLongOnShortNotes(t *testing.T) {
	skipIfShort(t)
	x := notes(200, 2)
	y, box := clip(x, 0.3)
	long := dsp.SDR(x, solved(t, y, box, Options{Rate: telephoneRate, Iterations: 600}), nil)
	auto := dsp.SDR(x, solved(t, y, box, Options{Windows: Auto, Rate: telephoneRate, Iterations: 600}), nil)
	if !(auto > long+3) {
		t.Errorf("the SDR is %.1f dB with Auto, and %.1f dB with Long", auto, long)
	}
}

func TestAutoDeclipsOneSideAndWithAnOffset(t *testing.T) {
	skipIfShort(t)
	for _, c := range []struct{ offset, low, high float64 }{
		{0, math.Inf(-1), 0.3}, {0, 0, math.Inf(1)}, {-1, -1.3, -0.7},
	} {
		x := testsignal.Tones(3000)
		floats.AddConst(c.offset, x)
		y, box := testsignal.Observe(x, dsp.Sensor{Low: c.low, High: c.high})
		got := solved(t, y, box, Options{Windows: Auto, Rate: low, Iterations: 300})
		if gain := dsp.SDR(x, got, nil) - dsp.SDR(x, y, nil); gain < 15 {
			t.Errorf("%+v: gains %.1f dB", c, gain)
		}
	}
}

// The spread pushes clipped samples outwards, and most strongly where few samples hold them back.
func TestAutoDoesNotOvershootInLongClippedRuns(t *testing.T) {
	skipIfShort(t)
	for _, hertz := range []float64{5, 20, 60} {
		for _, level := range []float64{0.02, 0.2, 0.9} {
			x := tone(hertz)
			y, box := clip(x, level)
			got := solved(t, y, box, Options{Windows: Auto, Rate: telephoneRate, Iterations: 600})
			if gain := dsp.SDR(x, got, nil) - dsp.SDR(x, y, nil); !(gain > 0) {
				t.Errorf("%g Hz clipped at %g: gains %.1f dB", hertz, level, gain)
			}
		}
	}
}

func TestMeanDiscountsAnEstimateThatNoOtherConfirms(t *testing.T) {
	for _, c := range []struct {
		estimates, weights []float64
		want               float64
	}{
		{[]float64{0, 1, 11}, []float64{1, 2, 1}, (2 + 0.11) / 3.01},
		{[]float64{2, 2, 5}, []float64{1, 1, 1}, 2},
		{[]float64{1, 5}, []float64{3, 1}, 2},
		{[]float64{7}, []float64{1}, 7},
	} {
		var members ensemble
		for i, x := range c.estimates {
			members = append(members, &member{observed: observation{y: []float64{0}}, excerpt: excerpt{{0, 1}}, weight: c.weights[i], x: []float64{x}})
		}
		if got := members.mean()[0]; !(math.Abs(got-c.want) < 1e-12) {
			t.Errorf("%+v: got %g", c, got)
		}
	}
}

func TestClipAgainHalvesTheLevelAndKeepsDroppedSamples(t *testing.T) {
	y, box := clip([]float64{2, 0.75, 0.25, 9, -0.25, -0.75, -2}, 1)
	testsignal.Drop(y, box, 3, 4)
	got := observation{y, box.Lo, box.Hi}.clipAgain()
	wantY, want := clip(y, 0.5)
	testsignal.Drop(wantY, want, 3, 4)
	if !slices.Equal(got.y, wantY) || !slices.Equal(got.lo, want.Lo) || !slices.Equal(got.hi, want.Hi) {
		t.Errorf("got %v, want %v between %v and %v", got, wantY, want.Lo, want.Hi)
	}
}

func TestExcerptKeepsOnlyWhatIsNearDamage(t *testing.T) {
	y, box := clip([]float64{20, 1, 2, 3, 4, 5, 20, 7, 20, 9, 0}, 10)
	o := observation{y, box.Lo, box.Hi}
	parts := o.nearDamage(1)
	joined := parts.cut(o, parts.samples()+1)
	if want := []float64{10, 1, 5, 10, 7, 10, 9, 0}; !slices.Equal(joined.y, want) || !joined.clippedAbove(3) || !joined.dropped(7) {
		t.Errorf("got %v, want %v", joined, want)
	}
	pasted := make([]float64, len(y))
	parts.paste(pasted, joined.y)
	if want := []float64{10, 1, 0, 0, 0, 5, 10, 7, 10, 9, 0}; !slices.Equal(pasted, want) {
		t.Errorf("got %v, want %v", pasted, want)
	}
}

func TestProjectionGivesTheMeanOfATruncatedNormalVariable(t *testing.T) {
	// Half of the samples are clipped at 2, so that σ² = s²·θ²·√λ·f²/(1 − f) = 1/8 for s = 1/2 and λ = 1/16.
	y, box := clip(slices.Repeat([]float64{3, 0, -3, 0}, 100), 2)
	p := newProjection(observation{y, box.Lo, box.Hi}, plan{transform: sineTransform, unit: 128, spread: 0.5})
	excess := make([]float64, len(y))
	p.excess(excess, y, 0, 1.0/16)
	halfNormalMean := math.Sqrt(1.0 / 8 * 2 / math.Pi)
	if want := []float64{-halfNormalMean, 0, halfNormalMean, 0}; !floats.EqualApprox(excess[200:204], want, 1e-3) {
		t.Errorf("z − P(z) is %v, want %v", excess[200:204], want)
	}
}
