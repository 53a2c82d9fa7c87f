package degradation

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"audiorecon/experiments/gaptable"
	"audiorecon/internal/frame"
	"audiorecon/internal/parameter"
)

var (
	frameGapCount = parameter.Int(parameter.Declaration{
		Name: "gapsTF", Label: "spectrogram gaps", Default: "0",
		Numbers: parameter.Between(0, 1e6),
		Help:    "Number of gaps in the spectrogram, each made of whole frames. They are placed at random, in the same way as `gaps`",
	})
	frameGapTable = parameter.NewGapTable(parameter.Declaration{
		Name: "gap_tableTF", Label: "spectrogram gap table", Default: none,
		Help: "CSV file that lists the missing frames, instead of `gapsTF`. `published` has the gaps for the signals `dpai`",
	}, gaptable.ParseFrames, map[string]func() *gaptable.Table{"published": gaptable.PublishedFrames})
	gapFrames = parameter.Int(parameter.Declaration{
		Name: "gap_frames", Label: "gap length", Unit: "frames", Default: "4",
		Numbers: parameter.Between(1, 1e6),
		Needs:   parameter.Condition{Text: "gapsTF above 0, or a gap_tableTF that has the column gap_frames", Test: usesGapFrames},
		Help:    "Length of each gap in the spectrogram. With `gap_tableTF`, it selects rows instead: `gap_frames: 4` uses the rows that are marked 4",
	})
)

// The two keys refer to each other, which their initializers may not do.
func init() { frameGapTable.Length = gapFrames.Parameter }

func usesGapFrames(v *parameter.Values) bool {
	return ObservesCoefficients(v) && (frameGapCount.Of(v) > 0 || frameGapTable.UsesLength(v))
}

var randomMissingFrames = Degradation{
	Name:    "frames",
	Switch:  frameGapCount.Parameter,
	Options: parameter.Keys{gapFrames},
	Random:  true,
	Damage:  MissingFrames,
	ApplyToCoefficients: func(c *Coefficients, v *parameter.Values) {
		random := c.Source.Random(v, "frames")
		dropGaps(c.KeptFrames, drawGaps(random.Float64, frameGapCount.Of(v), gapFrames.Of(v), framesInSignal(v, len(c.Source.Samples))))
	},
	Fits: func(v *parameter.Values, samples, _ int) error {
		if frames := framesInSignal(v, samples); gapFrames.Of(v) >= frames/frameGapCount.Of(v) {
			return fmt.Errorf("gapsTF %d of gap_frames %d do not fit in %d frames", frameGapCount.Of(v), gapFrames.Of(v), frames)
		}
		return nil
	},
	GapSizes: func(v *parameter.Values, _, _ int) (count, length int) {
		return frameGapCount.Of(v), uncoveredSamples(v, gapFrames.Of(v))
	},
}

var listedMissingFrames = Degradation{
	Name:   "frames",
	Switch: frameGapTable.Parameter,
	Damage: MissingFrames,
	ApplyToCoefficients: func(c *Coefficients, v *parameter.Values) {
		dropGaps(c.KeptFrames, frameGapTable.Gaps(v))
	},
	Validate: func(v *parameter.Values) error {
		if randomMissingFrames.IsOn(v) {
			return errors.New("gapsTF and gap_tableTF both place the gaps; give one")
		}
		return nil
	},
	Fits: func(v *parameter.Values, samples, _ int) error {
		gaps := frameGapTable.Gaps(v)
		if frames := framesInSignal(v, samples); len(gaps) > 0 && gaps[len(gaps)-1].Last >= frames {
			return fmt.Errorf("gap_tableTF %s reaches frame %d, and the signal's last is %d; frames count from 0, and frame n is centred on sample n·hop",
				frameGapTable.Given(v), gaps[len(gaps)-1].Last, frames-1)
		}
		return nil
	},
	GapSizes: func(v *parameter.Values, _, _ int) (count, length int) {
		count, frames := countAndMeanLength(frameGapTable.Gaps(v))
		return count, uncoveredSamples(v, frames)
	},
}

// framesInSignal counts the frames whose centre is not in the padding.
func framesInSignal(v *parameter.Values, samples int) int {
	hop := frame.HopSamples(v)
	return (samples + hop - 1) / hop
}

// uncoveredSamples is about the number of samples that no window reaches when so many frames in a row are missing.
func uncoveredSamples(v *parameter.Values, frames int) int {
	return max(0, (frames+1)*frame.HopSamples(v)-frame.LengthSamples(v)+1)
}

// WhySamplesAreUndetermined says why the kept coefficients do not give samples exactly. It is
// empty for a Gabor transform in which only whole frames are missing and the rest is exact.
func WhySamplesAreUndetermined(v *parameter.Values) string {
	damage := DamageOf(v)
	switch {
	case damage.Has(QuantizedCoefficients | NoisyCoefficients | ClippedCoefficients):
		return "the kept frames are quantized, noisy or clipped"
	case CoefficientFraction.Of(v) < 1 || Selection.Of(v) == Mirrored:
		return "the kept frames are incomplete unless pTF is 1 and selection is not mirrored"
	case !frame.IsGabor(v):
		return "an MDCT frame does not determine its samples"
	}
	return ""
}

// SamplesFromFrames returns the samples that the kept frames determine, and treats the rest as gaps.
//
// There are at least as many channels as window samples, so a frame determines every sample at which its
// window g is not zero. Synthesizing the kept frames gives x·Σg², and doing the same for ones gives Σg².
func (o Observation) SamplesFromFrames() Observation {
	ones := o.Frame.Analyse(slices.Repeat([]float64{1}, len(o.Samples)))
	for i, lo := range o.CoefficientBox.Lo {
		if math.IsInf(lo, 0) {
			ones[i] = 0
		}
	}
	coverage := o.Frame.Domain().New()
	o.Frame.Adjoint(coverage, ones)
	weighted := o.Frame.Domain().New()
	o.Frame.Adjoint(weighted, o.Coefficients)

	// Below this, g is under 10⁻⁸ of its peak, and dividing would leave fewer than eight correct digits.
	leastCoverage := 1e-16 * o.Frame.Norm() * o.Frame.Norm()
	samples := make([]float64, len(o.Samples))
	kept := make([]bool, len(o.Samples))
	for i := range samples {
		kept[i] = coverage[i] > leastCoverage
		if kept[i] {
			samples[i] = weighted[i] / coverage[i]
		}
	}
	inTime := ObserveWith(exactSensor, samples, kept, o.Rate)
	inTime.Frame = o.Frame
	return inTime
}
