package verify

import (
	"errors"
	"fmt"
	"io"
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"

	"audiorecon/data"
	"audiorecon/experiments"
	"audiorecon/harness/internal/study"
)

// A half spectrum cannot keep one of a conjugate pair, as the authors' selection sometimes does.
var wholePairs, splitPair = class{"no pair split", "sdr", 0.01}, class{"a pair split", "sdr", 0.1}

// These limits describe the whole sweep; a corner of it may be worse.
const (
	mostShare      = 0.99 // within the limit for whole pairs
	everyMean      = 0.01
	minCorrelation = 0.98
	maxGradeError  = 0.15
	wholeSweep     = 9900
)

// paper is the tables of Mokrý, Rajmic and Záviška, which lie in dataDir.
func paper(p *study.Plan, dataDir string) []publication {
	var runner experiments.Runner
	table := func(s *study.Signal, of func(setting string, r data.PublishedResult) value) (values []value, err error) {
		if s.Paper == 0 {
			return nil, nil
		}
		results, err := data.Published(dataDir, s.Name)
		for _, r := range results {
			text := fmt.Sprintf("selection=mirrored seed=published solver=%s bT=%d bTF=%[2]d pT=%g pTF=%g", r.Solver, r.Bits, r.PT, r.PTF)
			if r.Model != "" {
				text += " model=" + r.Model
			}
			values = append(values, of(text, r))
		}
		return values, err
	}
	return []publication{{
		title: "SDR against the tables of Mokrý, Rajmic and Záviška, DAFx 2020",
		values: func(s *study.Signal) ([]value, error) {
			return table(s, func(setting string, r data.PublishedResult) value {
				return value{class: wholePairs, setting: setting, theirs: r.SDR}
			})
		},
		reclassify: func(s *study.Signal, pairs []pair) error {
			subject, err := p.Load(s, dataDir)
			for i := 0; i < len(pairs) && err == nil; i++ {
				if _, v := p.Case(pairs[i].number); runner.SplitsPair(experiments.Case{Subject: subject, Setting: v.Setting}) {
					pairs[i].class = splitPair
				}
			}
			return err
		},
		summarise: summariseSDR,
	}, {
		title: "ODG, an open approximation of PEMO-Q that is weakest from −3 to −1, against the paper's grades",
		values: func(s *study.Signal) ([]value, error) {
			return table(s, func(setting string, r data.PublishedResult) value {
				return value{class: class{"single grades", "odg", math.Inf(1)}, setting: setting, theirs: r.ODG}
			})
		},
		summarise: summariseODG,
	}}
}

func summariseSDR(w io.Writer, pairs []pair) error {
	var sizes []float64
	var agreeing, largestMean float64
	for _, c := range pairs {
		if sizes = append(sizes, math.Abs(c.difference())); math.Abs(c.difference()) <= wholePairs.limit {
			agreeing++
		}
	}
	slices.Sort(sizes)
	share, averaged := agreeing/float64(len(pairs)), means(pairs)
	for _, m := range averaged {
		largestMean = max(largestMean, math.Abs(m.difference()))
	}
	fmt.Fprintf(w, "  median difference %.2g dB\n", sizes[len(sizes)/2])
	fmt.Fprintf(w, "  within %g dB: %.2f %% (at least %g %% of a whole sweep)\n", wholePairs.limit, 100*share, 100*mostShare)
	if len(averaged) > 0 {
		fmt.Fprintf(w, "  ten-signal means: %d, the furthest off by %.2g dB (limit %g in a whole sweep)\n", len(averaged), largestMean, everyMean)
	}
	var problems []error
	if len(pairs) >= wholeSweep && share < mostShare {
		problems = append(problems, fmt.Errorf("under %g %% of the SDRs are within %g dB", 100*mostShare, wholePairs.limit))
	}
	if len(pairs) >= wholeSweep && !(largestMean <= everyMean) {
		problems = append(problems, fmt.Errorf("a ten-signal mean is off by more than %g dB", everyMean))
	}
	return errors.Join(problems...)
}

func summariseODG(w io.Writer, pairs []pair) error {
	fmt.Fprintf(w, "  %-30s %6s %12s %14s %7s\n", "signal", "cases", "correlation", "mean abs error", "bias")
	line := func(name string, include func(pair) bool) (correlation, meanError float64) {
		var ours, theirs []float64
		var bias float64
		for _, c := range pairs {
			if include(c) {
				ours, theirs = append(ours, c.ours), append(theirs, c.theirs)
				meanError, bias = meanError+math.Abs(c.difference()), bias+c.difference()
			}
		}
		if n := float64(len(ours)); n > 0 {
			correlation, meanError = stat.Correlation(ours, theirs, nil), meanError/n
			fmt.Fprintf(w, "  %-30s %6d %12.4f %14.3f %+7.3f\n", name, len(ours), correlation, meanError, bias/n)
		}
		return correlation, meanError
	}
	for i, first := range pairs {
		if i == 0 || first.signal != pairs[i-1].signal {
			line(first.signal, func(c pair) bool { return c.signal == first.signal })
		}
	}
	line("published from −3 to −1", func(c pair) bool { return c.theirs >= -3 && c.theirs <= -1 })
	correlation, meanError := line("overall", func(pair) bool { return true })
	if agrees := correlation >= minCorrelation && meanError <= maxGradeError; !agrees && len(pairs) >= wholeSweep {
		return fmt.Errorf("the ODG needs a correlation of %g and a mean absolute error of at most %g", minCorrelation, maxGradeError)
	}
	return nil
}
