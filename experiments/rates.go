package experiments

import "math"

// Rates are a setting's bit rates in bit/s; NaN where a kept value is unquantized.
type Rates struct {
	// Time is fs·pT·bT, and Transform fs·(Q/L)·pTF·bTF.
	Time, Transform float64
	// Positions is an entropy code for which coefficients were kept.
	Positions float64
}

// Rates returns the bit rates at the sample rate fs.
func (s Setting) Rates(fs int) Rates {
	p, perSecond := &s.params, float64(fs)*s.params.mustDesign().Redundancy()
	rate := func(values, share float64, bits optional[int]) float64 {
		if share > 0 && !bits.given() {
			return math.NaN()
		}
		// Rounding keeps 0.1·44100·3 from printing as 13230.000000000002.
		return math.Round(values*share*float64(bits.number)*1e6) / 1e6
	}
	r := Rates{Time: rate(float64(fs), p.pT, p.bT), Transform: rate(perSecond, p.pTF, p.bTF)}
	if q := p.pTF; q > 0 && q < 1 {
		r.Positions = -perSecond * (q*math.Log2(q) + (1-q)*math.Log2(1-q))
		if p.transform == dgt {
			r.Positions /= 2 // a conjugate pair has one position
		}
	}
	return r
}
