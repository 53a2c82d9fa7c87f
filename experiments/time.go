package experiments

import (
	"iter"
	"math"
	"math/bits"
	"slices"

	"gonum.org/v1/gonum/floats"

	"audiorecon/dsp"
)

// An Observation is what is known of a signal's samples.
type Observation struct {
	// Values are as the Sensor gave them where Kept, and 0 elsewhere.
	Values []float64
	Kept   []bool
	Sensor dsp.Sensor
	// Rate is the sample rate that [Runner.Reconstruct] tells the solver; 0 is 44100.
	Rate int
}

// box confines the kept samples to their intervals and the padding to zero.
func (o Observation) box(padded dsp.Space) *dsp.Box {
	box := dsp.NewBox(padded)
	for i := range marked(o.Kept[:len(o.Values)]) {
		box.Lo[i], box.Hi[i] = o.Sensor.Interval(o.Values[i])
	}
	clear(box.Lo[len(o.Values):])
	clear(box.Hi[len(o.Values):])
	return box
}

// observeTime adds noise, clips, quantizes and drops, in that order. It also
// marks the kept samples that were clipped. draws is nil if no sample is observed.
func observeTime(s *Subject, p *Params, draws []float64) (o Observation, clipped []bool) {
	x := s.Samples
	if o.Kept = make([]bool, len(x)); p.snr.given() {
		random, noise := s.stream(p.seed, "noise"), make([]float64, len(x))
		for i := range noise {
			noise[i] = random.NormFloat64()
		}
		x = slices.Clone(x)
		addNoise(dsp.Real(len(noise)), x, noise, p.snr.number)
	}

	level := clipAt(p.clip, peak(s.Samples))
	if p.clipSDR.given() {
		level = clipLevel(s.Samples, p.clipSDR.number)
	}
	o.Sensor = dsp.Sensor{Low: -level, High: level, Bits: p.bT.number, Scale: 1}
	if p.bT.given() && level > 1 && peak(x) > 1 {
		// Past full scale the quantizer itself clips.
		o.Sensor.Low, o.Sensor.High = -1, 1
	}

	for i, draw := range draws {
		o.Kept[i] = draw <= p.pT
	}
	s.dropGaps(p, o.Kept)
	o.Values, clipped = make([]float64, len(x)), make([]bool, len(x))
	for i := range marked(o.Kept) {
		o.Values[i], clipped[i] = o.Sensor.Observe(x[i]), math.Abs(x[i]) > level
	}
	return o, clipped
}

// marked yields the places that are set. It takes 64 at a time, as a branch on
// each of a random choice would cost more than what is done there.
func marked(marks []bool) iter.Seq[int] {
	return func(yield func(int) bool) {
		for start := 0; start < len(marks); start += 64 {
			var word uint64
			for i, mark := range marks[start:min(start+64, len(marks))] {
				var bit uint64
				if mark {
					bit = 1
				}
				word |= bit << (i % 64)
			}
			for ; word != 0; word &= word - 1 {
				if !yield(start + bits.TrailingZeros64(word)) {
					return
				}
			}
		}
	}
}

// clipAt is the level at a share of the peak, and infinite for none.
func clipAt(share optional[float64], peak float64) float64 {
	if !share.given() {
		return math.Inf(1)
	}
	return share.number * peak
}

func peak(x []float64) (p float64) {
	for _, v := range x {
		if math.Abs(v) > p {
			p = math.Abs(v)
		}
	}
	return p
}

// addNoise scales noise so that the ratio is exactly snr dB.
func addNoise(space dsp.Space, x, noise []float64, snr float64) {
	floats.AddScaled(x, space.Norm(x)/space.Norm(noise)*math.Pow(10, -snr/20), noise)
}

// clipLevel finds, by bisection, the symmetric level that leaves x at sdr dB.
func clipLevel(x []float64, sdr float64) float64 {
	allowed := floats.Dot(x, x) * math.Pow(10, -sdr/10)
	lo, hi := 0.0, peak(x)
	for range 52 {
		level, lost := (lo+hi)/2, 0.0
		for _, v := range x {
			if over := math.Abs(v) - level; over > 0 {
				lost += over * over
			}
		}
		if lost > allowed {
			lo = level
		} else {
			hi = level
		}
	}
	return hi
}
