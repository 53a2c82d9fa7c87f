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
	// atRate has the variants by sample rate, on which a window in ms depends.
	atRate   map[int][]config.Variant
	variants [][]config.Variant // by signal
	ends     []int              // by signal, the number of cases up to and with its own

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
	// Signals of one length that share their variants need checking only once.
	type fit struct {
		samples  int
		variants *config.Variant
	}
	fitted := map[fit]bool{}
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
		own, err := p.add(signal, warn)
		if err != nil {
			return nil, err
		}
		if n := len(sources) * len(p.atRate[s.Rate]); n > maxCases {
			return nil, fmt.Errorf("the study has %d cases, past the limit of %d", n, maxCases)
		}
		if len(own) == 0 {
			continue
		}
		if trial := (fit{len(s.Samples), &own[0]}); !fitted[trial] {
			err = p.fits(signal, own)
			fitted[trial], problems = err == nil, append(problems, err)
		}
	}
	if err := errors.Join(problems...); err != nil {
		return nil, err
	}
	if p.Len() == 0 {
		return nil, errors.New("the study has no cases: gap_table has no rows for any of its signals at its gap_ms")
	}
	for _, advice := range slices.Concat(c.Advice(p.atRate[p.Signals[0].Rate], sources), p.damageAdvice(), p.paddingAdvice()) {
		warn(advice)
	}
	return p, nil
}

// add appends a signal's cases and returns their variants. A signal with none stays out of the plan.
func (p *Plan) add(s Signal, warn func(string)) ([]config.Variant, error) {
	if p.atRate == nil {
		p.atRate = map[int][]config.Variant{}
	}
	if p.atRate[s.Rate] == nil {
		variants, declined, err := p.Config.Variants(s.Rate)
		if err != nil && len(p.Signals) > 0 {
			return nil, fmt.Errorf("at the %d Hz of %s: %w", s.Rate, s.Name, err)
		} else if err != nil {
			return nil, err
		}
		for _, reason := range declined {
			warn(reason)
		}
		p.atRate[s.Rate] = variants
	}
	own := variantsFor(s.Name, p.atRate[s.Rate], warn)
	if len(own) > 0 {
		p.Signals, p.variants, p.ends = append(p.Signals, s), append(p.variants, own), append(p.ends, p.Len()+len(own))
	}
	return own, nil
}

// variantsFor gives each variant the signal's rows of its gap table, and leaves
// out those that have none. Without tables, signals share one list.
func variantsFor(signal string, all []config.Variant, warn func(string)) (own []config.Variant) {
	if !slices.ContainsFunc(all, func(v config.Variant) bool { return v.ListsGaps() }) {
		return all
	}
	warned := map[string]bool{}
	for _, v := range all {
		var err error
		if v.Setting, err = v.For(signal); err == nil {
			own = append(own, v)
		} else if !warned[err.Error()] {
			warned[err.Error()] = true
			warn(err.Error() + "; those cases are left out")
		}
	}
	return own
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
	return &p.Signals[n], &p.variants[n][i-p.first(n)]
}

// Settings returns the cases of signal n by the text of their settings. Where
// several methods share one, they share its result too.
func (p *Plan) Settings(n int) map[string]int {
	cases := map[string]int{}
	for k, v := range p.variants[n] {
		cases[v.String()] = p.first(n) + k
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
