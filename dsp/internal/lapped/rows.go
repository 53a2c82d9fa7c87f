package lapped

import "audiorecon/dsp/internal/kernel"

// Rows holds a row of values for each frame.
type Rows [][]float64

// NewRows returns rows of zeros, whose length must be whole blocks.
func NewRows(frames, length int) Rows { return Cut(kernel.Aligned(frames*length), frames) }

// Cut divides values into a row for each frame.
func Cut(values []float64, frames int) Rows {
	r := make(Rows, frames)
	length := len(values) / frames
	for n := range r {
		r[n] = values[n*length : (n+1)*length : (n+1)*length]
	}
	return r
}

// Mirror folds i into 0 … n−1, repeating the edges: −1 is 0 and n is n−1.
func Mirror(i, n int) int {
	i = (i%(2*n) + 2*n) % (2 * n)
	return min(i, 2*n-1-i)
}

// At is row n, mirrored at both ends.
func (r Rows) At(n int) []float64 { return r[Mirror(n, len(r))] }

// Persistence is how many frames SumAround reaches on either side.
const Persistence = 3

// SumAround sets dst to the sum of the rows around n, and returns their number.
func (r Rows) SumAround(dst []float64, n int) (terms float64) {
	at := func(d int) *float64 { return &r.At(n + d)[:len(dst)][0] }
	kernel.Active.Sum7(&dst[0], at(-3), at(-2), at(-1), at(0), at(1), at(2), at(3), len(dst)/kernel.Lanes)
	return 2*Persistence + 1
}
