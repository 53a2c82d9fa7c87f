package degradation

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"audiorecon/dsp"
	"audiorecon/internal/amplitude"
	"audiorecon/internal/frame"
	"audiorecon/internal/parameter"
)

func parse(t *testing.T, text string) *parameter.Values {
	t.Helper()
	known := frame.Keys.Parameters()
	for _, use := range Keys() {
		known = append(known, use.Parameter)
	}
	v, err := parameter.Parse(text, known)
	if err != nil {
		t.Fatal(err)
	}
	return &v
}

func chirp(samples int, amplitude float64) *Source {
	source := &Source{Rate: 44100, Checksum: "chirp"}
	for n := range samples {
		source.Samples = append(source.Samples, amplitude*math.Sin(float64(n*n)/3e4)*math.Cos(float64(n)/500))
	}
	return source
}

func near(t *testing.T, what string, got, want, tolerance float64) {
	t.Helper()
	if !(math.Abs(got-want) <= tolerance) {
		t.Errorf("%s = %.10g, want %.10g within %g", what, got, want, tolerance)
	}
}

func countTrue(mask []bool) float64 { return float64(len(slices.Collect(trueIndices(mask)))) }

// randomText draws one alternative from each group.
func randomText(r *rand.Rand, groups ...string) string {
	var words []string
	for _, group := range groups {
		alternatives := strings.Split(group, "|")
		words = append(words, alternatives[r.IntN(len(alternatives))])
	}
	return strings.Join(words, " ")
}

var noiseless = []string{
	"pT=0|pT=0.4|pT=1", "pTF=0.2|pTF=1", "|bT=1|bT=5|bT=32", "|bTF=1|bTF=7|bTF=32", "|clip=0.3|clip_sdr=6", "|clipTF=0.2",
	"|gaps=2 gap_ms=3", "|window=hann|window=blackman",
	"length=128 selection=mirrored|length=60 hop=20 channels=75 selection=random|length=96 channels=128|length=256 transform=mdct",
}

func TestTheOriginalLiesInItsFeasibleIntervals(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	sources := []*Source{chirp(1500, 0.8), chirp(1500, 7)}
	for range 300 {
		source := sources[r.IntN(2)]
		text := randomText(r, noiseless...)
		d := Apply(source, parse(t, text), new(Cache), 1)
		padded := d.Frame.Domain().New()
		copy(padded, source.Samples)
		near(t, text+": distance in time", d.PaddedSampleBox().Distance(padded), 0, 1e-14)
		near(t, text+": distance in the transform", d.CoefficientBox.Distance(d.Frame.Analyse(source.Samples)), 0, 1e-12)
	}
}

func TestTheCacheChangesNothing(t *testing.T) {
	r := rand.New(rand.NewPCG(2, 2))
	sources := []*Source{chirp(1500, 0.8), chirp(1500, 0.5)}
	var cache Cache
	for range 300 {
		source := sources[r.IntN(2)]
		text := randomText(r, "pT=0.4|pT=0.6", "pTF=0.2 length=128", "|selection=random", "|snrTF=10|snrTF=20", "|seed=1", "|window=hann")
		cached := Apply(source, parse(t, text), &cache, 1)
		fresh := Apply(source, parse(t, text), new(Cache), 1)
		if !slices.Equal(cached.Samples, fresh.Samples) || !slices.Equal(cached.Coefficients, fresh.Coefficients) {
			t.Fatalf("%s depends on the case before it", text)
		}
	}
}

func TestEachDegradationHasItsStatedStrength(t *testing.T) {
	source := chirp(44100, 0.8)
	apply := func(text string) Degraded { return Apply(source, parse(t, text), new(Cache), 1) }
	near(t, "input SDR under clip_sdr", dsp.SDR(source.Samples, apply("clip_sdr=7").Samples, nil), 7, 1e-9)
	near(t, "SNR", dsp.SDR(source.Samples, apply("snr=20").Samples, nil), 20, 1e-9)
	near(t, "peak after noise and then clipping", amplitude.Peak(apply("snr=0 clip=0.25").Samples), 0.25*amplitude.Peak(source.Samples), 0)
	near(t, "levels of 3 bits", float64(len(slices.Compact(slices.Sorted(slices.Values(apply("bT=3").Samples))))), 8, 0)
	near(t, "samples left by gaps", countTrue(apply("gaps=3 gap_ms=10").Kept), 44100-3*441, 0)
	near(t, "fraction kept", countTrue(apply("pT=0.2").Kept)/44100, 0.2, 0.01)
	near(t, "samples kept at pT 0", countTrue(apply("pT=0 pTF=0.1").Kept), 0, 0)

	noisy := apply("pTF=1 snrTF=15")
	clean := noisy.Frame.Analyse(source.Samples)
	noise := slices.Clone(noisy.Coefficients)
	for i := range noise {
		noise[i] -= clean[i]
	}
	near(t, "SNR of the coefficients", 20*math.Log10(noisy.Frame.Range().Norm(clean)/noisy.Frame.Range().Norm(noise)), 15, 1e-9)
	near(t, "peak of clipped coefficients", amplitude.Peak(apply("pTF=1 clipTF=0.5").Coefficients), 0.5*amplitude.Peak(clean), 0)

	for _, rule := range []string{"largest", "random"} {
		d := apply("pTF=0.1 selection=" + rule)
		kept := 0
		for n := range d.Frame.Frames() {
			for bin := range d.Frame.Bins() {
				if d.Frame.At(d.Coefficients, bin, n) != 0 {
					kept += d.Frame.Multiplicity(bin)
				}
			}
		}
		near(t, rule+" coefficients", float64(kept), 9010.5, 0.5)
	}
}

