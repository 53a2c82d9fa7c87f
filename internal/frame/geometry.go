package frame

import (
	"errors"
	"fmt"
	"math"
	"sync"

	"audiorecon/dsp"
	"audiorecon/internal/parameter"
)

// A Geometry is the resolved values of the frame's keys. Equal geometries give equal frames.
type Geometry struct {
	Transform             Kind
	Window                string
	Length, Hop, Channels int
	Tight                 bool
}

// GeometryOf resolves the frame's keys.
func GeometryOf(v *parameter.Values) Geometry {
	return Geometry{
		Transform: Transform.Of(v),
		Window:    Window.Given(v).Word,
		Length:    LengthSamples(v),
		Hop:       HopSamples(v),
		Channels:  ChannelCount(v),
		Tight:     Tighten.Of(v),
	}
}

// These limits keep a mistyped hop from filling the memory.
const (
	maxRedundancy   = 1024
	maxCoefficients = 1 << 28
)

// CheckMDCT refuses a hop or a number of channels that the MDCT would ignore.
func CheckMDCT(v *parameter.Values) error {
	g := GeometryOf(v)
	if g.Transform == MDCT && (g.Hop != g.Length/2 || g.Channels != g.Length) {
		return errors.New("transform mdct fixes hop and channels; leave them out, or override with hop=half channels=length")
	}
	return nil
}

// Validate says why the values make no frame, or returns nil.
func Validate(v *parameter.Values) error {
	g := GeometryOf(v)
	switch {
	case g.Transform == MDCT && !g.Tight:
		return errors.New("tighten false does not apply to transform mdct, which is orthonormal")
	case max(g.Length, g.Channels) > MaxChannels:
		return fmt.Errorf("length %v and channels %v come to %d and %d samples, past the limit of %d",
			Length.Given(v), Channels.Given(v), g.Length, g.Channels, MaxChannels)
	case g.Channels > maxRedundancy*g.Hop:
		return fmt.Errorf("channels %d over hop %d is past the limit of %d coefficients a sample", g.Channels, g.Hop, maxRedundancy)
	}
	if _, err := cachedDesign(v); err != nil {
		return fmt.Errorf("transform, window, length, hop and channels make no frame: %w", err)
	}
	return nil
}

// Fits refuses a signal that would have too many coefficients.
func Fits(v *parameter.Values, samples int) error {
	if count := Coefficients(v, samples); count > maxCoefficients {
		return fmt.Errorf("hop %d and channels %d give %.3g coefficients, past the limit of %d; use a larger hop or a shorter excerpt",
			HopSamples(v), ChannelCount(v), count, maxCoefficients)
	}
	return nil
}

// Design returns the frame for values that have passed Validate.
func Design(v *parameter.Values) dsp.Design {
	design, _ := cachedDesign(v)
	return design
}

// Coefficients is the number of coefficients of a signal with so many samples.
func Coefficients(v *parameter.Values, samples int) float64 {
	design := Design(v)
	return design.Redundancy() * float64(design.Padded(samples))
}

// RelativeCost is how many times longer the transform takes for one coefficient than
// in the paper's frame. BenchmarkLoad in package experiments checks the estimate.
func RelativeCost(v *parameter.Values) float64 {
	size := ChannelCount(v)
	cost := 1.0
	if !IsGabor(v) {
		size = LengthSamples(v) / 2
		cost = 2 // two FFTs of that size
	}
	switch {
	case dsp.FastSize(size) != size:
		cost *= 5 // Bluestein's algorithm
	case size%2 == 1:
		cost *= 1.9
	case size&(size-1) != 0:
		cost *= 1.3
	}
	// Long frames do not fit in the cache, and in short ones the function calls dominate.
	return cost*max(1, math.Pow(float64(size)/4096, 0.2)) + 150/float64(size)
}

// designs keeps a plan of many settings from sampling the same window many times.
var designs = struct {
	sync.Mutex
	recent map[Geometry]dsp.Design
}{recent: map[Geometry]dsp.Design{}}

const maxCachedDesigns = 64

func cachedDesign(v *parameter.Values) (dsp.Design, error) {
	g := GeometryOf(v)
	designs.Lock()
	defer designs.Unlock()
	if design, ok := designs.recent[g]; ok {
		return design, nil
	}
	design, err := newDesign(g, Window.Of(v))
	if err != nil {
		return design, err
	}
	if len(designs.recent) >= maxCachedDesigns {
		clear(designs.recent)
	}
	designs.recent[g] = design
	return design, nil
}

func newDesign(g Geometry, window dsp.Window) (dsp.Design, error) {
	switch {
	case g.Transform == MDCT:
		return dsp.MDCT(window, g.Length)
	case g.Tight:
		return dsp.Gabor(window, g.Length, g.Hop, g.Channels)
	}
	return dsp.LooseGabor(window, g.Length, g.Hop, g.Channels)
}
