package dsp

import (
	"fmt"
	"math"
	"testing"
	"time"

	"audiorecon/internal/testkit"
)

// best returns the fastest run in milliseconds, as the baseline does.
func best(b *testing.B, job func()) float64 {
	least := math.Inf(1)
	for b.Loop() {
		start := time.Now()
		job()
		least = min(least, time.Since(start).Seconds()*1e3)
	}
	b.ReportMetric(least, "best-ms")
	return least
}

// BenchmarkSolve times the paper's two-domain solve on one thread, and its
// grading, as ratios to the solve in C on FFTW.
func BenchmarkSolve(b *testing.B) {
	baseline := testkit.Baseline(b)
	onEveryPath(func(path string) {
		f := must(Gabor(Sine, 2048, 1024, 2048)).Frame(44100, 1)
		x := tones(f.length)
		r, ms := twoDomains(f, x), baseline()
		run := func(name string, job func()) {
			b.Run(path+"/"+name, func(b *testing.B) {
				b.ReportMetric(best(b, job)/ms, "×baseline")
				b.ReportMetric(ms, "baseline-ms")
			})
		}
		for model, name := range []string{"analysis", "synthesis"} {
			r.Model = Model(model)
			run(name, func() { solved(b, r, Options{Iterations: 300}) })
		}
		g, y := must(NewGrader(x, 44100)), solved(b, r, Options{Iterations: 10}).Signal
		run("odg", func() { must(g.Grade(y)) })
	})
}

// BenchmarkWorkers times one 60 s solve on one core and on two.
func BenchmarkWorkers(b *testing.B) {
	var alone float64
	for workers := 1; workers <= 2; workers++ {
		f := must(Gabor(Sine, 2048, 1024, 2048)).Frame(60*44100, workers)
		r := twoDomains(f, tones(f.length))
		b.Run(fmt.Sprint(workers), func(b *testing.B) {
			ms := best(b, func() { solved(b, r, Options{Iterations: 300}) })
			if workers == 1 {
				alone = ms
			}
			b.ReportMetric(alone/ms, "speed-up")
		})
	}
}