func TestALargerFractionKeepsTheSamplesOfASmallerOne(t *testing.T) {
	source := chirp(5000, 0.8)
	few := Apply(source, parse(t, "pT=0.2"), new(Cache), 1).Kept
	more := Apply(source, parse(t, "pT=0.6 snr=10"), new(Cache), 1).Kept
	for i := range trueIndices(few) {
		if !more[i] {
			t.Fatalf("sample %d is kept only at the smaller pT", i)
		}
	}
}

func TestPublishedMasksUseMATLABsNumbers(t *testing.T) {
	draws := maskDraws(&Source{Samples: make([]float64, 2), Paper: 1}, parse(t, "seed=published"))
	near(t, "first draw", draws[0], 0.81472369, 1e-8)
	near(t, "second draw", draws[1], 0.90579194, 1e-8)
	draws = maskDraws(&Source{Samples: make([]float64, 2), Paper: 2}, parse(t, "seed=published"))
	near(t, "first draw of the second signal", draws[0], 0.12698682, 1e-8)
}

// onValue is a value of a degradation's switch that turns it on.
func onValue(d *Degradation) parameter.Value {
	if d.Switch.Integer {
		return parameter.Value{Number: 3}
	}
	return parameter.Value{Number: 0.3}
}

// TestDeclarationsAreTrue covers any degradation that is added to All.
func TestDeclarationsAreTrue(t *testing.T) {
	source := chirp(44100, 0.8)
	for _, d := range All {
		if d.Switch.File {
			continue // it needs a table
		}
		apply := func(seed string) Degraded {
			v := parse(t, "pTF=1 seed="+seed)
			d.Switch.MustSet(v, onValue(d))
			if !DamageOf(v).Has(d.Damage) || isRandom(v) != d.Random {
				t.Errorf("%s: its declaration does not take effect", d.Switch.Name)
			}
			return Apply(source, v, new(Cache), 1)
		}
		a := apply("1")
		b := apply("2")
		differs := !slices.Equal(a.Samples, b.Samples) || !slices.Equal(a.Coefficients, b.Coefficients)
		if differs != d.Random {
			t.Errorf("%s declares Random: %t, but two seeds differ: %t", d.Switch.Name, d.Random, differs)
		}
		if drops := slices.Contains(a.Kept, false); drops != d.Damage.Has(MissingSamples) {
			t.Errorf("%s drops samples: %t, which its Damage contradicts", d.Switch.Name, drops)
		}
		if clips := slices.Contains(a.Clipped, true); clips != d.Damage.Has(ClippedSamples) {
			t.Errorf("%s clips samples: %t, which its Damage contradicts", d.Switch.Name, clips)
		}
	}
}

func TestADegradationOfAnUnobservedDomainIsOff(t *testing.T) {
	v := parse(t, "pT=0 pTF=0.1 clip=0.5 snr=3 gaps=2 bTF=4")
	if got := DamageOf(v); got != ScatteredLoss|QuantizedCoefficients || isRandom(v) {
		t.Errorf("damage %b, random %t", got, isRandom(v))
	}
}

func TestRefusals(t *testing.T) {
	for text, want := range map[string]string{"clip=0.5 clip_sdr=3": "clip and clip_sdr", "gaps=1 gap_table=published": "gaps and gap_table",
		"loss=0.6": "set burst to at least 1.5", "loss=1 burst=100": "leaves no packet", "pTF=1 gapsTF=1 gap_tableTF=published": "gapsTF and gap_tableTF"} {
		if err := Validate(parse(t, text)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: %v", text, err)
		}
	}
	if Fits(parse(t, "gaps=50"), 44100, 44100) == nil || Fits(parse(t, "gaps=49"), 44100, 44100) != nil {
		t.Error("49 gaps of 20 ms fit in a second, and 50 do not")
	}
}

