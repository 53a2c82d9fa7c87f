package publish

import (
	"maps"
	"slices"
	"strconv"

	"audiorecon/harness/internal/study"
	"audiorecon/internal/results"
	"audiorecon/internal/signalname"
	"audiorecon/plots"
)

// A filterResolver turns the text in a config's filters into the values that a table has. A signal may be
// given by any of its names or paths, and only the table knows whether an attribute holds numbers.
type filterResolver struct {
	table   *results.Table
	signals []study.Signal
	names   *signalname.Index
}

// resolveFilters returns a copy of the request. signals may be nil.
func resolveFilters(request plots.Request, table *results.Table, signals []study.Signal) plots.Request {
	r := filterResolver{table, signals, study.IndexSignals(signals)}
	request.Figures = slices.Clone(request.Figures)
	for i := range request.Figures {
		f := &request.Figures[i]
		f.Filter = r.filter(f.Filter)
		f.Against = r.baseline(f.Against)
		f.Tune = r.tune(f.Tune)
	}
	request.Tables = slices.Clone(request.Tables)
	for i := range request.Tables {
		t := &request.Tables[i]
		t.Filter = r.filter(t.Filter)
		t.Against = r.baseline(t.Against)
		t.Tune = r.tune(t.Tune)
	}
	return request
}

func (r filterResolver) filter(filter results.Filter) results.Filter {
	resolved := maps.Clone(filter)
	for name, values := range filter {
		resolved[name] = nil
		for _, value := range values {
			resolved[name] = append(resolved[name], r.value(name, value))
		}
	}
	return resolved
}

func (r filterResolver) baseline(baseline results.Baseline) results.Baseline {
	resolved := maps.Clone(baseline)
	for name, value := range baseline {
		resolved[name] = r.value(name, value)
	}
	return resolved
}

func (r filterResolver) tune(tune *results.Tune) *results.Tune {
	if tune == nil {
		return nil
	}
	resolved := *tune
	resolved.Using = r.filter(tune.Using)
	return &resolved
}

func (r filterResolver) value(column string, value results.Value) results.Value {
	if column == results.SignalColumn().Name {
		if n, err := r.names.Find(value.Word); err == nil {
			return results.Word(r.signals[n].Name)
		}
		return value
	}
	j := results.Position(r.table.Attributes, column)
	number, err := strconv.ParseFloat(value.Word, 64)
	if j < 0 || err != nil || slices.ContainsFunc(r.table.Rows, func(row results.Row) bool { return row.Attributes[j] == value }) {
		return value
	}
	if slices.ContainsFunc(r.table.Rows, func(row results.Row) bool { return row.Attributes[j].Word == "" }) {
		return results.Number(number)
	}
	return value
}
