package config

import (
	"fmt"
	"slices"
	"strings"

	"audiorecon/experiments"
)

// ParseParams reads key=value arguments that give one value each. It also returns the parameters that they set.
func ParseParams(arguments []string) (params experiments.Params, given []experiments.Parameter, err error) {
	params = experiments.Defaults()
	for _, argument := range arguments {
		axis, err := parseAxis(argument)
		if err != nil {
			return params, nil, err
		}
		if len(axis.Values) != 1 {
			return params, nil, fmt.Errorf("%s: give one value; only a study takes several", argument)
		}
		for _, d := range Targets(axis.Name) {
			if n := slices.IndexFunc(given, func(earlier experiments.Parameter) bool { return overlapping(earlier.Name, d.Name) }); n >= 0 {
				return params, nil, fmt.Errorf("%s: %s has set this already; give one", argument, given[n].Name)
			}
			if err := d.Set(&params, axis.Values[0]); err != nil {
				return params, nil, err
			}
			given = append(given, d)
		}
	}
	return params, given, nil
}

func parseAxis(argument string) (Axis, error) {
	key, value, ok := strings.Cut(argument, "=")
	if !ok {
		return Axis{}, fmt.Errorf("%q is not key=value", argument)
	}
	n, err := overrideValue(argument, key, value)
	if err != nil {
		return Axis{}, err
	}
	if len(Targets(key)) == 0 {
		return Axis{}, n.errorf("unknown key %q; %s", key, suggest(key, ParameterKeys()))
	}
	return n.axis()
}
