package dsp

import (
	"math"
	"math/cmplx"
	"slices"

	"audiorecon/dsp/internal/kernel"
)

// L1 is the sparsity prior ‖W·c‖₁ on a frame's coefficients.
type L1 struct {
	frame    *Frame
	weighted bool
	radii    [][]float64 // by frame, in storage order; equal rows share memory
}

// NewL1 returns the norm with the given non-negative weights; nil means 1.
func NewL1(f *Frame, weight func(bin, frame int) float64) *L1 {
	l := &L1{frame: f, weighted: weight != nil, radii: make([][]float64, f.Frames())}
	size := f.rowLength
	if f.Complex() {
		size /= 2
	}
	row := make([]float64, size)
	for n := range l.radii {
		for bin := 0; bin < f.Bins() && (n == 0 || l.weighted); bin++ {
			row[l.place(bin)] = 1
			if l.weighted {
				row[l.place(bin)] = weight(bin, n)
			}
		}
		if n > 0 && slices.Equal(row, l.radii[n-1]) {
			l.radii[n] = l.radii[n-1]
		} else {
			l.radii[n] = append(kernel.Aligned(size)[:0], row...)
		}
	}
	return l
}

// fits reports whether the weights are laid out as f's coefficients are.
func (l *L1) fits(f *Frame) bool {
	return l.frame.Frames() == f.Frames() && l.frame.rowLength == f.rowLength && l.frame.Complex() == f.Complex()
}

// place is where a bin's weight lies in a row of radii.
func (l *L1) place(bin int) int {
	i := l.frame.index[bin]
	if l.frame.Complex() {
		return kernel.EnergyIndex(i)
	}
	return i
}

// Value sums the weighted magnitudes, conjugates included.
func (l *L1) Value(c []float64) (sum float64) {
	f := l.frame
	for n, radii := range l.radii {
		row := c[n*f.rowLength:][:f.rowLength]
		if !f.Complex() {
			for i, w := range radii {
				sum += w * math.Abs(row[i])
			}
			continue
		}
		for i, w := range radii {
			re, im := row[i+i&^(kernel.Lanes-1)], row[i+i&^(kernel.Lanes-1)+kernel.Lanes]
			sum += 2 * w * math.Sqrt(re*re+im*im)
		}
		for _, bin := range f.unpaired {
			sum -= radii[l.place(bin)] * cmplx.Abs(f.At(c, bin, n))
		}
	}
	return sum
}

// meanWeight averages the weights over the energy of c.
func (l *L1) meanWeight(c []float64) float64 {
	var sum, energy float64
	for n, radii := range l.radii {
		for bin := range l.frame.Bins() {
			z := l.frame.At(c, bin, n)
			e := real(z)*real(z) + imag(z)*imag(z)
			sum += e * radii[l.place(bin)]
			energy += e
		}
	}
	return sum / energy
}

// Prox is the soft threshold on magnitudes, at γ·W.
func (l *L1) Prox(dst, c []float64, gamma float64) {
	l.clip(dst, c, gamma)
	kernel.Combine(dst, 1, c, -1, dst)
}

func (l *L1) proxConjugate(dst, v []float64, _ float64) { l.clip(dst, v, 1) }

// clip limits each magnitude to scale·W.
func (l *L1) clip(dst, c []float64, scale float64) {
	limit, size := kernel.Limit, l.frame.rowLength
	if l.frame.Complex() {
		limit = kernel.Disc
	}
	for n, radii := range l.radii {
		limit(dst[n*size:][:size], c[n*size:][:size], radii, scale)
	}
}
