package kernel

// Cell replaces the means x and variances v of normal variables by those given
// that each lies from lo to hi. Bounds may be equal or infinite.
func Cell(x, v, lo, hi []float64) {
	n := blocks(x, v, lo, hi)
	if n > 0 {
		Active.Cell(&x[0], &v[0], &lo[0], &hi[0], n)
	}
	if done := n * Lanes; done < len(x) {
		var last [4][Lanes]float64
		for i, s := range [][]float64{x, v, lo, hi} {
			copy(last[i][:], s[done:])
		}
		Active.Cell(&last[0][0], &last[1][0], &last[2][0], &last[3][0], 1)
		copy(x[done:], last[0][:])
		copy(v[done:], last[1][:])
	}
}
