package cli

import (
	"cmp"
	"context"
	"path/filepath"
	"runtime"
	"strings"
	"unicode"

	"github.com/spf13/cobra"

	"audiorecon/configs"
	"audiorecon/harness/internal/config"
	"audiorecon/harness/internal/study"
	"audiorecon/harness/internal/study/quoted"
)

// loadConfig reads CONFIG [key=value …].
func loadConfig(args []string) (*config.Config, error) {
	c, err := config.Load(args[0], args[1:])
	if err != nil {
		return nil, usageError{err}
	}
	return c, nil
}

// plan plans CONFIG [key=value …] for a command that has no output folder of a study.
func (a *app) plan(args []string) (*study.Plan, error) {
	c, err := loadConfig(args)
	if err != nil {
		return nil, err
	}
	return a.planWith(c, "", runtime.GOMAXPROCS(0))
}

// planStudy also returns the study's output folder, which is outFlag if that is given.
func (a *app) planStudy(args []string, outFlag string, workers int) (p *study.Plan, dir string, err error) {
	c, err := loadConfig(args)
	if err != nil {
		return nil, "", err
	}
	dir = cmp.Or(outFlag, defaultOutputDir(c.Name))
	if err := study.CheckFolder(dir); err != nil {
		return nil, "", err
	}
	if err := a.readRatings(c, dir); err != nil {
		return nil, "", err
	}
	p, err = a.planWith(c, dir, workers)
	return p, dir, err
}

func (a *app) planWith(c *config.Config, dir string, workers int) (*study.Plan, error) {
	p, err := study.Planner{DataDir: a.dataDir(), OutputDir: dir, Workers: workers, Warn: a.warn}.Plan(c)
	if err != nil {
		return nil, usageError{err}
	}
	quotes, err := quoted.Match(p)
	if err != nil {
		return nil, usageError{err}
	}
	a.warnAll(quotes.Warnings)
	return p, nil
}

// findOutputs completes a plan whose methods have outputs. dir is the study's output folder.
func (a *app) findOutputs(ctx context.Context, p *study.Plan, dir string, workers int) error {
	err := p.FindOutputs(ctx, dir, workers, a.warn)
	if err != nil && ctx.Err() == nil {
		return usageError{err}
	}
	return err
}

// defaultOutputDir is results/NAME. No name can lead out of results.
func defaultOutputDir(name string) string {
	name = strings.Map(func(r rune) rune {
		if unicode.IsControl(r) || strings.ContainsRune(`/\:*?"<>|`, r) {
			return '_'
		}
		return r
	}, name)
	name = strings.Trim(name, ". ")
	if name == "" || !filepath.IsLocal(name) {
		name += "_study"
	}
	return filepath.Join("results", name)
}

// completeConfig offers the shipped studies and files, then the parameters.
func completeConfig(_ *cobra.Command, args []string, typed string) (words []string, _ cobra.ShellCompDirective) {
	if len(args) == 0 {
		return configs.Names(), cobra.ShellCompDirectiveDefault
	}
	if key, _, hasValue := strings.Cut(typed, "="); hasValue {
		for _, d := range config.Targets(key) {
			for _, word := range d.Words {
				words = append(words, key+"="+word)
			}
		}
		return words, cobra.ShellCompDirectiveDefault
	}
	for _, key := range append(config.ParameterKeys(), "signals", "signal_table", "metrics", "scores", "method", "examples", "audio", "trace", "name") {
		words = append(words, key+"=")
	}
	return words, cobra.ShellCompDirectiveNoSpace | cobra.ShellCompDirectiveNoFileComp
}
