package kernel

import "sync"

// Dot returns Σ x·y.
func Dot(x, y []float64) float64 {
	var sums [Lanes]float64
	n := blocks(x, y) * Lanes / SumRun
	if n > 0 {
		sums = accumulate(Active.Dot, x, y, n)[0]
	}
	for i := n * SumRun; i < len(x); i++ {
		sums[i%Lanes] += x[i] * y[i]
	}
	return total(sums)
}

// Products returns Σ x·y and Σ (x² + y²).
func Products(x, y []float64) (cross, energy float64) {
	var sums partialSums
	n := blocks(x, y) * Lanes / SumRun
	if n > 0 {
		sums = accumulate(Active.Products, x, y, n)
	}
	for i := n * SumRun; i < len(x); i++ {
		sums[0][i%Lanes] += x[i] * y[i]
		sums[1][i%Lanes] += x[i]*x[i] + y[i]*y[i]
	}
	return total(sums[0]), total(sums[1])
}

// Lattice sets x, y = x + k·y, y + k·x.
func Lattice(x, y []float64, k float64) {
	n := blocks(x, y)
	if n > 0 {
		Active.Lattice(&x[0], &y[0], k, n)
	}
	for i := n * Lanes; i < len(x); i++ {
		x[i], y[i] = x[i]+k*y[i], y[i]+k*x[i]
	}
}

type partialSums [2][Lanes]float64

// sumsPool saves one allocation per call, because a kernel's arguments escape to the heap.
var sumsPool = sync.Pool{New: func() any { return new(partialSums) }}

func accumulate(kernel func(sums, x, y *float64, n int), x, y []float64, n int) partialSums {
	sums := sumsPool.Get().(*partialSums)
	*sums = partialSums{}
	kernel(&sums[0][0], &x[0], &y[0], n)
	result := *sums
	sumsPool.Put(sums)
	return result
}

func total(s [Lanes]float64) float64 {
	return (s[0] + s[1] + (s[2] + s[3])) + (s[4] + s[5] + (s[6] + s[7]))
}
