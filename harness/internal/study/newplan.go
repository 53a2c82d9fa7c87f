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
	"audiorecon/internal/portable"
	"audiorecon/internal/solver"
)

const maxCases = 10_000_000

// A Planner makes plans. Only Warn is required.
type Planner struct {
	// DataDir holds the authors' files.
	DataDir string
	// OutputDir is the study's folder, which remembers the files that were read before.
	OutputDir string
	// Workers is the number of files that are read at once.
	Workers int
	Warn    func(string)
}

// NewPlan is Planner.Plan without an output folder.
func NewPlan(c *config.Config, dataDir string, warn func(string)) (*Plan, error) {
	return Planner{DataDir: dataDir, Warn: warn}.Plan(c)
}

// Plan reads every signal that is new or has changed, so that bad input stops a study
// before any solving. It keeps only their checksums and sizes.
func (planner Planner) Plan(c *config.Config) (*Plan, error) {
	if len(c.Signals) == 0 {
		return nil, errors.New("the config lists no signals; add `signals: [builtin]`, or files or folders")
	}
	sources, err := data.Resolve(c.Signals, c.Base)
	if err != nil {
		return nil, err
	}
	p := emptyPlan(newManifest(c))
	p.signalCache = readSignalCache(planner.OutputDir)
	signals := newSignals(sources, portable.BaseAt(c.Base))
	names := IndexSignals(signals)
	resolveGapTableNames(c, signals, names)
	p.Config = withAppliedExcerpt(c, sources)
	attributeRows, err := matchSignalTable(c.SignalTable, signals, names, planner.Warn)
	if err != nil {
		return nil, err
	}
	if err := planner.readSignals(signals, p.Config.Excerpt, p.signalCache); err != nil {
		return nil, err
	}
	p.Attributes = setAttributes(signals, c.SignalTable, attributeRows)
	if err := p.addAndCheck(signals, planner.Warn); err != nil {
		return nil, err
	}
	if p.Len() == 0 {
		return nil, errors.New("the study has no cases: gap_table has no rows for any of its signals at its gap_ms")
	}
	if err := p.chooseExamples(planner.Warn); err != nil {
		return nil, err
	}
	firstVariants := p.variantsAtRate[p.Signals[0].Rate]
	for _, advice := range slices.Concat(p.CopyWarnings(), c.Advice(firstVariants, sources), p.noDamageAdvice(), p.missingFramesAdvice(), p.paddingAdvice(), p.windowAdvice()) {
		planner.Warn(advice)
	}
	return p, nil
}

// withAppliedExcerpt makes the manifest say what was done to the signals. If the only audio
// files are those of sqam-full, its own default for normalize is the one that applies.
func withAppliedExcerpt(c *config.Config, sources []data.Source) *config.Config {
	ownFiles := slices.ContainsFunc(sources, func(s data.Source) bool { return s.IsFile() && !s.IsFetched() })
	if ownFiles || !slices.ContainsFunc(sources, data.Source.IsFile) {
		return c
	}
	applied := *c
	applied.Excerpt.Normalize = c.Excerpt.NormalizeFull
	return &applied
}

// addAndCheck reports all the signals that cannot be used, and not only the first.
func (p *Plan) addAndCheck(signals []Signal, warn func(string)) error {
	// Signals of one length that share their variants need to be checked only once.
	type shape struct {
		samples  int
		variants *config.Variant
	}
	checked := map[shape]bool{}
	var problems []error
	for _, signal := range signals {
		variants, err := p.addSignal(signal, warn)
		if err != nil {
			return err
		}
		if n := len(signals) * len(p.variantsAtRate[signal.Rate]); n > maxCases {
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
		if m.Check == nil || !p.Wants(m.Name) || p.Config.Scorer(m.Name) != nil {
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
