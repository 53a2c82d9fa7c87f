// Package study plans a config's cases, and says which of them an output folder has
// stored. Its package solve runs the missing ones, and its package publish writes
// the tables, figures and report.
package study

import (
	"crypto/sha256"
	"fmt"
	"slices"
	"sort"
	"strings"

	"audiorecon/experiments"
	"audiorecon/harness/internal/config"
)

// A Plan is every variant on every signal. Cases are numbered signal by signal.
type Plan struct {
	Manifest
	// variantsAtRate has the variants by sample rate, because a window in ms depends on it.
	variantsAtRate map[int][]config.Variant
	// variants and ends are parallel to Signals. An end is the number of the case after the signal's last.
	variants [][]config.Variant
	ends     []int

	signalsByChecksum map[string][]int // positions in Signals
	copies            []signalCopy
	signalCache       *signalCache // nil for a plan from a manifest

	chosenExamples []int                   // the cases that pass the config's filter
	keptAudio      map[signalSetting][]int // see KeepAudioOf
}

// emptyPlan has the manifest's config, and no signals yet.
func emptyPlan(m Manifest) *Plan {
	m.Signals = nil
	return &Plan{Manifest: m, variantsAtRate: map[int][]config.Variant{}, signalsByChecksum: map[string][]int{}, keptAudio: map[signalSetting][]int{}}
}

// addSignal appends a signal's cases and returns their variants. A signal that has none, or repeats another, is left out.
func (p *Plan) addSignal(s Signal, warn func(string)) ([]config.Variant, error) {
	all, err := p.variantsAt(s.Rate, warn)
	if err != nil && len(p.Signals) > 0 {
		return nil, fmt.Errorf("at the %d Hz of %s: %w", s.Rate, s.Name, err)
	}
	if err != nil {
		return nil, err
	}
	own := variantsFor(s.Name, all, warn)
	if len(own) == 0 {
		return nil, nil
	}
	if original := p.findOriginal(&s, own); original != nil {
		p.copies = append(p.copies, signalCopy{s.Name, original.Name})
		return nil, nil
	}
	p.signalsByChecksum[s.Checksum] = append(p.signalsByChecksum[s.Checksum], len(p.Signals))
	p.ends = append(p.ends, p.Len()+len(own))
	p.Signals = append(p.Signals, s)
	p.variants = append(p.variants, own)
	return own, nil
}

func (p *Plan) variantsAt(rate int, warn func(string)) ([]config.Variant, error) {
	if variants, ok := p.variantsAtRate[rate]; ok {
		return variants, nil
	}
	variants, declined, err := p.Config.Variants(rate)
	if err != nil {
		return nil, err
	}
	for _, reason := range declined {
		warn(reason)
	}
	p.variantsAtRate[rate] = variants
	return variants, nil
}

// variantsFor gives each variant the signal's rows of its gap table, and leaves
// out those that have no rows. Without gap tables, all signals share one list.
func variantsFor(signal string, all []config.Variant, warn func(string)) []config.Variant {
	if !slices.ContainsFunc(all, func(v config.Variant) bool { return v.ListsGaps() }) {
		return all
	}
	var own []config.Variant
	warned := map[string]bool{}
	for _, v := range all {
		setting, err := v.For(signal)
		if err == nil {
			v.Setting = setting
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
func (p *Plan) Len() int { return p.firstCase(len(p.ends)) }

// firstCase is the first case of signal n.
func (p *Plan) firstCase(n int) int {
	if n == 0 {
		return 0
	}
	return p.ends[n-1]
}

// SignalIndex is the position of case i's signal in Signals.
func (p *Plan) SignalIndex(i int) int { return sort.SearchInts(p.ends, i+1) }

// Case returns the signal and the variant of case i.
func (p *Plan) Case(i int) (*Signal, *config.Variant) {
	n := p.SignalIndex(i)
	return &p.Signals[n], &p.variants[n][i-p.firstCase(n)]
}

// Variant returns the variant of case i.
func (p *Plan) Variant(i int) *config.Variant {
	_, v := p.Case(i)
	return v
}

// Settings returns the cases of signal n by the text of their settings. Where
// several methods share a setting, they share its result too.
func (p *Plan) Settings(n int) map[string]int {
	cases := map[string]int{}
	for k, v := range p.variants[n] {
		cases[v.String()] = p.firstCase(n) + k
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
	if v.Method.Outputs != nil {
		return fmt.Sprintf("%.16x", sha256.Sum256([]byte(key+" "+outputIdentity(signal, v))))
	}
	if v.Method.Program == nil {
		return key
	}
	var options []string
	for _, o := range v.Options {
		options = append(options, fmt.Sprintf("%s %q %v", o.Name, o.Value.Word, o.Value.Number))
	}
	slices.Sort(options)
	return fmt.Sprintf("%.16x", sha256.Sum256(fmt.Appendf(nil, "%s %s %q", key, v.Method.Program.With(v.Options).Identity(), options)))
}

// Describe names case i for people.
func (p *Plan) Describe(i int) string {
	signal, v := p.Case(i)
	words := []string{signal.Name}
	if v.Method.Name != "" {
		words = append(words, "("+v.Method.Name+")")
	}
	return strings.Join(append(words, v.DescriptiveWords()...), " ")
}

// All lists every case.
func (p *Plan) All() []int { return caseRange(0, p.Len()) }

// CasesOf lists the cases of signal n.
func (p *Plan) CasesOf(n int) []int { return caseRange(p.firstCase(n), p.ends[n]) }

func caseRange(first, end int) []int {
	cases := make([]int, end-first)
	for k := range cases {
		cases[k] = first + k
	}
	return cases
}

// Distinct drops the cases that have the same key as an earlier one.
func (p *Plan) Distinct(cases []int) []int {
	seen := make(map[string]bool, len(cases))
	return slices.DeleteFunc(slices.Clone(cases), func(i int) bool {
		key := p.Key(i)
		isRepeat := seen[key]
		seen[key] = true
		return isRepeat
	})
}

// Load reads one of the plan's signals, and refuses it if it has changed.
func (p *Plan) Load(s *Signal, dataDir string) (*experiments.Subject, error) {
	signal, _, err := s.Load(dataDir, p.Config.Excerpt)
	if err != nil {
		return nil, err
	}
	subject := experiments.NewSubject(signal)
	if subject.Checksum() != s.Checksum {
		return nil, fmt.Errorf("%s has changed since the study was planned; run or submit it again", s.Spec)
	}
	return subject, nil
}
