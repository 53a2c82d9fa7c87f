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
	"audiorecon/harness/internal/study/publish"
	"audiorecon/internal/english"
	"audiorecon/internal/metric"
)

// DefaultTolerance allows for the rounding differences between CPUs, which some solvers amplify.
const DefaultTolerance = 0.001

// Rerun compares the scores of the cases that two folders both have. It fails if one differs by more
// than the tolerance, if a signal's audio differs, or if there is nothing to compare for a method that both have.
func Rerun(w io.Writer, a, b publish.Folder, tolerance float64) error {
	inA := storedCases(a)
	inB := storedCases(b)
	var shared []sharedCase
	for identity, first := range inA {
		if second, isInB := inB[identity]; isInB {
			shared = append(shared, sharedCase{first.index, first.record, second.record})
		}
	}
	slices.SortFunc(shared, func(c, d sharedCase) int { return c.index - d.index })
	fmt.Fprintf(w, "%s in both folders, %d only in %s, %d only in %s\n",
		english.Count(len(shared), "case"), len(inA)-len(shared), a.Dir, len(inB)-len(shared), b.Dir)

	problems := []error{checkSameAudio(a, b)}
	compared := 0
	for _, name := range sharedScores(a.Plan, b.Plan) {
		d := largestDifference(shared, a.StoredName(name), b.StoredName(name))
		if d.count == 0 {
			continue
		}
		compared++
		fmt.Fprintf(w, "  %s: %s\n", name, d.describe(a.Plan, tolerance))
		if d.size > tolerance {
			problems = append(problems, fmt.Errorf("%s differs by more than %g", name, tolerance))
		}
	}
	if len(a.Config.Scores)+len(b.Config.Scores) > 0 {
		fmt.Fprintln(w, "  Quoted scores are not compared, because neither run computed them.")
	}
	if compared > 0 {
		problems = append(problems, checkMethods(w, a, b, shared))
	} else {
		problems = append(problems, errors.New("nothing is comparable: the folders have no case with the same audio, method, parameters and metric"))
	}
	if err := errors.Join(problems...); err != nil {
		return err
	}
	fmt.Fprintln(w, "Verified.")
	return nil
}

type storedCase struct {
	index  int
	record journal.Record
}

// A sharedCase has its index in the first plan, and its record in each folder.
type sharedCase struct {
	index         int
	first, second journal.Record
}

// caseIdentity differs from a case's key in that it does not cover the files of a user's program
// or the version of the numerics. A rerun should show whether those change the results.
func caseIdentity(p *study.Plan, i int) string {
	signal, v := p.Case(i)
	options := make([]string, len(v.Options))
	for n, o := range v.Options {
		options[n] = fmt.Sprint(o.Name, "=", o.Value)
	}
	slices.Sort(options)
	return fmt.Sprintf("%s %q %q", v.Key(0, signal.Checksum, signal.Paper), v.Method.Name, options)
}

func storedCases(f publish.Folder) map[string]storedCase {
	cases := map[string]storedCase{}
	for i := range f.Len() {
		if record, done := f.Result(f.Stored, i); done {
			cases[caseIdentity(f.Plan, i)] = storedCase{i, record}
		}
	}
	return cases
}

// checkMethods names the methods that were not compared. It fails if both folders have one of them.
func checkMethods(w io.Writer, a, b publish.Folder, shared []sharedCase) error {
	isCompared := map[string]bool{}
	for _, c := range shared {
		isCompared[a.Variant(c.index).Method.Name] = true
	}
	inA := methodsThatRan(a)
	inB := methodsThatRan(b)
	var inOne, inBoth []string
	for _, name := range slices.Compact(slices.Sorted(slices.Values(slices.Concat(inA, inB)))) {
		switch {
		case isCompared[name]:
		case slices.Contains(inA, name) && slices.Contains(inB, name):
			inBoth = append(inBoth, name)
		default:
			inOne = append(inOne, name)
		}
	}
	if inOne != nil {
		fmt.Fprintf(w, "  Methods that only one folder has are not compared: %s.\n", english.AllOf(inOne))
	}
	if inBoth != nil {
		return fmt.Errorf("the folders have no case in common for %s, because the settings differ or cases are missing", english.AllOf(inBoth))
	}
	return nil
}

func methodsThatRan(f publish.Folder) (names []string) {
	for _, method := range f.Config.Methods {
		if !method.Skipped {
			names = append(names, method.Name)
		}
	}
	return names
}

func checkSameAudio(a, b publish.Folder) error {
	checksums := map[string]string{}
	for _, s := range b.Signals {
		checksums[s.Name] = s.Checksum
	}
	var differing []string
	for _, s := range a.Signals {
		if other, isShared := checksums[s.Name]; isShared && other != s.Checksum {
			differing = append(differing, s.Name)
		}
	}
	if len(differing) == 0 {
		return nil
	}
	return fmt.Errorf("the folders have different audio, or different excerpts, for %s", english.FirstOf(differing, 5))
}

// sharedScores lists the scores that both plans compute. Times and other diagnostics are not compared.
func sharedScores(a, b *study.Plan) []string {
	var names []string
	for _, m := range metric.All {
		if m.IsScore() && m.IsRequested(a.Config.Metrics) && m.IsRequested(b.Config.Metrics) {
			names = append(names, m.Name)
		}
	}
	for _, s := range a.Config.Scorers {
		if a.Wants(s.Name) && b.Wants(s.Name) && !slices.Contains(names, s.Name) {
			names = append(names, s.Name)
		}
	}
	return names
}

// A difference is the largest one in one measure, over so many cases.
type difference struct {
	count         int
	size          float64
	index         int
	first, second float64
}

func largestDifference(cases []sharedCase, firstName, secondName string) difference {
	var d difference
	for _, c := range cases {
		first := c.first.Measure(firstName)
		second := c.second.Measure(secondName)
		if math.IsNaN(first) && math.IsNaN(second) {
			continue
		}
		d.count++
		size := math.Abs(first - second)
		if first == second || min(first, second) > exactSDR && strings.Contains(firstName, metric.SDR.Name) {
			size = 0
		} else if math.IsNaN(size) { // only one folder has a score
			size = math.Inf(1)
		}
		if size > d.size {
			d = difference{d.count, size, c.index, first, second}
		}
	}
	return d
}

// exactSDR is the SDR above which the error is only rounding, which differs between CPUs.
const exactSDR = 200

func (d difference) describe(p *study.Plan, tolerance float64) string {
	cases := english.Count(d.count, "case")
	if d.size == 0 {
		return cases + ", all equal"
	}
	return fmt.Sprintf("%s, the maximum difference is %.2g (limit %g), between %.7g and %.7g at %s",
		cases, d.size, tolerance, d.first, d.second, p.Describe(d.index))
}
