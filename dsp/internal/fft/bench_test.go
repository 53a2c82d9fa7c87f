package fft

import (
	"fmt"
	"testing"

	"audiorecon/dsp/internal/kernel"
	"audiorecon/internal/testkit"
)

// BenchmarkTransform times a transform and its inverse, beside FFTW's.
func BenchmarkTransform(b *testing.B) {
	const pairs = 50
	fftw := testkit.FFTW(b)
	for _, m := range []int{2048, 882, 1764, 1920, 2800, 3072, 2206, 2822} {
		b.Run(fmt.Sprint(m), func(b *testing.B) {
			plan := New(m)
			frame := kernel.Aligned(m)
			row := kernel.Aligned(plan.RowLength())
			theirs := fftw(m)
			ours := 1e6 / pairs * testkit.Best(b, func() {
				for range pairs {
					plan.Forward(row, frame)
					plan.Adjoint(frame, row)
				}
			})[0]
			b.ReportMetric(ours, "ns")
			b.ReportMetric(theirs, "FFTW-ns")
			b.ReportMetric(ours/theirs, "×FFTW")
		})
	}
}
