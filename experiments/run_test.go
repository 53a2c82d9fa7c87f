package experiments

import (
	"fmt"
	"math"
	"math/rand/v2"
	"runtime"
	"slices"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"gonum.org/v1/gonum/floats"

	"audiorecon/data"
)

func snippet(t testing.TB, samples int) *Subject {
	s := subjects(t, "builtin")[0].Signal
	s.Samples = s.Samples[3000:][:samples]
	return NewSubject(s)
}

// randomSetting draws one word from each group.
func randomSetting(r *rand.Rand, groups ...string) string {
	var words []string
	for _, g := range groups {
		options := strings.Split(g, "|")
		words = append(words, options[r.IntN(len(options))])
	}
	return strings.Join(words, " ")
}

var degradations = []string{
	"pT=0|pT=0.4|pT=1", "pTF=0|pTF=0.2|pTF=1", "|bT=1|bT=5|bT=32", "|bTF=1|bTF=7|bTF=32", "|clip=0.3|clip_sdr=6", "|clipTF=0.2",
	"|gaps=2 gap_ms=3", "|selection=mirrored|selection=random", "length=128|length=60 hop=20 channels=75|length=96 channels=128|length=256 transform=mdct", "|window=hann|window=blackman",
}

func TestAnyCombinationRunsAndIgnoresItsPredecessor(t *testing.T) {
	r, s, reused := rand.New(rand.NewPCG(2, 2)), snippet(t, 1500), &Runner{Workers: 3}
	for range 200 {
		set, err := ParseSetting(randomSetting(r, append(degradations, "iterations=20", "|snr=10", "|snrTF=10", "|seed=1", "|model=synthesis",
			"|solver=general|solver=direct|solver=general tighten=false", "|tau=auto|rho=1.3", "|init=observed", "|weights=parabola|weights=energy", "|fit=distance|fit=squared")...))
		if err != nil {
			continue
		}
		got, err := reused.Run(t.Context(), Case{Subject: s, Setting: set, Metrics: Metrics()})
		if err != nil || math.IsNaN(got.get("sdr")+got.get("odg")) {
			t.Fatalf("%v: %v, %v", set, got.Measures, err)
		}
		if !slices.Equal(got.Reconstructed, run(t, s, set.String()).Reconstructed) {
			t.Errorf("%v depends on the runner's past or its workers", set)
		}
	}
}

func TestWhatHelps(t *testing.T) {
	t.Parallel()
	signals := subjects(t, "builtin")
	for _, c := range []struct{ shared, better, measure string }{
		{"snr=20", "fit=squared lambda=30", "sdr"},
		{"snr=20", "fit=distance lambda=100", "sdr"},
		{"gaps=4 gap_ms=20", "weights=energy", "sdr_missing"},
		{"clip_sdr=10", "weights=parabola", "delta_sdr_clipped"},
	} {
		plain, better := mean(t, signals, "tau=auto "+c.shared, c.measure), mean(t, signals, "tau=auto "+c.shared+" "+c.better, c.measure)
		t.Logf("%s: %.2f dB, and %.2f dB with %s", c.shared, plain, better, c.better)
		if !(better > plain+0.3) {
			t.Errorf("%s does not help at %s", c.better, c.shared)
		}
	}
}

// BenchmarkLength gives the time and memory of a 10 s case as ratios to a 1 s one.
func BenchmarkLength(b *testing.B) {
	signal, set := subjects(b, "builtin")[0].Signal, setting(b, "pT=0.5 pTF=0.1 bT=8 bTF=8")
	var short [2]float64
	for _, seconds := range []int{1, 10} {
		b.Run(fmt.Sprint(seconds, "s"), func(b *testing.B) {
			long := data.Signal{Rate: signal.Rate, Samples: slices.Repeat(signal.Samples, seconds)}
			var before, after runtime.MemStats
			runtime.ReadMemStats(&before)
			for b.Loop() {
				if _, err := new(Runner).Run(b.Context(), Case{Subject: NewSubject(long), Setting: set, Metrics: Metrics()}); err != nil {
					b.Fatal(err)
				}
			}
			runtime.ReadMemStats(&after)
			cost := [2]float64{b.Elapsed().Seconds() / float64(b.N), float64(after.TotalAlloc-before.TotalAlloc) / float64(b.N)}
			if seconds == 1 {
				short = cost
			}
			b.ReportMetric(cost[0]/short[0], "×time")
			b.ReportMetric(cost[1]/short[1], "×memory")
		})
	}
}

