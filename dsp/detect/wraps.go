package detect

import "math"

// Wraps counts the peaks that overflowed full scale, ±1, and wrapped around to the other end of the
// range. Each has a jump down and a jump up, in a wave that would be smooth without them. A sawtooth
// jumps in one direction only, and is not counted.
func Wraps(x []float64) int {
	var up, down int
	for i := 2; i+1 < len(x); i++ {
		jump := x[i] - x[i-1]
		if math.Abs(jump) < 1.5 {
			continue
		}
		before := x[i-1] - x[i-2]
		unwrapped := jump - math.Copysign(2, jump)
		after := x[i+1] - x[i]
		if before*jump < 0 && after*jump < 0 && math.Abs(unwrapped-(before+after)/2) < math.Abs(unwrapped)/2 {
			if jump > 0 {
				up++
			} else {
				down++
			}
		}
	}
	return min(up, down)
}
