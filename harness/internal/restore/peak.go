package restore

import "slices"

// A peak gathers, over a whole file, the evidence that one polarity of one
// channel is clipped at its highest level, however seldom.
type peak struct {
	histogram
	sign, level, previous float64
	// shoulder is the steepest way, on both ends, out of a run at the level, over
	// the steps by which a smooth peak could leave a run as long.
	shoulder, entry float64
	run             int
	// runs and samples count those at the level.
	runs, samples int64
}

func newPeak(sign, level float64) *peak {
	p := &peak{sign: sign, level: level}
	p.reset(level)
	return p
}

func (p *peak) add(v float64) {
	switch v *= p.sign; {
	case v != p.level:
		if n := float64(p.run); n >= 3 {
			p.shoulder = max(p.shoulder, min(p.entry, p.level-v)*(n-1)*(n-1)/((n+1)*(n+1)))
		}
		p.run = 0
	case p.run == 0:
		p.entry, p.run, p.runs, p.samples = p.level-p.previous, 1, p.runs+1, p.samples+1
	default:
		p.run, p.samples = p.run+1, p.samples+1
	}
	p.histogram.add(p.previous, v)
	p.previous = v
}

// verdict returns the pile at the level, or none.
//
// A single clipped run shows by its corners: a parabola that is flat for n
// samples leaves by ((n+1)/(n−1))² steps at most. A limiter may leave such a run
// too, but among many peaks that only touch the level. So does the clipping of
// bright sound, whose corners are however far sharper than a limiter's.
func (p *peak) verdict() pile {
	const corner, sharp = 2, 0.01
	if p.level == 0 {
		return pile{}
	}
	step := p.step()
	if found := p.pile(); found.sure() {
		return found
	} else if p.shoulder > corner*step && (p.samples >= 2*p.runs || p.shoulder > sharp*p.level) {
		return pile{low: p.level, high: p.level, contrast: 1}
	}
	return pile{}
}

// step is the smallest distance between high values in use. Where there are
// none but the level itself, as in a square wave, it is as large as the level.
func (p *peak) step() float64 {
	smallest, last := bins, bins
	for k, count := range slices.Backward(p.counts[bins/2 : bins]) {
		if count > 0 {
			smallest, last = min(smallest, last-(bins/2+k)), bins/2+k
		}
	}
	return float64(smallest) * p.bin
}

// verdicts judges both polarities of a channel. Where one is clipped, a wave that
// stops at the very same level on the other side is too.
func verdicts(peaks [2]*peak) (piles [2]pile) {
	for n, p := range peaks {
		piles[n] = p.verdict()
	}
	for n, p := range peaks {
		if other := piles[1-n]; piles[n].contrast == 0 && other.contrast > 0 && other.holds(p.level) && p.samples > p.runs {
			piles[n] = other
		}
	}
	return piles
}
