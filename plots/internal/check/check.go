// Package check validates the keys that figures and tables share.
// Each error begins with the key at fault.
package check

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"audiorecon/internal/results"
)

// Filter checks that a filter names columns, and gives each a value.
func Filter(t *results.Table, f results.Filter) error { return filter("filter", f, t.GroupingNames()) }

func filter(key string, f results.Filter, allowed []string) error {
	for _, name := range slices.Sorted(maps.Keys(f)) {
		if err := OneOf(key, name, allowed); err != nil {
			return err
		}
		if len(f[name]) == 0 {
			return fmt.Errorf("%s: %s allows no value", key, name)
		}
	}
	return nil
}

// Against checks that a baseline names columns whose cases can be paired.
func Against(t *results.Table, b results.Baseline) error {
	columns := t.Groupings()
	for _, name := range slices.Sorted(maps.Keys(b)) {
		if err := OneOf("against", name, t.GroupingNames()); err != nil {
			return err
		}
		if role := columns[results.Position(columns, name)].Role; role == results.Signal || role == results.Replicate {
			return fmt.Errorf("against: differences are paired by %s, so it cannot be the baseline", name)
		}
		if results.Position(t.Attributes, name) >= 0 {
			return fmt.Errorf("against: differences are paired by signal, and a signal has only one value of %s, so it cannot be the baseline", name)
		}
	}
	return nil
}

// Tune checks the request to tune a figure or table, which may be nil. metric is the one that
// is shown, and shown names the columns on its axes and in its baseline.
func Tune(t *results.Table, tune *results.Tune, metric string, shown results.Names) error {
	if tune == nil {
		return nil
	}
	var parameters, ofSignals []string
	for _, c := range t.Groupings() {
		if c.DescribesSignal() {
			ofSignals = append(ofSignals, c.Name)
		} else if c.Role == results.Parameter && c.Follows == "" {
			parameters = append(parameters, c.Name)
		}
	}
	if len(tune.Over) == 0 {
		return errors.New("tune: over: missing; give the parameters or options to choose")
	}
	for _, name := range tune.Over {
		err := OneOf("tune: over", name, parameters)
		if err != nil {
			return err
		}
		restates := func(c results.Column) bool { return c.Follows == name && slices.Contains(shown, c.Name) }
		if slices.Contains(shown, name) || slices.ContainsFunc(t.Parameters, restates) {
			return fmt.Errorf("tune: over: %s is chosen, so it cannot also be an axis, series, facet, row, column or baseline", name)
		}
	}
	scores := t.MeasureNames(results.Column.IsScore)
	var by error
	if tune.By != "" {
		by = OneOf("tune: by", tune.By, scores)
	} else if metric != "" && !slices.Contains(scores, metric) {
		by = fmt.Errorf("tune: by: missing, and %s has no best value; give one of %s", metric, strings.Join(scores, ", "))
	}
	return cmp.Or(by, Distinct("tune: over", tune.Over), filter("tune: using", tune.Using, ofSignals))
}

// Metric checks the name of a metric. Where the best value is sought, it must be a score.
func Metric(t *results.Table, name string, seeksBest bool) error {
	switch {
	case name == "":
		return nil
	case seeksBest:
		return OneOf("metric", name, t.MeasureNames(results.Column.IsScore))
	}
	return OneOf("metric", name, t.MeasureNames(results.Column.IsNumeric))
}

// Fractions checks that the table has the fractions of both domains, if the kind needs them.
func Fractions(t *results.Table, kind string, needed bool) error {
	if needed && (!t.HasQuantity(results.TimeFraction) || !t.HasQuantity(results.TFFraction)) {
		return fmt.Errorf("kind: %s needs the parameters %s and %s", kind, results.TimeFraction, results.TFFraction)
	}
	return nil
}

// Names checks that rows can be grouped by each column.
func Names(t *results.Table, key string, names results.Names) error {
	for _, name := range names {
		if err := OneOf(key, name, t.GroupingNames()); err != nil {
			return err
		}
	}
	return nil
}

// Distinct checks that no column is named twice.
func Distinct(keys string, names results.Names) error {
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
