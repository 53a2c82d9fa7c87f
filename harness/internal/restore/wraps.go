package restore

import "math"

// countWraps counts the places where a sample past full scale has come round at
// the other end: a leap across the range, in a wave that would go on smoothly
// without it. It returns the fewer of those up and down, as a sawtooth has one kind.
func countWraps(x []float64) int {
	var up, down int
	for i := 2; i+1 < len(x); i++ {
		leap := x[i] - x[i-1]
		if math.Abs(leap) < 1.5 {
			continue
		}
		before, across, after := x[i-1]-x[i-2], leap-math.Copysign(2, leap), x[i+1]-x[i]
		if before*leap < 0 && after*leap < 0 && math.Abs(across-(before+after)/2) < math.Abs(across)/2 {
			if leap > 0 {
				up++
			} else {
				down++
			}
		}
	}
	return min(up, down)
}
