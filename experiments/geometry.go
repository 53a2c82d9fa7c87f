package experiments

import (
	"sync"

	"audiorecon/dsp"
)

// geometry is the parameters that define the frame.
type geometry struct {
	transform                              transform
	window, length, hop, channels, tighten int
}

func (p *Params) geometry() geometry {
	return geometry{p.transform, p.window, p.length, p.hopSamples(), p.channelCount(), p.tighten}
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
		d, err = dsp.MDCT(windows[g.window], g.length)
	case g.tighten == 0:
		d, err = dsp.LooseGabor(windows[g.window], g.length, g.hop, g.channels)
	default:
		d, err = dsp.Gabor(windows[g.window], g.length, g.hop, g.channels)
	}
	if len(designs.recent) >= 64 {
		clear(designs.recent)
	}
	if err == nil {
		designs.recent[g] = d
	}
	return d, err
}
