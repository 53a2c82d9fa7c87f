package experiments

import (
	"cmp"
	"math"
	"math/cmplx"
	"slices"

	"audiorecon/dsp"
)

// A spectrum is a signal's coefficients, with any noise, and the order in
// which a selection takes them. Neither depends on pTF or the bit depth.
type spectrum struct {
	frame           *dsp.Frame
	coefficients    []float64
	cleanPeak, peak float64
	selection       selection
	// width is the number of places per frame; a place is frame·width + channel.
	width   int
	ranking []int32
}

func newSpectrum(s *Subject, p *Params, frame *dsp.Frame) *spectrum {
	c := &spectrum{frame: frame, coefficients: frame.Analyse(s.Samples), selection: p.selection, width: frame.Bins()}
	c.cleanPeak = peak(c.coefficients)
	if p.snrTF.given() {
		random, noise := s.stream(p.seed, "coefficient noise"), frame.Range().New()
		for n := range frame.Frames() {
			for bin := range frame.Bins() {
				re, im := frame.Index(bin, n)
				if noise[re] = random.NormFloat64(); frame.Multiplicity(bin) == 2 {
					noise[im] = random.NormFloat64()
				}
			}
		}
		addNoise(frame.Range(), c.coefficients, noise, p.snrTF.number)
	}

	c.peak = peak(c.coefficients)

	places := frame.Frames() * c.width
	if p.selection == mirrored {
		c.width = p.channelCount()
		places = frame.Frames()*c.width/2 + 1
	}
	merit, shuffled := make([]float64, places), s.stream(p.seed, "selection")
	for i := range merit {
		if bin, n := c.locate(i); p.selection == random {
			merit[i] = shuffled.Float64()
		} else {
			merit[i] = cmplx.Abs(frame.At(c.coefficients, bin, n))
		}
	}
	if p.selection == mirrored {
		merit[0] /= 2
	}
	c.ranking = descending(merit)
	return c
}

// descending returns the places of the values from the largest down, ties in order.
func descending(values []float64) []int32 {
	// Sorting the values themselves, not places that point to them, stays in the cache.
	type entry struct {
		value float64
		place int32
	}
	entries, places := make([]entry, len(values)), make([]int32, len(values))
	for i, v := range values {
		entries[i] = entry{v, int32(i)}
	}
	slices.SortFunc(entries, func(a, b entry) int {
		if a.value != b.value {
			return cmp.Compare(b.value, a.value)
		}
		return int(a.place - b.place)
	})
	for i, e := range entries {
		places[i] = e.place
	}
	return places
}

// locate returns the stored bin and the frame of a place.
func (c *spectrum) locate(place int) (bin, n int) {
	bin, n = place%c.width, place/c.width
	if bin >= c.frame.Bins() {
		bin = c.width - bin
	}
	return bin, n
}

// count is Q, the number of coefficients with their conjugates.
func (c *spectrum) count() (q int) {
	for bin := range c.frame.Bins() {
		q += c.frame.Multiplicity(bin) * c.frame.Frames()
	}
	return q
}

func (c *spectrum) budget(share float64) int { return int(math.Floor(share*float64(c.count()) + 1e-7)) }

// each calls keep for the coefficients that make up the given share of all Q.
func (c *spectrum) each(share float64, keep func(bin, n int)) {
	q, budget := c.count(), c.budget(share)
	if c.selection == mirrored {
		// The authors' rule treats the whole spectrogram as one spectrum.
		for _, place := range c.ranking[:budget/2] {
			i := int(place)
			if keep(c.locate(i)); i > 0 && 2*i < q {
				keep(c.locate(q - i))
			}
		}
		return
	}
	for _, place := range c.ranking {
		bin, n := c.locate(int(place))
		if budget -= c.frame.Multiplicity(bin); budget < 0 {
			return
		}
		keep(bin, n)
	}
}

// observe clips, quantizes and drops. It returns the observed coefficients,
// zero where dropped, and their box.
func (c *spectrum) observe(p *Params) ([]float64, *dsp.Box) {
	level := clipAt(p.clipTF, c.cleanPeak)
	sensor := dsp.Sensor{Low: -level, High: level, Bits: p.bTF.number, Scale: min(level, c.peak)}
	values, box := c.frame.Range().New(), dsp.NewBox(c.frame.Range())
	// Marking first lets the long vectors be filled in order, which is far faster.
	kept := make([]bool, len(values))
	c.each(p.pTF, func(bin, n int) {
		re, im := c.frame.Index(bin, n)
		kept[re], kept[im] = true, true
	})
	for i := range marked(kept) {
		values[i] = sensor.Observe(c.coefficients[i])
		box.Lo[i], box.Hi[i] = sensor.Interval(values[i])
	}
	return values, box
}

// SplitsPair reports whether selection mirrored, applied to the full spectrum as
// the authors did, keeps one of a conjugate pair without the other. A half
// spectrum cannot express that, and keeps both.
func (r *Runner) SplitsPair(c Case) bool {
	s, p := c.Subject, &c.Setting.params
	if p.selection != mirrored {
		return false
	}
	spectrum, paired := r.spectrum(s, p, r.frame(p, len(s.Samples))), 0
	for _, place := range spectrum.ranking[:spectrum.budget(p.pTF)/2] {
		bin, _ := spectrum.locate(int(place))
		paired += spectrum.frame.Multiplicity(bin) - 1
	}
	return paired%2 == 1 // partners are equally large, so only the last can be alone
}
