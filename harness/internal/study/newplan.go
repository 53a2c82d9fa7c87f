package study

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"audiorecon/data"
	"audiorecon/experiments"
	"audiorecon/harness/internal/config"
	"audiorecon/harness/internal/journal"
	"audiorecon/internal/metric"
	"audiorecon/internal/solver"
)

const maxCases = 10_000_000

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
	p := emptyPlan(newManifest(c))
	if err := p.addSources(sources, dataDir, warn); err != nil {
		return nil, err
	}
	if p.Len() == 0 {
		return nil, errors.New("the study has no cases: gap_table has no rows for any of its signals at its gap_ms")
	}
	firstVariants := p.variantsAtRate[p.Signals[0].Rate]
	for _, advice := range slices.Concat(p.CopyWarnings(), c.Advice(firstVariants, sources), p.noDamageAdvice(), p.paddingAdvice()) {
		warn(advice)
	}
	return p, nil
}

// addSources reports all the signals that cannot be used, and not only the first.
func (p *Plan) addSources(sources []data.Source, dataDir string, warn func(string)) error {
	// Signals of one length that share their variants need to be checked only once.
	type shape struct {
		samples  int
		variants *config.Variant
	}
	checked := map[shape]bool{}
	var problems []error
	for _, source := range sources {
		audio, warnings, err := source.Load(dataDir, p.Config.Excerpt)
		for _, w := range warnings {
			warn(w)
		}
		if errors.Is(err, data.ErrNotFetched) {
			return err
		}
		if err != nil {
			problems = append(problems, err)
			continue
		}
		signal := Signal{Source: source, Checksum: audio.Checksum(), Rate: audio.Rate, Samples: len(audio.Samples), Paper: audio.Paper}
		variants, err := p.addSignal(signal, warn)
		if err != nil {
			return err
		}
		if n := len(sources) * len(p.variantsAtRate[signal.Rate]); n > maxCases {
			return fmt.Errorf("the study has %d cases, past the limit of %d", n, maxCases)
		}
		if len(variants) == 0 || checked[shape{signal.Samples, &variants[0]}] {
			continue
		}
		err = p.checkSignal(signal, variants)
		checked[shape{signal.Samples, &variants[0]}] = err == nil
		problems = append(problems, err)
	}
	return errors.Join(problems...)
}

// checkSignal says why some case of the signal cannot run, or returns nil.
func (p *Plan) checkSignal(s Signal, variants []config.Variant) error {
	for _, m := range metric.All {
		if m.Check == nil || !p.Wants(m.Name) {
			continue
		}
		if err := m.Check(s.Samples, s.Rate); err != nil {
			others := slices.DeleteFunc(slices.Clone(p.Config.Metrics), func(name string) bool { return name == m.Name })
			if len(others) == 0 {
				others = []string{metric.SDR.Name}
			}
			return fmt.Errorf("%s: %w; set metrics=%s", s.Name, err, strings.Join(others, ","))
		}
	}
	for k := range variants {
		v := &variants[k]
		if err := v.Fits(s.Samples, s.Rate); err != nil {
			return fmt.Errorf("%s: %w", s.Name, err)
		}
		iterations := valueOf(v, solver.Iterations.Name)
		if every := p.Config.Trace; every > 0 && int(iterations.Number) > every*journal.MaxPoints {
			return fmt.Errorf("trace %d of %v iterations is past the limit of %d points; raise trace", every, iterations, journal.MaxPoints)
		}
	}
	return nil
}

// valueOf returns a parameter of a variant, or 0 where it has no effect.
func valueOf(v *config.Variant, name string) experiments.Value {
	params := v.Params()
	value, applies := config.Targets(name)[0].Get(&params)
	if !applies {
		return experiments.Value{}
	}
	return value
}
