// Package amplitude measures the size of a signal's samples.
package amplitude

import "math"

// Peak returns the largest magnitude in x. It skips any NaN.
func Peak(x []float64) (largest float64) {
	for _, v := range x {
		// The built-in max is several times slower, because it propagates NaN.
		if math.Abs(v) > largest {
			largest = math.Abs(v)
		}
	}
	return largest
}
