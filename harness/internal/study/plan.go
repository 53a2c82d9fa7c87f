// Package study plans a config's cases, runs those that its folder lacks, and
// publishes what is stored.
package study

import (
	"crypto/sha256"
	"errors"
	"fmt"
	"slices"
	"sort"
	"strings"
	"sync"

	"audiorecon/data"
	"audiorecon/experiments"
	"audiorecon/harness/internal/config"
)

const maxCases = 10_000_000

// A Plan is every variant on every signal. Cases are numbered signal by signal.
type Plan struct {
	Manifest
	// variants depend on the sample rate, as a window in ms does.
	variants map[int][]config.Variant
	ends     []int // by signal, the number of cases up to and with its own

	auditionOnce  sync.Once
	auditionCases []int
}

// NewPlan reads every signal once, so that bad input stops a study before any
// solving. It keeps only their checksums and sizes.
func NewPlan(c *config.Config, dataDir string, warn func(string)) (*Plan, error) {
	if len(c.Signals) == 0 {
		return nil, errors.New("the config lists no signals; add `signals: [builtin]`, or files or folders")
	}
	sources, err := data.Resolve(c.Signals, c.Base)
	if err != nil {
		return nil, err
	}
	p := &Plan{Manifest: newManifest(c)}
	var problems []error
	fitted := map[[2]int]bool{}
	for _, source := range sources {
		s, warnings, err := source.Load(dataDir, c.Excerpt)
		for _, w := range warnings {
			warn(w)
		}
		if errors.Is(err, data.ErrNotFetched) {
			return nil, err
		} else if err != nil {
			problems = append(problems, err)
			continue
		}
		signal := Signal{source, s.Checksum(), s.Rate, len(s.Samples), s.Paper}
		if err := p.add(signal, warn); err != nil {
			return nil, err
		}
		if n := len(sources) * len(p.variants[s.Rate]); n > maxCases {
			return nil, fmt.Errorf("the study has %d cases, past the limit of %d", n, maxCases)
		}
		if size := [2]int{len(s.Samples), s.Rate}; !fitted[size] {
			err = p.fits(signal)
			fitted[size], problems = err == nil, append(problems, err)
		}
	}
	if err := errors.Join(problems...); err != nil {
		return nil, err
	}
	for _, advice := range append(c.Advice(p.variants[p.Signals[0].Rate], sources), p.paddingAdvice()...) {
		warn(advice)
	}
	return p, nil
}

// add appends a signal's cases.
func (p *Plan) add(s Signal, warn func(string)) error {
	if p.variants == nil {
		p.variants = map[int][]config.Variant{}
	}
	if p.variants[s.Rate] == nil {
		variants, declined, err := p.Config.Variants(s.Rate)
		if err != nil && len(p.Signals) > 0 {
			return fmt.Errorf("at the %d Hz of %s: %w", s.Rate, s.Name, err)
		} else if err != nil {
			return err
		}
		for _, reason := range declined {
			warn(reason)
		}
		p.variants[s.Rate] = variants
	}
	p.Signals, p.ends = append(p.Signals, s), append(p.ends, p.Len()+len(p.variants[s.Rate]))
	return nil
}

// Wants reports whether the config asks for a metric.
func (p *Plan) Wants(metric string) bool { return slices.Contains(p.Config.Metrics, metric) }

// Len is the number of cases.
func (p *Plan) Len() int { return p.first(len(p.ends)) }

// first is the first case of signal n.
func (p *Plan) first(n int) int {
	if n == 0 {
		return 0
	}
	return p.ends[n-1]
}

func (p *Plan) signalOf(i int) int { return sort.SearchInts(p.ends, i+1) }

// Case returns the signal and the variant of case i.
func (p *Plan) Case(i int) (*Signal, *config.Variant) {
	n := p.signalOf(i)
	return &p.Signals[n], &p.variants[p.Signals[n].Rate][i-p.first(n)]
}

// Settings returns the cases of signal n by the text of their settings. Where
// several methods share one, they share its result too.
func (p *Plan) Settings(n int) map[string]int {
	cases := map[string]int{}
	for k, v := range p.variants[p.Signals[n].Rate] {
		cases[v.Setting.String()] = p.first(n) + k
	}
	return cases
}

// Key is the name of case i in the journal.
func (p *Plan) Key(i int) string {
	signal, v := p.Case(i)
	return p.key(signal, v)
}

func (p *Plan) key(signal *Signal, v *config.Variant) string {
	keyOf := v.Key
	if p.Format == 1 {
		keyOf = v.FormerKey
	}
	key := keyOf(p.Numerics, signal.Checksum, signal.Paper)
	if v.Method.Program == nil {
		return key
	}
	var options []string
	for _, o := range v.Options {
		options = append(options, fmt.Sprintf("%s %q %v", o.Name, o.Value.Word, o.Value.Number))
	}
	slices.Sort(options)
	return fmt.Sprintf("%.16x", sha256.Sum256(fmt.Appendf(nil, "%s %s %q", key, v.Method.Program.Identity(), options)))
}

// Describe names case i for people.
func (p *Plan) Describe(i int) string {
	signal, v := p.Case(i)
	words := []string{signal.Name}
	if v.Method.Name != "" {
		words = append(words, "("+v.Method.Name+")")
	}
	return strings.Join(append(words, v.Words()...), " ")
}

// All lists every case.
func (p *Plan) All() []int {
	cases := make([]int, p.Len())
	for i := range cases {
		cases[i] = i
	}
	return cases
}

// Distinct drops the cases that repeat an earlier one, as copies of a file do.
func (p *Plan) Distinct(cases []int) []int {
	seen := make(map[string]bool, len(cases))
	return slices.DeleteFunc(slices.Clone(cases), func(i int) bool {
		key := p.Key(i)
		repeat := seen[key]
		seen[key] = true
		return repeat
	})
}

// Load reads one of the plan's signals, and refuses it if it has changed.
func (p *Plan) Load(s *Signal, dataDir string) (*experiments.Subject, error) {
	signal, _, err := s.Load(dataDir, p.Config.Excerpt)
	if err != nil {
		return nil, err
	}
	if signal.Checksum() != s.Checksum {
		return nil, fmt.Errorf("%s has changed since the study was planned; run or submit it again", s.Spec)
	}
	return experiments.NewSubject(signal), nil
}
