package experiments

import (
	"errors"
	"fmt"
	"slices"
	"sync"

	"audiorecon/dsp"
)

var windows = []struct {
	name  window
	shape dsp.Window
}{{"sine", dsp.Sine}, {"hann", dsp.Hann}, {"hamming", dsp.Hamming}, {"blackman", dsp.Blackman}, {"rectangular", dsp.Rectangular}}

func windowNames() (names []window) {
	for _, w := range windows {
		names = append(names, w.name)
	}
	return names
}

func (w window) shape() dsp.Window { return windows[slices.Index(windowNames(), w)].shape }

// geometry is the parameters that define the frame.
type geometry struct {
	transform             transform
	window                window
	length, hop, channels int
	tighten               bool
}

func (p *Params) geometry() geometry {
	return geometry{p.transform, p.window, p.lengthSamples(), p.hopSamples(), p.channelCount(), p.tighten}
}

// maxRedundancy and maxCoefficients keep a slip in hop from filling the memory.
const (
	maxRedundancy   = 1024
	maxCoefficients = 1 << 28
)

func (p *Params) checkFrame() error {
	switch {
	case p.transform == mdct && p.selection == mirrored:
		return errors.New("selection mirrored needs conjugate pairs, which transform mdct does not have")
	case p.transform == mdct && !p.tighten:
		return errors.New("tighten false does not apply to transform mdct, which is orthonormal")
	case max(p.lengthSamples(), p.channelCount()) > MaxChannels:
		return fmt.Errorf("length %v and channels %v come to %d and %d samples, past the limit of %d",
			p.length.value(), p.channels.value(), p.lengthSamples(), p.channelCount(), MaxChannels)
	case p.channelCount() > maxRedundancy*p.hopSamples():
		return fmt.Errorf("channels %d over hop %d is past the limit of %d coefficients a sample", p.channelCount(), p.hopSamples(), maxRedundancy)
	}
	if _, err := p.design(); err != nil {
		return fmt.Errorf("transform, window, length, hop and channels make no frame: %w", err)
	}
	return nil
}

func needsTightFrame(p *Params) error {
	if !p.tighten {
		return errors.New("tighten false needs solver general")
	}
	return nil
}

// mustDesign is for Params that have passed checkFrame.
func (p *Params) mustDesign() dsp.Design {
	d, _ := p.design()
	return d
}

func (p *Params) coefficients(samples int) float64 {
	d := p.mustDesign()
	return d.Redundancy() * float64(d.Padded(samples))
}

// designs spares a plan of many settings from sampling one window again and again.
var designs = struct {
	sync.Mutex
	recent map[geometry]dsp.Design
}{recent: map[geometry]dsp.Design{}}

func (p *Params) design() (d dsp.Design, err error) {
	g := p.geometry()
	designs.Lock()
	defer designs.Unlock()
	d, known := designs.recent[g]
	switch {
	case known:
		return d, nil
	case g.transform == mdct:
		d, err = dsp.MDCT(g.window.shape(), g.length)
	case !g.tighten:
		d, err = dsp.LooseGabor(g.window.shape(), g.length, g.hop, g.channels)
	default:
		d, err = dsp.Gabor(g.window.shape(), g.length, g.hop, g.channels)
	}
	if len(designs.recent) >= 64 {
		clear(designs.recent)
	}
	if err == nil {
		designs.recent[g] = d
	}
	return d, err
}
