package study

import (
	"slices"
	"testing"

	"audiorecon/harness/internal/config"
	"audiorecon/harness/internal/journal"
)

func plan(t testing.TB, overrides ...string) *Plan {
	t.Helper()
	c, err := config.Load("paper", append([]string{"signals=builtin"}, overrides...))
	if err != nil {
		t.Fatal(err)
	}
	p, err := NewPlan(c, "", func(string) {})
	if err != nil {
		t.Fatal(err)
	}
	return p
}

func TestShardsAreDisjointAndEven(t *testing.T) {
	p := plan(t, "bits=4", "iterations=30,300")
	for _, count := range []int{1, 2, 7} {
		var all []int
		loads := make([]float64, count)
		for n := range loads {
			for _, i := range p.Shard(p.All(), n+1, count) {
				all, loads[n] = append(all, i), loads[n]+p.Cost(i)
			}
		}
		if slices.Sort(all); !slices.Equal(all, p.All()) || slices.Max(loads) > 1.01*slices.Min(loads) {
			t.Errorf("%d shards hold %d of %d cases, with loads %v", count, len(all), p.Len(), loads)
		}
	}
	if own := p.Shard([]int{3, 4}, 9, 1000); own != nil {
		t.Errorf("a shard beyond the cases holds %v", own)
	}
}

// BenchmarkStoredStudy plans, resumes and plots about 100,000 stored cases.
func BenchmarkStoredStudy(b *testing.B) {
	const seeds = "seed={from: 1, to: 28, step: 1}"
	p, dir := plan(b, seeds), b.TempDir()
	w := journal.NewWriter(dir)
	for i := range p.Len() {
		v := journal.Float(i%977) / 31
		measures := map[string]journal.Float{
			"sdr": v, "sdr_missing": v, "sdr_observed": v, "odg": -v / 8, "seconds": v,
			"iterations_used": 300, "objective": v, "violation": v, "tau_used": v, "sigma_used": v,
		}
		if err := w.Append(journal.Record{Key: p.Key(i), Case: p.Describe(i), Metrics: p.Config.Metrics, Measures: measures}); err != nil {
			b.Fatal(err)
		}
	}
	if err := w.Close(); err != nil {
		b.Fatal(err)
	}
	for b.Loop() {
		p := plan(b, seeds)
		stored, err := journal.Read(dir)
		if err != nil || len(p.Missing(stored, p.All())) > 0 {
			b.Fatal("the study is not all stored: ", err)
		}
		if _, err := (Folder{Plan: p, Dir: dir, Stored: stored}).Publication().Write(dir, true); err != nil {
			b.Fatal(err)
		}
	}
	b.ReportMetric(float64(p.Len()), "cases")
}
