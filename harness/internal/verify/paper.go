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

// paperSignals is the number of excerpts in the paper.
const paperSignals = 10

// The authors' selection sometimes keeps only one coefficient of a conjugate pair.
// We store half of the spectrum and cannot do that, so those cases have a wider limit.
var (
	wholePairs = class{"no pair split", "sdr", 0.01}
	splitPair  = class{"a pair split", "sdr", 0.1}
)

// These limits apply only to the whole sweep, because a small part of it may be worse.
const (
	minFractionWithinLimit = 0.99 // within the limit for whole pairs
	maxMeanError           = 0.01
	minCorrelation         = 0.98
	maxGradeError          = 0.15
	wholeSweepCases        = 9900
)

// paper returns the tables of Mokrý, Rajmic and Záviška, which are read from dataDir.
func paper(p *study.Plan, dataDir string) []publication {
	var runner experiments.Runner
	table := func(s *study.Signal, toValue func(setting string, r data.PublishedResult) value) (values []value, err error) {
		if s.Paper == 0 {
			return nil, nil
		}
		results, err := data.Published(dataDir, s.Name)
		for _, r := range results {
			text := fmt.Sprintf("selection=mirrored seed=published solver=%s bT=%d bTF=%[2]d pT=%g pTF=%g", r.Solver, r.Bits, r.PT, r.PTF)
			if r.Model != "" {
				text += " model=" + r.Model
			}
			values = append(values, toValue(text, r))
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
			if err != nil {
				return err
			}
			for i := range pairs {
				_, v := p.Case(pairs[i].number)
				if runner.SplitsPair(experiments.Case{Subject: subject, Setting: v.Setting}) {
					pairs[i].class = splitPair
				}
			}
			return nil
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
	var absoluteErrors []float64
	withinLimit := 0
	for _, c := range pairs {
		absoluteErrors = append(absoluteErrors, c.absoluteError())
		if c.absoluteError() <= wholePairs.limit {
			withinLimit++
		}
	}
	slices.Sort(absoluteErrors)
	fraction := float64(withinLimit) / float64(len(pairs))
	averaged := means(pairs, paperSignals)
	largestMeanError := 0.0
	for _, m := range averaged {
		largestMeanError = max(largestMeanError, m.absoluteError())
	}
	fmt.Fprintf(w, "  median difference %.2g dB\n", absoluteErrors[len(pairs)/2])
	fmt.Fprintf(w, "  within %g dB: %.2f %% (at least %g %% of a whole sweep)\n", wholePairs.limit, 100*fraction, 100*minFractionWithinLimit)
	if len(averaged) > 0 {
		fmt.Fprintf(w, "  ten-signal means: %d, the maximum error is %.2g dB (limit %g in a whole sweep)\n", len(averaged), largestMeanError, maxMeanError)
	}
	if len(pairs) < wholeSweepCases {
		return nil
	}
	var problems []error
	if fraction < minFractionWithinLimit {
		problems = append(problems, fmt.Errorf("under %g %% of the SDRs are within %g dB", 100*minFractionWithinLimit, wholePairs.limit))
	}
	if !(largestMeanError <= maxMeanError) { // NaN fails too
		problems = append(problems, fmt.Errorf("a ten-signal mean is off by more than %g dB", maxMeanError))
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
				ours = append(ours, c.ours)
				theirs = append(theirs, c.theirs)
				meanError += c.absoluteError()
				bias += c.difference()
			}
		}
		if n := float64(len(ours)); n > 0 {
			correlation = stat.Correlation(ours, theirs, nil)
			meanError /= n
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
	agrees := correlation >= minCorrelation && meanError <= maxGradeError
	if !agrees && len(pairs) >= wholeSweepCases {
		return fmt.Errorf("the ODG needs a correlation of %g and a mean absolute error of at most %g", minCorrelation, maxGradeError)
	}
	return nil
}
