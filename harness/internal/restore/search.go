package restore

import "math"

// A search finds the tops of one polarity, from the shortest scale to the longest.
type search struct {
	histogram
	tops  []top
	views [][]float64 // the samples, and the same without their tilt
	sign  float64
	// finest is, by sample, the width of the narrowest pile found around it.
	finest []float32
}

// A stretch has its clearest pile, and the view that shows it.
type stretch struct {
	pile
	view []float64
	// proven is by its own evidence, and followed by a neighbour's.
	proven, followed bool
}

func (s *search) best(lo, hi int, contrast float64) (best stretch) {
	for _, v := range s.views {
		p := s.of(v[lo:hi], s.sign)
		if proven := p.proves(v[lo:hi], s.sign, contrast); proven && !best.proven || proven == best.proven && p.contrast > best.contrast {
			best = stretch{pile: p, view: v, proven: proven}
		}
	}
	return best
}

// follow tracks a level that drifts: beside a proven pile, a faint one at nearly the same level is enough.
func follow(stretches []stretch) {
	const faint, drift = 1, 0.02
	extend := func(s *stretch, from stretch) {
		s.followed = s.followed || (from.proven || from.followed) && from.blur > 0 &&
			s.contrast > faint && s.blur < 2*drift*s.high && math.Abs(s.high-from.high) < from.blur+drift*from.high
	}
	for k := 1; k < len(stretches); k++ {
		extend(&stretches[k], stretches[k-1])
	}
	for k := len(stretches) - 2; k >= 0; k-- {
		extend(&stretches[k], stretches[k+1])
	}
}

// mark notes the samples that a pile holds, unless a clearer one has them. A level
// that drifts looks blurred on a long scale, so a far finer pile overrules it.
func (s *search) mark(view []float64, lo, hi int, p pile) {
	for i := lo; i < hi; i++ {
		if p.holds(s.sign*view[i]) && float32(p.contrast) > s.tops[i].contrast && float32(p.blur/2) <= s.finest[i] {
			s.tops[i] = top{sign: float32(s.sign), slack: float32(p.blur), contrast: float32(p.contrast)}
		}
	}
}

// settle notes what a pile says of the stretch that showed it.
func (s *search) settle(view []float64, lo, hi int, p pile) {
	for i := lo; i < hi; i++ {
		s.finest[i] = min(s.finest[i], float32(p.width))
		if t := &s.tops[i]; t.sign == 0 && s.sign*view[i] > p.high {
			t.stray = true
		}
	}
}
