package cli

import (
	"path/filepath"
	"strings"
	"unicode"

	"github.com/spf13/cobra"

	"audiorecon/configs"
	"audiorecon/harness/internal/config"
	"audiorecon/harness/internal/study"
)

// loadConfig reads CONFIG [key=value …].
func loadConfig(args []string) (*config.Config, error) {
	c, err := config.Load(args[0], args[1:])
	if err != nil {
		return nil, usageError{err}
	}
	return c, nil
}

func (a *app) plan(args []string) (*study.Plan, error) {
	c, err := loadConfig(args)
	if err != nil {
		return nil, err
	}
	p, err := study.NewPlan(c, a.dataDir(), a.warn)
	if err != nil {
		return nil, usageError{err}
	}
	return p, nil
}

// outputDir is the --out flag, or results/NAME. No name can lead out of results.
func outputDir(flag string, p *study.Plan) (string, error) {
	if flag == "" {
		name := strings.Map(func(r rune) rune {
			if unicode.IsControl(r) || strings.ContainsRune(`/\:*?"<>|`, r) {
				return '_'
			}
			return r
		}, p.Config.Name)
		name = strings.Trim(name, ". ")
		if name == "" || !filepath.IsLocal(name) {
			name += "_study"
		}
		flag = filepath.Join("results", name)
	}
	return flag, study.CheckFolder(flag)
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
	for _, key := range append(config.ParameterKeys(), "signals", "metrics", "method", "audio", "trace", "name") {
		words = append(words, key+"=")
	}
	return words, cobra.ShellCompDirectiveNoSpace | cobra.ShellCompDirectiveNoFileComp
}
