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
)

// Cost is the rough running time of case i, in the unit of [experiments.Load].
func (p *Plan) Cost(i int) float64 {
	signal, v := p.Case(i)
	return v.Load(signal.Samples, signal.Rate).Work
}

// A Forecast is roughly what running some cases will take, apart from the user's programs.
type Forecast struct {
	Seconds, Memory, Audio float64 // the latter two in bytes
	// Costly names the settings that a small change would make far cheaper.
	Costly []string
}

// Forecast scales the cases' costs by the time that a small solve takes here and now.
func (p *Plan) Forecast(ctx context.Context, stored journal.Contents, cases []int, workers int) (Forecast, error) {
	// Of the program with its figures, of a stored case with its row, and of the garbage that Go lets gather.
	const base, perCase, garbage = 50e6, 3e3, 1.7
	var work, largest float64
	var solved []int
	for _, i := range cases {
		signal, v := p.Case(i)
		setting := v.Degradation()
		if r, done := stored.Done[p.Key(i)]; !done || !p.reusable(r, i) {
			setting, solved = v.Setting, append(solved, i)
		}
		load := setting.Load(signal.Samples, signal.Rate)
		work, largest = work+load.Work, max(largest, load.Bytes)
	}
	unit, err := secondsPerWork(ctx)
	f := Forecast{
		Seconds: work * unit / float64(workers), Costly: p.costly(solved),
		Memory: base + headroom + perCase*float64(p.Len()) + garbage*largest*float64(min(workers, len(cases))),
	}
	if p.Config.KeepAudio {
		f.Audio = p.audioBytes(solved)
	}
	return f, err
}

func secondsPerWork(ctx context.Context) (float64, error) {
	signal := data.Signal{Rate: 44100, Samples: make([]float64, 44100)}
	for n := range signal.Samples {
		signal.Samples[n] = math.Sin(float64(n*n) / 1e5)
	}
	setting, err := experiments.ParseSetting("pT=0.5 pTF=0.1 bT=8 bTF=8 iterations=60")
	if err != nil {
		return 0, err
	}
	c, least := experiments.Case{Subject: experiments.NewSubject(signal), Setting: setting}, math.Inf(1)
	work := setting.Cost(len(signal.Samples)) - setting.Degradation().Cost(len(signal.Samples))
	var runner experiments.Runner
	for range 3 {
		o, err := runner.Run(ctx, c)
		if err != nil {
			return 0, err
		}
		least = min(least, float64(storedMeasures(o)["seconds"]))
	}
	return least / work, nil
}

func (p *Plan) costly(cases []int) (lines []string) {
	const farMore = 3
	seen := map[*config.Variant]bool{}
	var frames []string
	for _, i := range cases {
		signal, v := p.Case(i)
		if seen[v] {
			continue
		}
		seen[v] = true
		length := valueOf(v, "length")
		frame := fmt.Sprintf("length %v, hop %v", length, valueOf(v, "hop"))
		if channels := valueOf(v, "channels"); channels.Number > 0 {
			frame += fmt.Sprint(", channels ", channels)
		}
		for _, cure := range []config.Axis{
			{Name: "channels", Values: []experiments.Value{{Word: "fast"}}},
			{Name: "length", Values: []experiments.Value{{Number: float64(dsp.FastSize(int(length.Number)))}}},
			{Name: "hop", Values: []experiments.Value{{Word: "quarter"}}},
		} {
			params := v.Asked[0]
			if slices.Contains(frames, frame) || config.Targets(cure.Name)[0].Set(&params, cure.Values[0]) != nil {
				continue
			}
			cured, err := params.Setting()
			if err == nil {
				cured, err = cured.For(signal.Name)
			}
			if err == nil {
				if ratio := p.Cost(i) / cured.Load(signal.Samples, signal.Rate).Work; ratio >= farMore {
					frames = append(frames, frame)
					lines = append(lines, fmt.Sprintf("%s takes about %.0f times as long as with `%s: %v`", frame, ratio, cure.Name, cure.Values[0]))
				}
			}
		}
	}
	return lines
}
