// Package study plans a config's cases, runs those that its folder lacks, and
// publishes what is stored.
package study

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"audiorecon/data"
	"audiorecon/dsp"
	"audiorecon/experiments"
	"audiorecon/harness/internal/config"
	"audiorecon/harness/internal/journal"
)

const maxCases = 10_000_000

// A Plan is every setting on every signal. Cases are numbered signal by signal.
type Plan struct {
	Manifest
	Settings []experiments.Setting
}

// NewPlan reads every signal once, so that bad input stops a study before any
// solving. It keeps only their checksums and sizes.
func NewPlan(c *config.Config, dataDir string, warn func(string)) (*Plan, error) {
	if len(c.Signals) == 0 {
		return nil, errors.New("the config lists no signals; add `signals: [builtin]`, or files or folders")
	}
	settings, err := c.Settings()
	if err != nil {
		return nil, err
	}
	sources, err := data.Resolve(c.Signals, c.Base)
	if err != nil {
		return nil, err
	}
	for _, advice := range c.Advice(settings, sources) {
		warn(advice)
	}
	if n := len(sources) * len(settings); n > maxCases {
		return nil, fmt.Errorf("the study has %d cases, past the limit of %d", n, maxCases)
	}
	p := &Plan{newManifest(c), settings}
	var problems []error
	fitted := map[[2]int]bool{}
	for _, source := range sources {
		s, warnings, err := source.Load(dataDir, c.Excerpt)
		for _, w := range warnings {
			warn(w)
		}
		if errors.Is(err, data.ErrNotFetched) {
			return nil, err
		}
		if size := [2]int{len(s.Samples), s.Rate}; err == nil && !fitted[size] {
			err = p.fits(s)
			fitted[size] = err == nil
		}
		problems = append(problems, err)
		p.Signals = append(p.Signals, Signal{source, s.Checksum(), s.Rate, len(s.Samples), s.Paper})
	}
	return p, errors.Join(problems...)
}

func (p *Plan) fits(s data.Signal) error {
	if err := dsp.CheckGradable(len(s.Samples), s.Rate); err != nil && p.Wants("odg") {
		return fmt.Errorf("%s: %w; set metrics=sdr", s.Name, err)
	}
	for _, setting := range p.Settings {
		if err := setting.Fits(len(s.Samples), s.Rate); err != nil {
			return fmt.Errorf("%s: %w", s.Name, err)
		}
	}
	return nil
}

// Wants reports whether the config asks for a metric.
func (p *Plan) Wants(metric string) bool { return slices.Contains(p.Config.Metrics, metric) }

// Len is the number of cases.
func (p *Plan) Len() int { return len(p.Signals) * len(p.Settings) }

// Case returns the signal and setting of case i.
func (p *Plan) Case(i int) (*Signal, *experiments.Setting) {
	return &p.Signals[i/len(p.Settings)], &p.Settings[i%len(p.Settings)]
}

// Key is the name of case i in the journal.
func (p *Plan) Key(i int) string {
	signal, setting := p.Case(i)
	return setting.Key(p.Numerics, signal.Checksum, signal.Paper)
}

// Describe names case i for people.
func (p *Plan) Describe(i int) string {
	signal, setting := p.Case(i)
	return strings.TrimSpace(signal.Name + " " + setting.String())
}

// Result returns case i's record, if it is stored with every metric wanted.
func (p *Plan) Result(stored journal.Contents, i int) (journal.Record, bool) {
	r, done := stored.Done[p.Key(i)]
	return r, done && !slices.ContainsFunc(p.Config.Metrics, func(m string) bool { return !slices.Contains(r.Metrics, m) })
}

// All lists every case.
func (p *Plan) All() []int {
	cases := make([]int, p.Len())
	for i := range cases {
		cases[i] = i
	}
	return cases
}

// Missing returns those of cases that are not stored.
func (p *Plan) Missing(stored journal.Contents, cases []int) []int {
	return slices.DeleteFunc(slices.Clone(cases), func(i int) bool {
		_, done := p.Result(stored, i)
		return done
	})
}

// A Failure is a case whose last attempt failed.
type Failure struct {
	Case   int
	Reason string
}

// Failures returns those of the missing cases that were tried.
func (p *Plan) Failures(stored journal.Contents, missing []int) (failures []Failure) {
	for _, i := range missing {
		if r, failed := stored.Failed[p.Key(i)]; failed {
			failures = append(failures, Failure{i, r.Error})
		}
	}
	return failures
}

// Cost is the rough running time of case i.
func (p *Plan) Cost(i int) float64 {
	signal, setting := p.Case(i)
	return setting.Cost(signal.Samples)
}
