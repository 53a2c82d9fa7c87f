// Package frame declares the keys of the time-frequency transform, and turns their
// values into a frame of package dsp. Degradations and solvers share it.
package frame

import (
	"math"

	"audiorecon/dsp"
	"audiorecon/internal/parameter"
)

// MaxChannels is the largest window length and transform size.
const MaxChannels = 1 << 20

// A Kind is a value of the key transform.
type Kind string

// The transforms.
const (
	DGT  Kind = "dgt"
	MDCT Kind = "mdct"
)

// The units and words of sizes.
const (
	milliseconds = "ms"
	timesLength  = "x"
	half         = "half"
	quarter      = "quarter"
	asLength     = "length"
	fast         = "fast"
)

// The keys of the frame.
var (
	Transform = parameter.Word(parameter.Declaration{
		Name: "transform", Label: "transform", Default: "dgt", AffectsBitRate: true,
		Help: "Discrete Gabor transform or MDCT",
	}, DGT, MDCT)

	Window = parameter.Choice(parameter.Declaration{
		Name: "window", Label: "window", Default: "sine",
		Help: "Window shape",
	}, []parameter.Option[dsp.Window]{
		{Word: "sine", Value: dsp.Sine},
		{Word: "hann", Value: dsp.Hann},
		{Word: "hamming", Value: dsp.Hamming},
		{Word: "blackman", Value: dsp.Blackman},
		{Word: "rectangular", Value: dsp.Rectangular},
	})

	Length = parameter.SizeOrWord(parameter.Declaration{
		Name: "length", Label: "window length", Unit: "samples", Default: "2048",
		Numbers: parameter.Between(2, MaxChannels),
		Help:    "Length of the window. A duration is rounded to an even number of samples, or to a multiple of 4 for the MDCT",
	}, milliseconds)

	Hop = parameter.SizeOrWord(parameter.Declaration{
		Name: "hop", Label: "hop", Unit: "samples", Default: half, AffectsBitRate: true,
		Numbers: parameter.Between(1, MaxChannels),
		Help:    "Distance between frames. `half` and `quarter` are fractions of the window length",
	}, milliseconds, half, quarter)

	Overlap = parameter.RestateAsFraction(Hop, parameter.Declaration{
		Name: "overlap", Label: "overlap", Default: "0.5",
		Numbers: parameter.Fraction,
		Help:    "Overlap of neighbouring windows. This is another way to give `hop`, which is rounded to whole samples",
	}, overlap)

	Channels = parameter.SizeOrWord(parameter.Declaration{
		Name: "channels", Label: "channels", Default: asLength, AffectsBitRate: true,
		Numbers: parameter.Between(2, MaxChannels),
		Needs:   parameter.Condition{Text: "transform dgt", Test: IsGabor},
		Help:    "Number of frequency channels (the FFT size), at least the window length. The value `length` means the window length, `2x` means twice that, and `fast` is the next size for which the FFT is fast",
	}, timesLength, asLength, fast)

	Tighten = parameter.Bool(parameter.Declaration{
		Name: "tighten", Label: "tighten", Default: "true",
		Help: "Whether the window is scaled to give a tight frame. Only the solver `general` accepts `false`",
	})

	// Keys lists them all.
	Keys = parameter.Keys{Transform, Window, Length, Hop, Overlap, Channels, Tighten}
)

// The sizes resolve through functions that read them, which a variable's initializer may not refer to.
func init() {
	Length.Resolve = inSamples(LengthSamples)
	Hop.Resolve = inSamples(HopSamples)
	Channels.Resolve = inSamples(ChannelCount)
}

func inSamples(size func(*parameter.Values) int) func(*parameter.Values) parameter.Value {
	return func(v *parameter.Values) parameter.Value { return parameter.Value{Number: float64(size(v))} }
}

// IsGabor reports whether the transform is the discrete Gabor transform.
func IsGabor(v *parameter.Values) bool { return Transform.Of(v) == DGT }

// NeedsRate reports whether a size is given as a duration.
func NeedsRate(v *parameter.Values) bool {
	return Length.Of(v).Unit == milliseconds || Hop.Of(v).Unit == milliseconds
}

// LengthSamples is the window length in samples.
func LengthSamples(v *parameter.Values) int {
	length := Length.Of(v)
	if length.Unit != milliseconds {
		return int(length.Amount)
	}
	samples := length.Amount * float64(v.Rate) / 1000
	if IsGabor(v) {
		return nearestMultiple(samples, 2)
	}
	return nearestMultiple(samples, 4)
}

// HopSamples is the hop in samples.
func HopSamples(v *parameter.Values) int {
	hop := Hop.Of(v)
	switch hop.Unit {
	case half:
		return LengthSamples(v) / 2
	case quarter:
		return max(1, LengthSamples(v)/4)
	case parameter.Percent:
		return nearestMultiple(float64(LengthSamples(v))*(1-hop.Amount), 1)
	case milliseconds:
		return nearestMultiple(hop.Amount*float64(v.Rate)/1000, 1)
	}
	return int(hop.Amount)
}

// ChannelCount is the number of frequency channels.
func ChannelCount(v *parameter.Values) int {
	channels := Channels.Of(v)
	switch channels.Unit {
	case asLength:
		return LengthSamples(v)
	case fast:
		return dsp.FastSize(LengthSamples(v))
	case timesLength:
		return nearestMultiple(channels.Amount*float64(LengthSamples(v)), 1)
	}
	return int(channels.Amount)
}

// overlap is the hop, expressed as the fraction of a window that the next one covers.
func overlap(v *parameter.Values) float64 {
	hop := Hop.Of(v)
	switch hop.Unit {
	case parameter.Percent:
		return hop.Amount
	case half:
		return 0.5
	case quarter:
		return 0.75
	}
	step := float64(HopSamples(v)) / float64(LengthSamples(v))
	if length := Length.Of(v); hop.Unit == milliseconds && length.Unit == milliseconds {
		step = hop.Amount / length.Amount // the same at every sample rate
	}
	return math.Round(1e9*(1-step)) / 1e9
}

// nearestMultiple returns the positive multiple of step that is nearest to x.
// A tie is rounded down, as half and quarter are.
func nearestMultiple(x float64, step int) int {
	return step * max(1, int(math.Ceil(x/float64(step)-0.5-1e-9)))
}
