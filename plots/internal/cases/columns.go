package cases

import (
	"fmt"
	"slices"
	"strings"
)

// Synthetic reports whether a signal is one of the built-in ones.
func Synthetic(signal Value) bool { return strings.HasPrefix(signal.Word, "builtin:") }

// Groupings lists the columns that rows can be grouped by.
func Groupings(t *Table) []string {
	names := []string{"signal", "bits"}
	for _, c := range t.Parameters {
		names = append(names, c.Name)
	}
	return names
}

// Measures lists the measures for which keep holds.
func Measures(t *Table, keep func(Column) bool) []string {
	var names []string
	for _, c := range t.Measures {
		if keep(c) {
			names = append(names, c.Name)
		}
	}
	return names
}

// Numeric reports whether a measure holds numbers.
func Numeric(c Column) bool { return !c.Text && c.Name != "stop" }

// IsRate is Rate for a column.
func IsRate(c Column) bool { return Rate(c.Name) }

// Quality reports whether a measure is a score of which more is better.
func Quality(c Column) bool {
	return c.Score || slices.Contains([]string{"sdr", "sdr_missing", "sdr_observed", "delta_sdr_clipped", "sdr_peak", "odg"}, c.Name)
}

// Rate reports whether a measure is a bit rate.
func Rate(name string) bool { return name == "bitrate" || name == "bitrate_with_positions" }

// Computed returns those of the metrics that some case has.
func (d *Data) Computed(metrics ...string) []string {
	return slices.DeleteFunc(metrics, func(name string) bool { return len(d.All().Having(d.Metric(name)).Rows) == 0 })
}

// Scores lists what is drawn where no metric is named.
func (d *Data) Scores(further ...string) []string {
	return d.Computed(slices.Concat([]string{"sdr", "odg"}, Measures(d.Table, func(c Column) bool { return c.Score }), further)...)
}

// Stored counts a table's cases, each once.
func Stored(t *Table) (n int) {
	for i := range t.Rows {
		if !t.Rows[i].Repeat {
			n++
		}
	}
	return n
}

// Shortfall says how much of an incomplete study there is, or is empty.
func Shortfall(t *Table) string {
	if stored := Stored(t); stored < t.Planned {
		return fmt.Sprintf("%d of %d cases", stored, t.Planned)
	}
	return ""
}
