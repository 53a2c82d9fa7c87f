package experiments

import (
	"testing"

	"audiorecon/internal/testkit"
)

// BenchmarkLoad gives a case's estimate over its time, each against the paper's setting.
func BenchmarkLoad(b *testing.B) {
	const observed = "pT=0.5 pTF=0.1 bT=8 bTF=8 "
	s := subjects(b, "builtin")[0]
	prepare := func(b *testing.B, text string) (job func(), work float64) {
		runner, c := new(Runner), Case{Subject: s, Setting: setting(b, observed+text), Metrics: []string{"sdr", "odg"}}
		return func() {
			if _, err := runner.Run(b.Context(), c); err != nil {
				b.Fatal(err)
			}
		}, c.Setting.Load(len(s.Samples), s.Rate).Work
	}
	for _, text := range []string{
		"length=882", "length=1764", "length=1920", "length=2800", "length=3072", "length=2206", "length=2822", "length=3125",
		"length=1764 channels=2048", "hop=701", "length=16384", "length=128", "length=64", "length=32", "length=22",
		"model=synthesis", "solver=general", "rho=1.5", "fit=distance", "fit=squared", "fit=distance model=synthesis",
		"transform=mdct", "transform=mdct length=1764", "transform=mdct length=4412", "transform=mdct length=128",
	} {
		b.Run(text, func(b *testing.B) {
			job, work := prepare(b, text)
			paper, paperWork := prepare(b, "")
			ms := testkit.Best(b, job, paper)
			b.ReportMetric(work/paperWork/(ms[0]/ms[1]), "estimate/time")
		})
	}
}
