// Package verify compares stored results with the numbers that others published.
package verify

import (
	"errors"
	"fmt"
	"io"
	"math"
	"slices"
	"strings"

	"audiorecon/harness/internal/journal"
	"audiorecon/harness/internal/study"
)

// A publication is one source of numbers.
type publication struct {
	title string
	// values lists what was published of a signal; nothing if it is not one of theirs.
	values func(*study.Signal) ([]value, error)
	// reclassify, if set, may move one signal's pairs to another class.
	reclassify func(*study.Signal, []pair) error
	// summarise, if set, reports on all pairs, and judges them as a whole.
	summarise func(io.Writer, []pair) error
}

// A class is values that are reported together, and how far ours may be from each.
type class struct {
	name, measure string
	limit         float64
}

// A value is one published number.
type value struct {
	class
	setting string
	theirs  float64
	// ofMean says that it is the mean over all of the publication's signals.
	ofMean bool
}

// A pair is a value and ours.
type pair struct {
	value
	number int // of the case
	signal string
	ours   float64
}

func (c pair) difference() float64 { return c.ours - c.theirs }

// signals is how many every publication has.
const signals = 10

// Published reports on the cases of p that others also ran. It fails if they are
// out of tolerance or if there are none.
func Published(w io.Writer, p *study.Plan, stored journal.Contents, dataDir string) error {
	others, err := carried()
	if err != nil {
		return err
	}
	return compare(w, p, stored, append(paper(p, dataDir), others...),
		"published values cover the signals and settings of the studies paper, paper-general, survey, declippers, inpainters and dequantizers")
}

func compare(w io.Writer, p *study.Plan, stored journal.Contents, publications []publication, coverage string) error {
	m := matcher{Plan: p, result: p.Results(stored), settings: map[string]string{}, missing: map[int]bool{}}
	var problems []error
	compared := false
	for _, source := range publications {
		pairs, err := m.match(source)
		if err != nil {
			return err
		}
		if len(pairs) == 0 {
			continue
		}
		compared = true
		fmt.Fprintf(w, "%s: %s\n", source.title, study.Count(len(pairs), "value"))
		for i, first := range pairs {
			if slices.IndexFunc(pairs, func(c pair) bool { return c.class == first.class }) == i {
				problems = append(problems, judge(w, first.class, pairs))
			}
		}
		if source.summarise != nil {
			problems = append(problems, source.summarise(w, pairs))
		}
	}
	if !compared {
		return errors.New("nothing is comparable: " + coverage)
	}
	if len(m.missing) > 0 {
		fmt.Fprintf(w, "Incomplete: %d comparable cases are not stored yet.\n", len(m.missing))
	}
	if err := errors.Join(problems...); err != nil {
		return err
	}
	fmt.Fprintln(w, "Verified.")
	return nil
}

// judge reports the furthest pair of a class. A measure that we lack is furthest of all.
func judge(w io.Writer, k class, pairs []pair) error {
	if math.IsInf(k.limit, 1) {
		return nil
	}
	count, largest, worst := 0, 0.0, pair{}
	for _, c := range pairs {
		if size := math.Abs(c.difference()); c.class == k {
			if count++; size >= largest || math.IsNaN(size) {
				largest, worst = size, c
			}
		}
	}
	unit := ""
	if strings.Contains(k.measure, "sdr") {
		unit = " dB"
	}
	fmt.Fprintf(w, "  %s, %s: %s, the furthest off by %.2g%s (limit %g), at %s %s\n",
		k.name, k.measure, study.Count(count, "case"), largest, unit, k.limit, worst.signal, worst.setting)
	if !(largest <= k.limit) {
		return fmt.Errorf("%s: %s is off by more than %g%s", k.name, k.measure, k.limit, unit)
	}
	return nil
}

// means averages the pairs of each setting and measure that has all the signals.
func means(pairs []pair) (averaged []pair) {
	groups := map[[2]string][]pair{}
	for _, c := range pairs {
		key := [2]string{c.setting, c.measure}
		if groups[key] = append(groups[key], c); len(groups[key]) == signals {
			mean := pair{value: c.value, signal: "the mean of"}
			mean.theirs = 0
			for _, c := range groups[key] {
				mean.ours, mean.theirs = mean.ours+c.ours/signals, mean.theirs+c.theirs/signals
			}
			averaged = append(averaged, mean)
		}
	}
	return averaged
}
