// Package mushra exports the examples of a study as a listening test for webMUSHRA, after ITU-R BS.1534-3.
package mushra

import (
	"fmt"
	"slices"
	"strings"

	"audiorecon/harness/internal/config"
	"audiorecon/harness/internal/study"
	"audiorecon/internal/english"
)

// The limits of a trial. The first two are the standard's, and the others webMUSHRA's.
const (
	maxConditions    = 12 // with the hidden reference and the anchors
	maxSeconds       = 12
	minSeconds       = 0.1
	minRate, maxRate = 8000, 192000
)

// A Design says what each trial of a test holds. It needs no audio, so that a test is refused before anything is solved.
type Design struct {
	// Trials lists the cases of each trial.
	Trials    [][]int
	lowPasses []lowPass
}

// NewDesign makes a trial of each example, with the config's anchors.
func NewDesign(p *study.Plan, examples [][]int, warn func(string)) (Design, error) {
	var d Design
	anchorMethods, err := d.chooseAnchors(p, examples, warn)
	if err != nil {
		return Design{}, err
	}
	for _, cases := range examples {
		for _, m := range anchorMethods {
			cases, err = withAnchor(p, cases, m)
			if err != nil {
				return Design{}, err
			}
		}
		if err := d.checkTrial(p, cases); err != nil {
			return Design{}, err
		}
		d.Trials = append(d.Trials, cases)
	}
	return d, nil
}

// lowPassNames names the low-pass anchors that each trial has.
func (d Design) lowPassNames() []string {
	var names []string
	for _, l := range d.lowPasses {
		names = append(names, string(l.role))
	}
	return names
}

// chooseAnchors sets the low-pass anchors, and returns the methods that serve as anchors.
func (d *Design) chooseAnchors(p *study.Plan, examples [][]int, warn func(string)) ([]*config.Method, error) {
	var lowest *study.Signal // the one with the lowest sample rate
	for _, cases := range examples {
		if signal, _ := p.Case(cases[0]); lowest == nil || signal.Rate < lowest.Rate {
			lowest = signal
		}
	}
	methods, asked, err := findAnchors(p.Config)
	if err != nil {
		return nil, err
	}
	isDefault := p.Config.Listening.Anchors == nil
	for _, l := range lowPasses {
		if !isDefault && !slices.Contains(asked, l) {
			continue
		}
		problem := fmt.Sprintf("the %s anchor needs a sample rate of at least %d Hz, and %s has %d Hz", l.role, l.minRate, lowest.Name, lowest.Rate)
		switch {
		case lowest.Rate >= l.minRate:
			d.lowPasses = append(d.lowPasses, l)
		case isDefault:
			warn(problem + ", so the test has no such anchor; listening.anchors can name a method as an anchor")
		default:
			return nil, fmt.Errorf("%s; remove it from listening.anchors, or leave that signal out of examples", problem)
		}
	}
	return methods, nil
}

// findAnchors returns what the names under listening.anchors stand for.
func findAnchors(c *config.Config) (methods []*config.Method, filters []lowPass, err error) {
	chosen := c.Chosen()
	for _, name := range c.Listening.Anchors {
		method := slices.IndexFunc(chosen, func(m *config.Method) bool { return m.Name == name })
		filter := slices.IndexFunc(lowPasses, func(l lowPass) bool { return strings.EqualFold(string(l.role), strings.ReplaceAll(name, " ", "")) })
		switch {
		case method >= 0:
			methods = append(methods, chosen[method])
		case filter >= 0:
			filters = append(filters, lowPasses[filter])
		default:
			return nil, nil, unknownAnchor(name, chosen)
		}
	}
	return methods, filters, nil
}

func unknownAnchor(name string, methods []*config.Method) error {
	valid := Design{lowPasses: lowPasses}.lowPassNames()
	for _, m := range methods {
		if m.Name != "" {
			valid = append(valid, m.Name)
		}
	}
	return fmt.Errorf("listening.anchors: %q is not %s; to use the degraded signal as an anchor, add `Degraded: {solver: observed}` to methods", name, english.AnyOf(valid))
}

// withAnchor adds the method's case to an example, if the filter has left it out.
func withAnchor(p *study.Plan, cases []int, m *config.Method) ([]int, error) {
	isOfMethod := func(i int) bool { return p.Variant(i).Method == m }
	if slices.ContainsFunc(cases, isOfMethod) {
		return cases, nil
	}
	degradation := p.Variant(cases[0]).Degradation().String()
	candidates := slices.DeleteFunc(p.CasesOf(p.SignalIndex(cases[0])), func(i int) bool {
		return !isOfMethod(i) || p.Variant(i).Degradation().String() != degradation
	})
	if len(candidates) != 1 {
		return nil, fmt.Errorf("the anchor %s has %s for %s, and needs one; choose another anchor, or choose its case in examples",
			m.Name, english.Count(len(candidates), "case"), describe(p, cases))
	}
	return slices.Sorted(slices.Values(slices.Concat(cases, candidates))), nil
}

func (d Design) checkTrial(p *study.Plan, cases []int) error {
	signal, _ := p.Case(cases[0])
	seconds := float64(signal.Samples) / float64(signal.Rate)
	conditions := len(cases) + len(d.lowPasses) + 1
	switch {
	case conditions > maxConditions:
		return fmt.Errorf("the trial of %s has %d conditions (%s, %s and the hidden reference), and ITU-R BS.1534-3 allows %d; name fewer methods or settings in examples, as in {method: [A, B]}",
			describe(p, cases), conditions, english.Count(len(cases), "case"), english.Count(len(d.lowPasses), "low-pass anchor"), maxConditions)
	case seconds > maxSeconds:
		return fmt.Errorf("%s lasts %.6g s, and a trial may last %d s; set `excerpt: {duration: 10}` in the config, or leave that signal out of examples", signal.Name, seconds, maxSeconds)
	case seconds < minSeconds:
		return fmt.Errorf("%s lasts %.6g s, and a trial needs %g s; use a longer excerpt, or leave that signal out of examples", signal.Name, seconds, minSeconds)
	case signal.Rate < minRate || signal.Rate > maxRate:
		return fmt.Errorf("%s has a sample rate of %d Hz, and webMUSHRA plays %d to %d Hz; resample it, or leave it out of examples", signal.Name, signal.Rate, minRate, maxRate)
	}
	return nil
}

// describe names a trial for the experimenter.
func describe(p *study.Plan, cases []int) string {
	signal, v := p.Case(cases[0])
	return strings.TrimSpace(signal.Name + " " + study.DescribeDegradation(v))
}
