// Package standalone runs one solver on a user's own observation, outside any study.
package standalone

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"audiorecon/experiments"
	"audiorecon/harness/internal/config"
	"audiorecon/internal/degradation"
	"audiorecon/internal/parameter"
	"audiorecon/internal/solver"
)

// Setting reads key=value arguments for an observation with bounds. It refuses a solver
// that does not suit the observation's damage, and keys that would have no effect.
func Setting(o experiments.Observation, arguments []string) (experiments.Setting, error) {
	params, given, err := config.ParseParams(arguments)
	if err != nil {
		return experiments.Setting{}, err
	}
	params = params.At(o.Rate)
	if err := checkKeys(&params, given); err != nil {
		return experiments.Setting{}, err
	}
	if hasOnlySigns(o) {
		// Solvers learn this from the bit depth, and not from the kind of damage.
		_ = config.Targets(degradation.SampleBits.Name)[0].Set(&params, experiments.Value{Number: 1}) // it takes 1
	}
	var setting experiments.Setting
	for _, damage := range possibleDamage(o) {
		setting, err = params.SettingFor(damage)
		if err == nil {
			return setting, setting.Fits(len(o.Values), o.Rate)
		}
		if errors.As(err, new(experiments.Declined)) {
			err = fmt.Errorf("the input has %s, and %w", describe(damage), err)
		}
	}
	return setting, err
}

func checkKeys(params *experiments.Params, given []experiments.Parameter) error {
	name, _ := config.Targets(solver.Key.Name)[0].Get(params)
	for _, s := range solver.All {
		if s.Name == name.Word && (s.IgnoresSamples || s == &solver.Command) {
			return fmt.Errorf("solver %s reconstructs nothing from samples; choose another", s.Name)
		}
	}
	for _, d := range given {
		if slices.ContainsFunc(degradation.Keys(), func(use parameter.Use) bool { return use.Name == d.Name }) {
			return fmt.Errorf("%s says how to degrade a signal, and the input is degraded already; leave it out", d.Name)
		}
		if _, applies := d.Get(params); !applies {
			return fmt.Errorf("%s has no effect here, because it needs %s", d.Name, d.Needs)
		}
	}
	return nil
}

// Solve reconstructs the observation.
func Solve(ctx context.Context, s experiments.Setting, o experiments.Observation, workers int) ([]float64, error) {
	runner := experiments.Runner{Workers: workers}
	x, err := runner.Reconstruct(ctx, s, o)
	if err == nil && slices.ContainsFunc(x, func(value float64) bool { return math.IsNaN(value) || math.IsInf(value, 0) }) {
		return nil, errors.New("the solver's result is not finite; scale the input to a peak of about 1")
	}
	return x, err
}
