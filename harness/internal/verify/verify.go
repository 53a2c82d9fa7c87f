// Package verify compares stored results with the numbers that others published.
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
	"audiorecon/harness/internal/journal"
	"audiorecon/harness/internal/study"
)

// Tolerances, in dB for the SDR.
const (
	everyCase = 0.05 // of the survey
	// A half spectrum cannot keep one of a conjugate pair, as the authors' selection sometimes does.
	wholePairs, splitPair = 0.01, 0.1
	mostShare             = 0.99
	everyMean             = 0.01
	minCorrelation        = 0.98
	maxGradeError         = 0.15
	// The share, the means and the ODG bounds describe the whole sweep; a corner of it may be worse.
	wholeSweep   = 9900
	paperSignals = 10
)

// A pair is one case, ours and theirs.
type pair struct {
	signal, setting string
	ours            journal.Record
	theirs          data.PublishedResult
	split           bool // the selection splits a conjugate pair
}

// Paper reports on the cases of p that the authors also ran. It fails if they
// are out of tolerance or if there are none.
func Paper(w io.Writer, p *study.Plan, stored journal.Contents, dataDir string) error {
	pairs, missing, err := match(p, stored, dataDir)
	if err != nil {
		return err
	}
	if len(pairs) == 0 {
		return errors.New("nothing is comparable: the authors' tables cover the sqam signals under the settings of the paper and paper-general studies")
	}
	if missing > 0 {
		fmt.Fprintf(w, "Incomplete: %d comparable cases are not stored yet.\n", missing)
	}
	var problems []error
	if p.Wants("sdr") {
		problems = compareSDR(w, pairs)
	}
	if p.Wants("odg") {
		problems = append(problems, compareODG(w, pairs))
	}
	if err := errors.Join(problems...); err != nil {
		return err
	}
	fmt.Fprintln(w, "Verified.")
	return nil
}

func match(p *study.Plan, stored journal.Contents, dataDir string) (pairs []pair, missing int, err error) {
	var runner experiments.Runner
	for n, signal := range p.Signals {
		if signal.Paper == 0 {
			continue
		}
		table, err := data.Published(dataDir, signal.Name)
		if err != nil {
			return nil, 0, err
		}
		subject, err := p.Load(&signal, dataDir)
		if err != nil {
			return nil, 0, err
		}
		planned := p.Settings(n)
		for _, theirs := range table {
			text := fmt.Sprintf("selection=mirrored seed=published solver=%s bT=%d bTF=%[2]d pT=%g pTF=%g", theirs.Solver, theirs.Bits, theirs.PT, theirs.PTF)
			if theirs.Model != "" {
				text += " model=" + theirs.Model
			}
			setting, err := experiments.ParseSetting(text)
			if err != nil {
				return nil, 0, err
			}
			if i, ok := planned[setting.String()]; !ok {
				continue
			} else if ours, done := p.Result(stored, i); done {
				pairs = append(pairs, pair{signal.Name, setting.String(), ours, theirs, runner.SplitsPair(experiments.Case{Subject: subject, Setting: setting})})
			} else {
				missing++
			}
		}
	}
	return pairs, missing, nil
}

// measure is NaN if the record lacks it, which fails every comparison.
func measure(r journal.Record, name string) float64 {
	if v, ok := r.Measures[name]; ok {
		return float64(v)
	}
	return math.NaN()
}

func (c pair) difference() float64 { return measure(c.ours, "sdr") - c.theirs.SDR }

func compareSDR(w io.Writer, pairs []pair) []error {
	var sizes []float64
	var agreeing, means, largestMean float64
	bySetting := map[string][]float64{}
	for _, c := range pairs {
		d := c.difference()
		if math.Abs(d) <= wholePairs {
			agreeing++
		}
		sizes, bySetting[c.setting] = append(sizes, math.Abs(d)), append(bySetting[c.setting], d)
	}
	for _, differences := range bySetting {
		if len(differences) == paperSignals {
			means, largestMean = means+1, max(largestMean, math.Abs(stat.Mean(differences, nil)))
		}
	}
	slices.Sort(sizes)
	share := agreeing / float64(len(pairs))
	fmt.Fprintf(w, "SDR against the published tables, %d cases\n", len(pairs))
	fmt.Fprintf(w, "  median difference   %.2g dB\n", sizes[len(sizes)/2])
	problems := []error{compareClass(w, pairs, false, "no pair split", wholePairs), compareClass(w, pairs, true, "a pair split", splitPair)}
	fmt.Fprintf(w, "  within %g dB      %.2f %% (at least %g %% of a whole sweep)\n", wholePairs, 100*share, 100*mostShare)
	if means > 0 {
		fmt.Fprintf(w, "  ten-signal means    %g, the furthest off by %.2g dB (limit %g in a whole sweep)\n", means, largestMean, everyMean)
	}
	if len(pairs) >= wholeSweep && share < mostShare {
		problems = append(problems, fmt.Errorf("under %g %% of the SDRs are within %g dB", 100*mostShare, wholePairs))
	}
	if len(pairs) >= wholeSweep && !(largestMean <= everyMean) {
		problems = append(problems, fmt.Errorf("a ten-signal mean is off by more than %g dB", everyMean))
	}
	return problems
}

// compareClass judges each case in which the selection does, or does not, split a conjugate pair.
func compareClass(w io.Writer, pairs []pair, split bool, name string, limit float64) error {
	count, largest, worst := 0, 0.0, pair{}
	for _, c := range pairs {
		if c.split != split {
			continue
		}
		if count++; math.Abs(c.difference()) >= largest || math.IsNaN(c.difference()) {
			largest, worst = math.Abs(c.difference()), c
		}
	}
	if fmt.Fprintf(w, "  %-19s %s", name, study.Count(count, "case")); count > 0 {
		fmt.Fprintf(w, ", the furthest off by %.2g dB (limit %g), at %s %s", largest, limit, worst.signal, worst.setting)
	}
	if fmt.Fprintln(w); !(largest <= limit) {
		return fmt.Errorf("an SDR with %s is off by more than %g dB", name, limit)
	}
	return nil
}

func compareODG(w io.Writer, pairs []pair) error {
	fmt.Fprintln(w, "ODG, an open approximation of PEMO-Q that is weakest from −3 to −1, against the published grades")
	fmt.Fprintf(w, "  %-30s %6s %12s %14s %7s\n", "signal", "cases", "correlation", "mean abs error", "bias")
	line := func(name string, include func(pair) bool) (correlation, meanError float64) {
		var ours, theirs []float64
		var bias float64
		for _, c := range pairs {
			if odg := measure(c.ours, "odg"); include(c) {
				ours, theirs = append(ours, odg), append(theirs, c.theirs.ODG)
				meanError, bias = meanError+math.Abs(odg-c.theirs.ODG), bias+odg-c.theirs.ODG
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
	line("published from −3 to −1", func(c pair) bool { return c.theirs.ODG >= -3 && c.theirs.ODG <= -1 })
	correlation, meanError := line("overall", func(pair) bool { return true })
	if agrees := correlation >= minCorrelation && meanError <= maxGradeError; !agrees && len(pairs) >= wholeSweep {
		return fmt.Errorf("the ODG needs a correlation of %g and a mean absolute error of at most %g", minCorrelation, maxGradeError)
	}
	return nil
}
