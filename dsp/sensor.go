package dsp

import "math"

// A Sensor clips a value and then quantizes it. It models one domain's
// degradation, and says what an observed value reveals about the original.
type Sensor struct {
	// Low and High are the clipping levels; −∞ and +∞ for none.
	Low, High float64
	// Bits is the depth of the mid-riser quantizer; 0 for none.
	Bits int
	// Scale is the quantizer's full scale.
	Scale float64
}

// Step is the width of a quantization interval, Δ = Scale·2^(1−Bits), or 0.
func (s Sensor) Step() float64 {
	if s.Bits == 0 {
		return 0
	}
	return s.Scale * math.Float64frombits(uint64(1024-s.Bits)<<52) // 2^(1−Bits), without dividing
}

// Observe returns u clipped and quantized, by the paper's equation with its
// missing factor Δ restored:
//
//	q(u) = sgn⁺(u)·Δ·(min(⌊|u|/Δ⌋, 2^(b−1) − 1) + ½)
func (s Sensor) Observe(u float64) float64 {
	if u < s.Low {
		u = s.Low
	} else if u > s.High {
		u = s.High
	}
	step := s.Step()
	if step == 0 {
		return u
	}
	index := int64(1)<<(s.Bits-1) - 1
	if position := math.Abs(u) / step; position < float64(index) {
		index = int64(position)
	}
	// Adding 0 turns −0 into +0.
	return math.Copysign(step*(float64(index)+0.5), u+0)
}

// Interval returns the values that may have been observed as v. That is its quantization interval,
// unbounded on the outer side if it contains a clipping level.
func (s Sensor) Interval(v float64) (lo, hi float64) {
	half := s.Step() / 2
	lo, hi = v-half, v+half
	if !math.IsInf(s.Low, 0) && (lo < s.Low || v <= s.Observe(s.Low)) {
		lo = math.Inf(-1)
	}
	if !math.IsInf(s.High, 0) && (hi > s.High || v >= s.Observe(s.High)) {
		hi = math.Inf(1)
	}
	return lo, hi
}
