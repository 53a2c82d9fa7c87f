package publish

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"audiorecon/data"
	"audiorecon/harness/internal/config"
	"audiorecon/harness/internal/journal"
	"audiorecon/harness/internal/study"
	"audiorecon/internal/results"
)

func folderWith(signals ...string) Folder {
	p := new(study.Plan)
	for _, s := range signals {
		name, checksum, _ := strings.Cut(s, "=")
		p.Signals = append(p.Signals, study.Signal{Source: data.Source{Name: name}, Checksum: checksum})
	}
	return Folder{Plan: p}
}

func TestJoinedStudiesNameSignalsByTheirAudio(t *testing.T) {
	names, warnings := joinedSignalNames([]Folder{folderWith("a=1", "b=2", "c=3"), folderWith("a=1", "b=4", "copy=3")}, []string{"x", "y"})
	if got := fmt.Sprint(names); got != "[map[a:a b:b (x) c:c] map[a:a b:b (y) copy:c]]" || len(warnings) != 2 {
		t.Error(got, warnings)
	}
}

func TestThePeakOfATraceIsUnknownIfAPointIs(t *testing.T) {
	trace := []results.TracePoint{{Iteration: 1, SDR: 3}, {Iteration: 2, SDR: 5}, {Iteration: 3, SDR: 4}}
	if sdr, iteration := peak(trace, 4); sdr != 5 || iteration != 2 {
		t.Error(sdr, iteration)
	}
	trace[0].SDR = math.NaN()
	if sdr, _ := peak(trace, 4); !math.IsNaN(sdr) {
		t.Error(sdr)
	}
}

// BenchmarkStoredStudy plans, resumes and plots about 100,000 stored cases.
func BenchmarkStoredStudy(b *testing.B) {
	const seeds = "seed={from: 1, to: 28, step: 1}"
	plan := func() *study.Plan {
		return must(study.NewPlan(must(config.Load("paper", []string{"signals=builtin", seeds})), "", func(string) {}))
	}
	p := plan()
	dir := b.TempDir()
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
		p := plan()
		stored, err := journal.Read(dir)
		if err != nil || len(p.Missing(stored, p.All())) > 0 {
			b.Fatal("the study is not all stored: ", err)
		}
		if _, err := must(Folder{Plan: p, Dir: dir, Stored: stored}.Publication()).Write(dir, true); err != nil {
			b.Fatal(err)
		}
	}
	b.ReportMetric(float64(p.Len()), "cases")
}
