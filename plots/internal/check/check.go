// Package check holds the tests that the keys of figures and of tables share.
// Each error begins with the key at fault.
package check

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"audiorecon/plots/internal/cases"
)

// Filter checks that a filter names columns, and gives each a value.
func Filter(t *cases.Table, f cases.Filter) error {
	for _, name := range slices.Sorted(maps.Keys(f)) {
		if err := OneOf("filter", name, cases.Groupings(t)); err != nil {
			return err
		}
		if len(f[name]) == 0 {
			return fmt.Errorf("filter: %s allows no value", name)
		}
	}
	return nil
}

// Against checks that a baseline names columns whose cases can be paired.
func Against(t *cases.Table, b cases.Baseline) error {
	for _, name := range slices.Sorted(maps.Keys(b)) {
		if name == "signal" || name == "seed" {
			return fmt.Errorf("against: differences are paired by %s, so it cannot be the baseline", name)
		}
		if err := OneOf("against", name, cases.Groupings(t)); err != nil {
			return err
		}
	}
	return nil
}

// Metric allows only scores where the best is sought, as it is the highest.
func Metric(t *cases.Table, name string, seeksBest bool) error {
	switch {
	case name == "":
		return nil
	case seeksBest:
		return OneOf("metric", name, cases.Measures(t, cases.Quality))
	}
	return OneOf("metric", name, cases.Measures(t, cases.Numeric))
}

// Shares checks that a kind which needs pT and pTF has them.
func Shares(t *cases.Table, kind string, needed bool) error {
	if names := cases.Groupings(t); needed && (!slices.Contains(names, "pT") || !slices.Contains(names, "pTF")) {
		return fmt.Errorf("kind: %s needs the parameters pT and pTF", kind)
	}
	return nil
}

// Names checks that rows can be grouped by each column.
func Names(t *cases.Table, key string, names cases.Names) error {
	for _, name := range names {
		if err := OneOf(key, name, cases.Groupings(t)); err != nil {
			return err
		}
	}
	return nil
}

// Distinct checks that no column is named twice.
func Distinct(keys string, names cases.Names) error {
	for i, name := range names {
		if name != "" && slices.Contains(names[:i], name) {
			return fmt.Errorf("%s: %s is used twice", keys, name)
		}
	}
	return nil
}

// OneOf checks that a key has one of the allowed values.
func OneOf(key, value string, allowed []string) error {
	switch {
	case slices.Contains(allowed, value):
		return nil
	case value == "":
		return errors.New(key + ": missing; give one of " + strings.Join(allowed, ", "))
	}
	return fmt.Errorf("%s: %q is not one of %s", key, value, strings.Join(allowed, ", "))
}

// Unused refuses a key that is given to a kind which ignores it.
func Unused(key string, given bool, kind string) error {
	if given {
		return fmt.Errorf("%s: has no meaning for kind %s", key, kind)
	}
	return nil
}
