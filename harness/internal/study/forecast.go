package study

import (
	"context"
	"fmt"
	"math"
	"slices"

	"audiorecon/data"
	"audiorecon/dsp"
	"audiorecon/experiments"
	"audiorecon/harness/internal/config"
	"audiorecon/harness/internal/journal"
	"audiorecon/internal/frame"
	"audiorecon/internal/metric"
)

// HeapBallast is the size of a block that a run allocates and never touches. It makes Go
// wait for that much more garbage before it collects, which it would otherwise do every few short cases.
const HeapBallast = 40 << 20

// Cost is the rough running time of case i, in the unit of [experiments.Load].
func (p *Plan) Cost(i int) float64 {
	signal, v := p.Case(i)
	return v.Load(signal.Samples, signal.Rate).Work
}

// A Forecast is roughly what running some cases will take, without the user's programs.
type Forecast struct {
	Seconds                 float64
	MemoryBytes, AudioBytes float64
	// Costly names the settings that a small change would make much cheaper.
	Costly []string
}

// Forecast scales the cases' costs by the time that a small solve takes on this machine.
func (p *Plan) Forecast(ctx context.Context, stored journal.Contents, cases []int, workers int) (Forecast, error) {
	const (
		programBytes  = 50e6 // with its figures
		bytesPerCase  = 3e3  // its record and its row
		garbageFactor = 1.7
	)
	var work, largestBytes float64
	var toSolve []int
	for _, i := range cases {
		signal, v := p.Case(i)
		setting := v.Degradation()
		if r, isStored := stored.Done[p.Key(i)]; !isStored || !p.CanRescore(r, i) {
			setting = v.Setting
			toSolve = append(toSolve, i)
		}
		load := setting.Load(signal.Samples, signal.Rate)
		work += load.Work
		largestBytes = max(largestBytes, load.Bytes)
	}
	secondsPerWork, err := measureSecondsPerWork(ctx)
	f := Forecast{
		Seconds:     work * secondsPerWork / float64(workers),
		MemoryBytes: programBytes + HeapBallast + bytesPerCase*float64(p.Len()) + garbageFactor*largestBytes*float64(min(workers, len(cases))),
		Costly:      p.costlyFrames(toSolve),
		AudioBytes:  p.audioBytes(toSolve),
	}
	return f, err
}

func measureSecondsPerWork(ctx context.Context) (float64, error) {
	const rate = 44100
	chirp := data.Signal{Rate: rate, Samples: make([]float64, rate)}
	for n := range chirp.Samples {
		chirp.Samples[n] = math.Sin(float64(n*n) / 1e5)
	}
	setting, err := experiments.ParseSetting("pT=0.5 pTF=0.1 bT=8 bTF=8 iterations=60")
	if err != nil {
		return 0, err
	}
	c := experiments.Case{Subject: experiments.NewSubject(chirp), Setting: setting}
	var runner experiments.Runner
	fastest := math.Inf(1)
	for range 3 {
		outcome, err := runner.Run(ctx, c)
		if err != nil {
			return 0, err
		}
		fastest = min(fastest, outcome.Measures[slices.Index(metric.All, &metric.Seconds)])
	}
	solveWork := setting.Load(rate, rate).Work - setting.Degradation().Load(rate, rate).Work
	return fastest / solveWork, nil
}

// costlyFrames names each frame once that a small change would make much cheaper.
func (p *Plan) costlyFrames(cases []int) []string {
	var lines []string
	seenVariants := map[*config.Variant]bool{}
	reported := map[string]bool{}
	for _, i := range cases {
		v := p.Variant(i)
		if seenVariants[v] {
			continue
		}
		seenVariants[v] = true
		name := describeFrame(v)
		if reported[name] {
			continue
		}
		if remedy := p.cheaperFrame(i); remedy != "" {
			reported[name] = true
			lines = append(lines, name+" "+remedy)
		}
	}
	return lines
}

func describeFrame(v *config.Variant) string {
	text := fmt.Sprintf("length %v, hop %v", valueOf(v, frame.Length.Name), valueOf(v, frame.Hop.Name))
	if channels := valueOf(v, frame.Channels.Name); channels.Number > 0 {
		text += fmt.Sprint(", channels ", channels)
	}
	return text
}

// cheaperFrame describes the first change that makes case i at least three times faster, or returns "".
func (p *Plan) cheaperFrame(i int) string {
	const worthMentioning = 3
	signal, v := p.Case(i)
	fastLength := dsp.FastSize(int(valueOf(v, frame.Length.Name).Number))
	for _, change := range []struct {
		key   string
		value experiments.Value
	}{
		{frame.Channels.Name, experiments.Value{Word: "fast"}},
		{frame.Length.Name, experiments.Value{Number: float64(fastLength)}},
		{frame.Hop.Name, experiments.Value{Word: "quarter"}},
	} {
		params := v.Asked[0]
		if config.Targets(change.key)[0].Set(&params, change.value) != nil {
			continue
		}
		changed, err := params.Setting()
		if err == nil {
			changed, err = changed.For(signal.Name)
		}
		if err != nil {
			continue
		}
		if ratio := p.Cost(i) / changed.Load(signal.Samples, signal.Rate).Work; ratio >= worthMentioning {
			return fmt.Sprintf("takes about %.0f times as long as with `%s: %v`", ratio, change.key, change.value)
		}
	}
	return ""
}
