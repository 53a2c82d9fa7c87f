package dsp

import (
	"fmt"
	"testing"

	"audiorecon/internal/testkit"
)

var modelNames = [...]string{Analysis: "analysis", Synthesis: "synthesis"}

func paperDesign() Design { return must(Gabor(Sine, 2048, 1024, 2048)) }

// benchmarked is the baseline's problem, on a signal of so many seconds.
func benchmarked(d Design, form Formulation, seconds, workers int) Reconstruction {
	f := d.Frame(seconds*44100, workers)
	r := twoDomains(f, tones(f.length))
	r.Formulation = form
	return r
}

func solving(b *testing.B, r Reconstruction, rho float64) func() {
	return func() { solved(b, r, Options{Iterations: 300, Steps: Steps{Rho: rho}}) }
}

// BenchmarkSolve times the paper's two-domain solve on one thread, and its
// grading, as ratios to the solve in C on FFTW.
func BenchmarkSolve(b *testing.B) {
	baseline := testkit.Baseline(b)
	onEveryPath(func(path string) {
		b.Run(path, func(b *testing.B) {
			r := benchmarked(paperDesign(), Formulation{}, 1, 1)
			synthesis := benchmarked(paperDesign(), Formulation{Model: Synthesis}, 1, 1)
			g := must(NewGrader(tones(r.Frame.length), 44100))
			y := solved(b, r, Options{Iterations: 10}).Signal
			ratios := testkit.Baselines(b, baseline, solving(b, r, 1), solving(b, synthesis, 1), func() { must(g.Grade(y)) })
			for i, name := range append(modelNames[:], "odg") {
				b.ReportMetric(ratios[i], name)
			}
		})
	})
}

// BenchmarkSizes times a solve per coefficient, against the paper's frame.
// The names are window, hop and channels.
func BenchmarkSizes(b *testing.B) {
	paper := benchmarked(paperDesign(), Formulation{}, 1, 1)
	coefficients := func(r Reconstruction) float64 { return float64(r.Frame.Frames() * r.Frame.design.channels) }
	for _, s := range [][3]int{
		{882, 441, 882}, {1764, 882, 1764}, {1920, 960, 1920}, {2800, 1400, 2800}, {3072, 1536, 3072}, {2206, 1103, 2206}, {2822, 1411, 2822},
		{2205, 735, 2205}, {3125, 625, 3125}, {2187, 729, 2187}, {1764, 882, 2048}, {2048, 701, 2048},
		{256, 128, 256}, {128, 64, 128}, {64, 32, 64}, {32, 16, 32},
	} {
		b.Run(fmt.Sprintf("%d,%d,%d", s[0], s[1], s[2]), func(b *testing.B) {
			r := benchmarked(must(Gabor(Sine, s[0], s[1], s[2])), Formulation{}, 1, 1)
			ms := testkit.Best(b, solving(b, r, 1), solving(b, paper, 1))
			b.ReportMetric(ms[0]/coefficients(r)/(ms[1]/coefficients(paper)), "×2048")
		})
	}
}

type variant struct {
	name   string
	design Design
	form   Formulation
	rho    float64
}

func variants() []variant {
	return []variant{
		{"paper", paperDesign(), Formulation{}, 1},
		{"general", paperDesign(), Formulation{Algorithm: General}, 1},
		{"rho", paperDesign(), Formulation{}, 1.5},
		{"squared", paperDesign(), Formulation{Fit: Squared, Lambda: 1}, 1},
		{"distance", paperDesign(), Formulation{Fit: Distance, Lambda: 1}, 1},
		{"general-distance", paperDesign(), Formulation{Algorithm: General, Fit: Distance, Lambda: 1}, 1},
		{"mdct", must(MDCT(Sine, 2048)), Formulation{}, 1},
	}
}

// BenchmarkVariants times the other solves against the paper's, in the same model.
func BenchmarkVariants(b *testing.B) {
	for model, name := range modelNames {
		paper := benchmarked(paperDesign(), Formulation{Model: Model(model)}, 1, 1)
		for _, v := range variants()[1:] {
			b.Run(name+"/"+v.name, func(b *testing.B) {
				v.form.Model = Model(model)
				ms := testkit.Best(b, solving(b, benchmarked(v.design, v.form, 1, 1), v.rho), solving(b, paper, 1))
				b.ReportMetric(ms[0]/ms[1], "×paper")
			})
		}
	}
}

// BenchmarkWorkers times a 60 s solve on two cores against one.
func BenchmarkWorkers(b *testing.B) {
	for _, v := range variants() {
		b.Run(v.name, func(b *testing.B) {
			ms := testkit.Best(b, solving(b, benchmarked(v.design, v.form, 60, 2), v.rho), solving(b, benchmarked(v.design, v.form, 60, 1), v.rho))
			b.ReportMetric(ms[1]/ms[0], "speed-up")
		})
	}
}

// BenchmarkPaper is the paper's solve by itself, to profile or to count.
func BenchmarkPaper(b *testing.B) {
	r := benchmarked(paperDesign(), Formulation{}, 1, 1)
	for model, name := range modelNames {
		r.Model = Model(model)
		b.Run(name, func(b *testing.B) { testkit.Best(b, solving(b, r, 1)) })
	}
}

// BenchmarkInstructions counts what the paper's solve executes on arm64.
func BenchmarkInstructions(b *testing.B) {
	count := testkit.Instructions(b)
	solve := func(path, model string) float64 { return count(path, "Paper/"+model) - count(path, "Paper/none") }
	for _, model := range modelNames {
		b.Run(model, func(b *testing.B) {
			var neon, portable float64
			for b.Loop() {
				neon, portable = solve("neon", model), solve("portable", model)
			}
			b.ReportMetric(neon/1e6, "million")
			b.ReportMetric(neon/portable, "×portable")
		})
	}
}
