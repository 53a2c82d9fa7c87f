package kernel

// These wrappers check lengths, hand whole blocks to the active set and
// finish the tail themselves. dst may be one of the inputs.

// blocks returns the number of whole blocks in dst.
func blocks(dst []float64, inputs ...[]float64) int {
	for _, s := range inputs {
		if len(s) != len(dst) {
			panic("kernel: length mismatch")
		}
	}
	return len(dst) / Lanes
}

// Combine sets dst = a·x + b·y.
func Combine(dst []float64, a float64, x []float64, b float64, y []float64) {
	n := blocks(dst, x, y)
	if n > 0 {
		Active.Combine(&dst[0], &x[0], &y[0], a, b, n)
	}
	for i := n * Lanes; i < len(dst); i++ {
		dst[i] = a*x[i] + b*y[i]
	}
}

// Multiply sets dst = x·y.
func Multiply(dst, x, y []float64) {
	n := blocks(dst, x, y)
	if n > 0 {
		Active.Multiply(&dst[0], &x[0], &y[0], n)
	}
	for i := n * Lanes; i < len(dst); i++ {
		dst[i] = x[i] * y[i]
	}
}

// MultiplyAdd sets dst += x·y.
func MultiplyAdd(dst, x, y []float64) {
	n := blocks(dst, x, y)
	if n > 0 {
		Active.MultiplyAdd(&dst[0], &x[0], &y[0], n)
	}
	for i := n * Lanes; i < len(dst); i++ {
		dst[i] += x[i] * y[i]
	}
}

// Clamp sets dst = clamp(x, lo, hi).
func Clamp(dst, x, lo, hi []float64) {
	n := blocks(dst, x, lo, hi)
	if n > 0 {
		Active.Clamp(&dst[0], &x[0], &lo[0], &hi[0], n)
	}
	for i := n * Lanes; i < len(dst); i++ {
		dst[i] = min(max(x[i], lo[i]), hi[i])
	}
}

// Excess sets dst = x − clamp(x, s·lo, s·hi), for s > 0.
func Excess(dst, x, lo, hi []float64, s float64) {
	n := blocks(dst, x, lo, hi)
	if n > 0 {
		Active.Excess(&dst[0], &x[0], &lo[0], &hi[0], s, n)
	}
	for i := n * Lanes; i < len(dst); i++ {
		dst[i] = x[i] - min(max(x[i], s*lo[i]), s*hi[i])
	}
}

// Limit sets dst = clamp(x, −s·radius, s·radius).
func Limit(dst, x, radius []float64, s float64) {
	n := blocks(dst, x, radius)
	if n > 0 {
		Active.Limit(&dst[0], &x[0], &radius[0], s, n)
	}
	for i := n * Lanes; i < len(dst); i++ {
		dst[i] = min(max(x[i], -s*radius[i]), s*radius[i])
	}
}

// Disc shortens each complex x to a magnitude of at most s·radius. It takes
// whole complex blocks, and one radius per complex value.
func Disc(dst, x, radius []float64, s float64) {
	if blocks(dst, x) == 0 || len(dst)%Block != 0 || 2*len(radius) != len(dst) {
		panic("kernel: not whole complex blocks")
	}
	Active.Disc(&dst[0], &x[0], &radius[0], s, len(dst)/Block)
}

// Residual sets dst = clamp(x, lo, hi) − x, or 0 where |x| > limit.
func Residual(dst, x, lo, hi, limit []float64) {
	n := blocks(dst, x, lo, hi, limit)
	if n > 0 {
		Active.Residual(&dst[0], &x[0], &lo[0], &hi[0], &limit[0], n)
	}
	for i := n * Lanes; i < len(dst); i++ {
		dst[i] = selectLess(limit[i], max(x[i], -x[i]), 0, min(max(x[i], lo[i]), hi[i])-x[i])
	}
}

// EnergyIndex is the place of a complex value's energy, in a vector of half the
// length, given the place of its real part.
func EnergyIndex(re int) int { return re/Block*Lanes + re%Lanes }
