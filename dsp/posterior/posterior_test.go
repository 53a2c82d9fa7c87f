package posterior

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"math"
	"math/cmplx"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"

	"audiorecon/dsp"
	"audiorecon/dsp/internal/kernel"
	"audiorecon/dsp/internal/testsignal"
)

var draws = flag.Int("draws", 100, "how many random problems to solve")

// An observation says what is kept of a signal. A depth of 0 is exact.
type observation struct {
	pT, pTF    float64
	bT, bTF    int
	fullScale  float64
	anyKept    bool // coefficients at random, not the largest
	rate, seed int
}

func (o observation) of(x []float64, design dsp.Design, workers int) Problem {
	f := design.Frame(len(x), workers)
	random := rand.New(rand.NewPCG(uint64(o.seed), 7))
	p := Problem{Design: design, Frame: f, Time: dsp.NewBox(f.Domain()), Largest: !o.anyKept, Rate: o.rate}
	sensor := dsp.Sensor{Low: math.Inf(-1), High: math.Inf(1), Bits: o.bT, Scale: o.fullScale}
	for i := range p.Time.Lo {
		if i >= len(x) {
			p.Time.Lo[i], p.Time.Hi[i] = 0, 0
		} else if random.Float64() < o.pT {
			p.Time.Lo[i], p.Time.Hi[i] = sensor.Interval(sensor.Observe(x[i]))
		}
	}
	if o.pTF == 0 {
		return p
	}
	c := f.Analyse(x)
	merit := make([]float64, f.Frames()*f.Bins())
	for i := range merit {
		merit[i] = cmplx.Abs(f.At(c, i%f.Bins(), i/f.Bins()))
		if o.anyKept {
			merit[i] = random.Float64()
		}
	}
	least := slices.Sorted(slices.Values(merit))[int((1-o.pTF)*float64(len(merit)))]
	p.Coefficients = dsp.NewBox(f.Range())
	sensor.Bits = o.bTF
	sensor.Scale = floats.Norm(c, math.Inf(1)) + 1e-300
	for i, m := range merit {
		re, im := f.Index(i%f.Bins(), i/f.Bins())
		if m >= least {
			for _, at := range []int{re, im} {
				p.Coefficients.Lo[at], p.Coefficients.Hi[at] = sensor.Interval(sensor.Observe(c[at]))
			}
		}
	}
	return p
}

func gabor(t testing.TB, w dsp.Window, length, hop, channels int) dsp.Design {
	t.Helper()
	d, err := dsp.Gabor(w, length, hop, channels)
	if err != nil {
		t.Fatal(err)
	}
	return d
}

// solved fails the test unless the result is finite and inside Γ_T.
func solved(t testing.TB, p Problem, iterations int, ρs ...float64) ([]float64, dsp.Stats) {
	t.Helper()
	if ρs == nil {
		ρs = weights
	}
	x, stats, err := p.attempt(t.Context(), Options{Iterations: iterations}, ρs)
	if err != nil {
		t.Fatal(err)
	}
	for i, v := range x {
		if !(v >= p.Time.Lo[i] && v <= p.Time.Hi[i]) || math.IsInf(v, 0) {
			t.Fatalf("sample %d is %v, outside %v … %v", i, v, p.Time.Lo[i], p.Time.Hi[i])
		}
	}
	return x, stats
}

func sdr(x, estimate []float64) float64 { return dsp.SDR(x, estimate[:len(x)], nil) }

func pick[T any](r *rand.Rand, options ...T) T { return options[r.IntN(len(options))] }

// notes returns decaying partials and bursts of noise with a peak of 1, and digital silence between them.
func notes(r *rand.Rand, n int) []float64 {
	x := make([]float64, n)
	for range 1 + r.IntN(5) {
		start := r.IntN(n)
		level := math.Pow(10, -2*r.Float64())
		decay := pick(r, 0, 1e-3, 1e-2)
		ω := 0.02 + 0.5*r.Float64()
		noise := pick(r, 0, 1e-3, 0.03, 1)
		for i := range min(n-start, 50+r.IntN(2*n)) {
			t := float64(i)
			x[start+i] += level * math.Exp(-decay*t) * (math.Cos(ω*t) + 0.4*math.Sin(3*ω*t) + noise*r.NormFloat64())
		}
	}
	floats.Scale(1/floats.Norm(x, math.Inf(1)), x)
	return x
}