func TestATraceFollowsTheSolveAndChangesNothing(t *testing.T) {
	s := snippet(t, 6000)
	for _, text := range []string{"tau=auto", "model=synthesis pTF=0.1", "solver=general", "fit=squared lambda=1 reliable=replace", "fit=distance reliable=crossfade"} {
		text += " pT=0.5 bT=6 length=256 iterations="
		o, err := new(Runner).Run(t.Context(), Case{Subject: s, Setting: setting(t, text+"25"), Metrics: []string{"sdr"}, Trace: 10})
		if err != nil || len(o.Trace) != 3 || o.Trace[2].Iteration != 25 || o.Trace[2].Seconds != o.get("seconds") {
			t.Fatal(o.Trace, err)
		}
		for _, p := range o.Trace {
			stopped := run(t, s, fmt.Sprint(text, p.Iteration))
			near(t, "traced SDR", p.SDR, stopped.get("sdr"), 1e-9)
			near(t, "traced objective", p.Objective, stopped.get("objective"), 1e-8)
		}
	}
}

func TestTracingTakesNoneOfTheSolversTime(t *testing.T) {
	synctest.Test(t, func(t *testing.T) { // in which only sleeping moves the clock
		c := Case{Subject: snippet(t, 500), Setting: setting(t, "pT=0.5 length=128 iterations=3"), Trace: 1, Watch: func(int, float64, float64) { time.Sleep(time.Hour) }}
		if o, err := new(Runner).Run(t.Context(), c); err != nil || o.get("seconds") != 0 || o.Trace[1].Seconds != 0 {
			t.Error(o.Measures, o.Trace, err)
		}
	})
}

func TestMeasuresAreExpectedWhereTheyAreTaken(t *testing.T) {
	r, s := rand.New(rand.NewPCG(3, 3)), snippet(t, 1500)
	for range 100 {
		set, err := ParseSetting(randomSetting(r, append(degradations, "iterations=1", "|solver=direct|solver=observed")...))
		if err != nil {
			continue
		}
		o := run(t, s, set.String(), "odg")
		for i, m := range Measures() {
			if slices.Contains([]string{"", "sdr", "odg"}, m.Metric) && m.Expected(set) == math.IsNaN(o.Measures[i]) {
				t.Errorf("%v: %s is %g", set, m.Name, o.Measures[i])
			}
		}
	}
}

func TestObservedIsTheDegradedSignal(t *testing.T) {
	o := run(t, snippet(t, 1500), "solver=observed clip_sdr=7")
	near(t, "SDR", o.get("sdr"), 7, 1e-9)
	near(t, "gain", o.get("delta_sdr_clipped"), 0, 0)
	if s := setting(t, "solver=observed bT=4 tau=1 length=512 model=synthesis"); s.String() != "bT=4 solver=observed" {
		t.Error(s)
	}
}

func TestASlipInAnOutsideResultGetsARemark(t *testing.T) {
	s := subjects(t, "builtin:pluck")[0]
	for _, damage := range []string{"clip_sdr=3", "pT=0.5 bT=2", "pT=0 pTF=0.1", "gaps=2 snr=0"} {
		observed := run(t, s, damage+" solver=observed").Observed
		scaled := func(gain float64) []float64 { return floats.ScaleTo(make([]float64, len(observed)), gain, observed) }
		for _, c := range []struct {
			result []float64
			want   string
		}{
			{observed, ""},
			{s.Samples, ""},
			{append(make([]float64, 480), observed...)[:len(observed)], "480 samples (10.9 ms) late"},
			{scaled(-1), "opposite polarity"},
			{scaled(32767), "90.3 dB too loud"},
		} {
			o, err := new(Runner).Run(t.Context(), Case{Subject: s, Setting: setting(t, damage+" solver=command"), Answer: &Answer{Signal: c.result}})
			if err != nil || len(o.Remarks) != min(len(c.want), 1) || !strings.Contains(strings.Join(o.Remarks, ""), c.want) {
				t.Errorf("%s: got %q (%v), want %q", damage, o.Remarks, err, c.want)
			}
		}
	}
}
