package social

import (
	"math"
	"testing"
	"time"

	"audiorecon/dsp"
	"audiorecon/dsp/internal/testsignal"
)

// BenchmarkIteration times an iteration on six seconds in the survey's frame, on
// one thread, as a ratio to one of ℓ1 in the same model. The two take turns.
func BenchmarkIteration(b *testing.B) {
	const iterations = 100
	_, y, box := testsignal.Clipped(1<<18, 0.3)
	frame := gabor(b, 8192, 2048, 16384).Frame(len(y), 1)
	for name, o := range variants {
		b.Run(name, func(b *testing.B) {
			o.Iterations = iterations
			l1 := dsp.Reconstruction{Formulation: dsp.Formulation{Model: o.Model}, Frame: frame, Time: box, Start: y}
			ours, theirs := math.Inf(1), math.Inf(1)
			for b.Loop() {
				start := time.Now()
				_, stats, err := Solve(b.Context(), frame, y, box, o)
				ours = min(ours, time.Since(start).Seconds()/float64(stats.Iterations))
				start = time.Now()
				_, _, l1Err := l1.Solve(b.Context(), dsp.Options{Iterations: iterations})
				theirs = min(theirs, time.Since(start).Seconds()/iterations)
				if err != nil || l1Err != nil {
					b.Fatal(err, l1Err)
				}
			}
			b.ReportMetric(1e3*ours, "ms/iteration")
			b.ReportMetric(ours/theirs, "×ℓ1")
		})
	}
}