// The CPU paths plan the FFT differently, and so leave other places of a spectrum spare.
func TestTheSpectrumsLayoutChangesNothing(t *testing.T) {
	defer func(active *kernel.Set) { kernel.Active = active }(kernel.Active)
	if testing.Short() {
		t.Skip("too slow on an emulator")
	}
	for _, seed := range []uint64{0, 3} { // the second has digital silence
		x := notes(rand.New(rand.NewPCG(seed, 1)), 6000)
		var first []float64
		for _, kernel.Active = range kernel.Available() {
			got, _ := solved(t, observation{pTF: 0.015, bTF: 10, rate: 44100}.of(x, gabor(t, dsp.Sine, 2048, 1024, 2048), 1), 150)
			if first == nil {
				first = got
			}
			if d := floats.Distance(got, first, math.Inf(1)); !(d < 1e-11) {
				t.Errorf("seed %d: %s differs by %g", seed, kernel.Active.Name, d)
			}
		}
	}
}

func TestRandomProblemsDoNotDiverge(t *testing.T) {
	count := *draws
	if testing.Short() {
		count /= 10
	}
	for seed := range count {
		r := rand.New(rand.NewPCG(uint64(seed), 1))
		length := pick(r, 32, 64, 90, 128, 250, 256)
		hop := pick(r, length/2, length/2, length/4, length/8, length/3, 3*length/4)
		channels := pick(r, length, length, length, 2*length, length+7)
		window := pick(r, "sine", "hann", "hamming", "blackman", "rectangular")
		shape := map[string]dsp.Window{"sine": dsp.Sine, "hann": dsp.Hann, "hamming": dsp.Hamming, "blackman": dsp.Blackman, "rectangular": dsp.Rectangular}[window]
		x := notes(r, 300+r.IntN(2000))
		level := pick(r, 1, 1, 1e-6, 3e4)
		o := observation{
			pT: pick(r, 0, 0.03, 0.1, 0.3, 0.5, 0.9, 1, 1), pTF: pick(r, 0, 0, 0, 0, 0.01, 0.1, 0.3, 1),
			bT: pick(r, 0, 2, 3, 4, 8, 16, 32), bTF: pick(r, 0, 2, 4, 8, 16),
			fullScale: level * pick(r, 1.0, 1, 3, 30), anyKept: r.IntN(4) == 0, rate: pick(r, 8000, 16000, 44100), seed: seed,
		}
		if o.pT == 0 {
			o.pTF = max(o.pTF, 0.05)
		}
		floats.Scale(level, x)
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			p := o.of(x, gabor(t, shape, length, hop, channels), 1)
			first, _ := solved(t, p, 0)
			last, stats := solved(t, p, 100)
			// Three decibels is the error of a draw from the posterior, beside its mean.
			if before, after := sdr(x, first), sdr(x, last); stats.Status != dsp.IterationLimit || after < min(before, 200)-3 {
				t.Errorf("%s %d/%d/%d, %+v: %v, from %.1f to %.1f dB", window, length, hop, channels, o, stats.Status, before, after)
			}
		})
	}
}

// tones is a problem of each form, and one with no sample.
var tones = []observation{
	{pT: 0.6, bT: 5, fullScale: 1, rate: 8000},
	{pT: 0.4, bT: 5, pTF: 0.02, bTF: 6, fullScale: 1, rate: 8000},
	{pTF: 0.1, bTF: 4, rate: 8000},
}

func TestBeatsTheSparsestSignal(t *testing.T) {
	x := testsignal.Tones(4001)
	for _, o := range tones {
		p := o.of(x, gabor(t, dsp.Sine, 256, 128, 256), 1)
		l1, _, err := dsp.Reconstruction{Frame: p.Frame, Time: p.Time, Coefficients: p.Coefficients, AutoSteps: true}.Solve(t.Context(), dsp.Options{Iterations: 300})
		if got, _ := solved(t, p, 100); err != nil || sdr(x, got) < sdr(x, l1.Signal)+2 {
			t.Errorf("%+v: %.2f dB, and ℓ1 has %.2f (%v)", o, sdr(x, got), sdr(x, l1.Signal), err)
		}
	}
}