func TestBitRates(t *testing.T) {
	if got := BitRatesOf(parse(t, "pT=0.3 bT=4 pTF=0.5 bTF=8"), 44100); got != (BitRates{52920, 352800, 44100}) {
		t.Errorf("Gabor: %+v", got)
	}
	if got := BitRatesOf(parse(t, "pT=0 pTF=0.5 bTF=8 transform=mdct"), 1000); got != (BitRates{0, 4000, 1000}) {
		t.Errorf("MDCT: %+v", got)
	}
	if got := BitRatesOf(parse(t, ""), 1000); !math.IsNaN(got.Time) {
		t.Errorf("unquantized: %+v", got)
	}
}

func TestTheClippingLevelLeavesTheSDRThatIsAskedFor(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 3))
	heavyTailed := make([]float64, 5001)
	for i := range heavyTailed {
		heavyTailed[i] = math.Pow(r.NormFloat64(), 5) * float64(i%3)
	}
	for name, x := range map[string][]float64{"chirp": chirp(3000, 0.8).Samples, "heavy tails": heavyTailed, "square": {1, -1, 1, -1}, "click": {0, 0, 1e-9, 0}} {
		for _, sdr := range []float64{0.01, 1, 10, 60, 200} {
			level := levelForSDR(x, sdr)
			clipped := make([]float64, len(x))
			for i := range x {
				clipped[i] = min(max(x[i], -level), level)
			}
			// At 200 dB, the distortion is only a million times the spacing of floating-point numbers.
			near(t, name, dsp.SDR(x, clipped, nil), sdr, max(1e-10, 1e-14*math.Pow(10, sdr/20)))
		}
	}
}

func TestPacketLossHasItsStatedRateAndMeanBurstLength(t *testing.T) {
	const packetSamples, packets = 4, 200_000
	source := &Source{Samples: make([]float64, packetSamples*packets-1), Rate: 8000}
	for _, c := range []struct{ loss, burst float64 }{{0.05, 1}, {0.2, 2.5}, {0.5, 1}, {0.7, 4}} {
		kept := Apply(source, parse(t, fmt.Sprintf("packet_ms=0.5 loss=%g burst=%g seed=7", c.loss, c.burst)), new(Cache), 1).Kept
		var lost, bursts float64
		for i, isKept := range kept {
			if isKept != kept[i-i%packetSamples] {
				t.Fatalf("sample %d differs from the rest of its packet", i)
			}
			if !isKept && i%packetSamples == 0 {
				lost++
			}
			if !isKept && (i == 0 || kept[i-1]) {
				bursts++
			}
		}
		t.Logf("loss %g, burst %g: measured %.4f and %.3f", c.loss, c.burst, lost/packets, lost/bursts)
		near(t, "rate of loss", lost/packets, c.loss, 0.005)
		near(t, "mean burst length", lost/bursts, c.burst, 0.02*c.burst)
	}
}

func TestExactFramesDetermineTheSamplesUnderTheirWindows(t *testing.T) {
	source := chirp(9001, 0.8)
	for text, wantUnknown := range map[string]float64{
		"window=hann length=512 hop=128 gap_frames=2":                 0,
		"window=hann length=512 hop=128 gap_frames=3":                 2 * 1,
		"window=hann length=512 hop=128 gap_frames=6":                 2 * (128*3 + 1),
		"window=hann length=512 hop=128 gap_frames=4 channels=1000":   2 * (128 + 1),
		"window=hann length=512 hop=128 gap_frames=4 tighten=false":   2 * (128 + 1),
		"window=blackman length=300 hop=70 gap_frames=5":              2 * (6*70 - 300 + 1),
		"window=rectangular length=101 hop=101 gap_frames=1 seed=100": 2 * 101,
	} {
		o := Apply(source, parse(t, "pT=0 pTF=1 gapsTF=2 "+text), new(Cache), 1).SamplesFromFrames()
		near(t, text+": unknown samples", 9001-countTrue(o.Kept), wantUnknown, 0)
		for i := range trueIndices(o.Kept) {
			if math.Abs(o.Samples[i]-source.Samples[i]) > 1e-9 {
				t.Fatalf("%s: sample %d is off by %g", text, i, o.Samples[i]-source.Samples[i])
			}
		}
	}
}
