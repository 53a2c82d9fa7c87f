// Package bessel has the Bessel function that a Kaiser window needs.
package bessel

// I0 is the modified Bessel function of the first kind and order 0. It sums the power series.
func I0(x float64) float64 {
	sum := 1.0
	term := 1.0
	for k := 1.0; term > 1e-18; k++ {
		term *= x * x / (4 * k * k)
		sum += term
	}
	return sum
}
