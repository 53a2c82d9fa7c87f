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
	"audiorecon/internal/english"
)

// A publication is one source of numbers.
type publication struct {
	title string
	// signals is the number of recordings that its means are over.
	signals int
	// values lists the published values for a signal. It is empty if the publication did not use the signal.
	values func(*study.Signal) ([]value, error)
	// reclassify, if set, may move one signal's pairs to another class.
	reclassify func(*study.Signal, []pair) error
	// summarise, if set, reports on all pairs, and checks them as a whole.
	summarise func(io.Writer, []pair) error
}

// A class is a group of values that are reported together. limit is the largest
// absolute error that is allowed for each.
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

// A pair is a published value and our result for the same case.
type pair struct {
	value
	number int // of the case
	signal string
	ours   float64
}

func (c pair) difference() float64 { return c.ours - c.theirs }

func (c pair) absoluteError() float64 { return math.Abs(c.difference()) }

// Published reports on the cases of p that others also ran. It fails if they are
// out of tolerance or if there are none.
func Published(w io.Writer, p *study.Plan, stored journal.Contents, dataDir string) error {
	others, err := embeddedPublications()
	if err != nil {
		return err
	}
	return compare(w, p, stored, append(paper(p, dataDir), others...),
		"published values cover the signals and settings of the studies paper, paper-general, survey, declippers, inpainters, dequantizers and speech")
}

func compare(w io.Writer, p *study.Plan, stored journal.Contents, publications []publication, coverage string) error {
	m := matcher{Plan: p, stored: stored, settings: map[string]string{}, missing: map[int]bool{}}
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
		fmt.Fprintf(w, "%s: %s\n", source.title, english.Count(len(pairs), "value"))
		for _, k := range classesOf(pairs) {
			problems = append(problems, checkClass(w, k, pairs))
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

// classesOf lists the classes in the order of their first pairs.
func classesOf(pairs []pair) (classes []class) {
	for _, c := range pairs {
		if !slices.Contains(classes, c.class) {
			classes = append(classes, c.class)
		}
	}
	return classes
}

// checkClass reports the maximum error of a class, and fails if it is over the
// limit. A measure that we lack is NaN, and counts as the maximum.
func checkClass(w io.Writer, k class, pairs []pair) error {
	if math.IsInf(k.limit, 1) {
		return nil
	}
	count := 0
	var worst pair
	for _, c := range pairs {
		if c.class != k {
			continue
		}
		count++
		if e := c.absoluteError(); e >= worst.absoluteError() || math.IsNaN(e) {
			worst = c
		}
	}
	largest := worst.absoluteError()
	unit := ""
	if strings.Contains(k.measure, "sdr") {
		unit = " dB"
	}
	fmt.Fprintf(w, "  %s, %s: %s, the maximum error is %.2g%s (limit %g), at %s %s\n",
		k.name, k.measure, english.Count(count, "case"), largest, unit, k.limit, worst.signal, worst.setting)
	if !(largest <= k.limit) {
		return fmt.Errorf("%s: %s is off by more than %g%s", k.name, k.measure, k.limit, unit)
	}
	return nil
}

// means averages the pairs of each setting and measure that has all the signals.
func means(pairs []pair, signals int) (averaged []pair) {
	groups := map[[2]string][]pair{}
	for _, c := range pairs {
		key := [2]string{c.setting, c.measure}
		groups[key] = append(groups[key], c)
		if len(groups[key]) == signals {
			mean := pair{value: c.value, signal: "the mean of"}
			mean.theirs = 0
			for _, c := range groups[key] {
				mean.ours += c.ours / float64(signals)
				mean.theirs += c.theirs / float64(signals)
			}
			averaged = append(averaged, mean)
		}
	}
	return averaged
}