func TestNeitherLevelNorWorkersNorWatchingMatter(t *testing.T) {
	const scale = 1.0 / (1 << 40) // a power of four changes no rounding
	x := testsignal.Tones(3000)
	design := gabor(t, dsp.Hann, 128, 32, 128)
	for _, o := range tones {
		want, _ := solved(t, o.of(x, design, 1), 20)
		var seen []float64
		got, _, err := o.of(x, design, 3).Solve(t.Context(), Options{Iterations: 20, Every: 5, Watch: func(_ int, current func() []float64) { seen = current() }})
		if err != nil || !slices.Equal(got, want) || !slices.Equal(seen, want) {
			t.Errorf("%+v: watching on three workers changed the result (%v)", o, err)
		}
		o.fullScale *= scale
		got, _ = solved(t, o.of(floats.ScaleTo(make([]float64, len(x)), scale, x), design, 1), 20)
		floats.Scale(1/scale, got)
		if !floats.EqualApprox(got, want, 1e-9) {
			t.Errorf("%+v: the level changed the result", o)
		}
	}
}

func TestDivergenceIsCaught(t *testing.T) {
	unstable := math.Inf(1)
	for _, o := range tones {
		p := o.of(testsignal.Tones(2000), gabor(t, dsp.Sine, 128, 64, 128), 1)
		first, _ := solved(t, p, 0)
		want, _ := solved(t, p, 40)
		it := newIteration(newObservations(p), weights[0])
		if stable := it.step(); !stable {
			t.Errorf("%+v: the first step is unsound", o)
		}
		floats.Scale(1e3, it.μ)
		if it.step() {
			t.Errorf("%+v: a finite blow-up went unnoticed", o)
		}
		if got, stats := solved(t, p, 40, unstable, weights[0]); stats.Status != dsp.Recovered || stats.Iterations <= 40 || !slices.Equal(got, want) {
			t.Errorf("%+v: %+v, want the second attempt's result", o, stats)
		}
		if got, stats := solved(t, p, 40, unstable, math.NaN()); stats.Status != dsp.Diverged || !slices.Equal(got, first) {
			t.Errorf("%+v: %+v, want the first estimate", o, stats)
		}
	}
}

func TestSilenceStaysSilentAndFaintNoiseFaint(t *testing.T) {
	x := testsignal.Tones(8000)
	random := rand.New(rand.NewPCG(1, 2))
	clear(x[1000:2000])
	for i := 4000; i < 8000; i++ {
		x[i] = 1e-4 * random.NormFloat64()
	}
	o := observation{pT: 1, bT: 4, fullScale: 1, rate: 8000}
	design := gabor(t, dsp.Sine, 256, 128, 256)
	got, _ := solved(t, o.of(x, design, 1), 100)
	if peak := floats.Norm(got[1000:2000], math.Inf(1)); peak != 0 {
		t.Errorf("digital silence reaches %g", peak)
	}
	if rms, observed := floats.Norm(got[4000:8000], 2)/math.Sqrt(4000), 1.0/16; rms > observed/5 {
		t.Errorf("faint noise has an RMS of %g, and was observed at %g", rms, observed)
	}
	for _, o.bT = range []int{0, 4} {
		if got, stats := solved(t, o.of(make([]float64, 700), design, 1), 100); stats.Status != dsp.IterationLimit || floats.Norm(got, 1) != 0 {
			t.Errorf("silence alone at %d bits: %v, and a norm of %g", o.bT, stats.Status, floats.Norm(got, 1))
		}
	}
}

func TestRefusals(t *testing.T) {
	design := gabor(t, dsp.Sine, 64, 32, 64)
	mdct, _ := dsp.MDCT(dsp.Sine, 64)
	for name, spoil := range map[string]func(*Problem){
		"no rate":        func(p *Problem) { p.Rate = 0 },
		"a short box":    func(p *Problem) { p.Time = dsp.NewBox(dsp.Real(5)) },
		"another design": func(p *Problem) { p.Design = gabor(t, dsp.Sine, 64, 16, 64) },
		"the MDCT": func(p *Problem) {
			p.Design = mdct
			p.Frame = mdct.Frame(512, 1)
		},
	} {
		p := tones[0].of(testsignal.Tones(512), design, 1)
		spoil(&p)
		if _, _, err := p.Solve(t.Context(), Options{Iterations: 1}); err == nil {
			t.Errorf("%s was accepted", name)
		}
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, _, err := tones[0].of(testsignal.Tones(512), design, 1).Solve(ctx, Options{Iterations: 1}); !errors.Is(err, context.Canceled) {
		t.Errorf("a cancelled solve gave %v", err)
	}
}
