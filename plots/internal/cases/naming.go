package cases

import (
	"maps"
	"slices"
	"strconv"
	"strings"
)

// Naming is the user's own text and order for columns and values. A key is a
// column's name, a value such as analysis, 10% or 64ms, or COLUMN=VALUE.
type Naming struct {
	Labels map[string]string
	Order  []string // these values come first
}

// Over returns n with what it leaves open taken from base.
func (n Naming) Over(base Naming) Naming {
	return Naming{Merged(base.Labels, n.Labels), slices.Concat(n.Order, base.Order)}
}

// Merged returns the entries of both maps, own winning.
func Merged(base, own map[string]string) map[string]string {
	all := map[string]string{}
	maps.Copy(all, base)
	maps.Copy(all, own)
	return all
}

// Styled returns a column with the user's labels for it and its values.
func (d *Data) Styled(c Column) Column {
	for _, name := range keysOf(c) {
		if label, ok := d.naming.Labels[name]; ok {
			c.Label = label
		}
	}
	c.naming = &d.naming
	return c
}

// keysOf lists the names that mean a column: its own last, and length for length_ms, which is that in another unit.
func keysOf(c Column) []string {
	if strings.HasPrefix(c.Name, c.Follows+"_") {
		return []string{c.Follows, c.Name}
	}
	return []string{c.Name}
}

// Renamed returns the user's text for a value of a Styled column.
func Renamed(c Column, v Value) (string, bool) {
	if c.naming == nil {
		return "", false
	}
	return Lookup(c.naming.Labels, c, v)
}

// Lookup returns the entry whose key means a value. One that names the column wins.
func Lookup(entries map[string]string, c Column, v Value) (entry string, found bool) {
	for _, key := range slices.Sorted(maps.Keys(entries)) {
		if Means(key, c, v) && (!found || unqualified(key, c) != key) {
			entry, found = entries[key], true
		}
	}
	return entry, found
}

func unqualified(key string, c Column) string {
	if name, value, ok := strings.Cut(key, "="); ok && slices.Contains(keysOf(c), name) {
		return value
	}
	return key
}

// Means reports whether a key stands for a value of a column.
func Means(key string, c Column, v Value) bool {
	if key = unqualified(key, c); !v.Set || v.Word != "" {
		return v.Set && key == v.Word
	}
	digits, scale := strings.TrimSuffix(key, c.Unit), 1.0
	if c.Share && strings.HasSuffix(key, "%") {
		digits, scale = strings.TrimSuffix(key, "%"), 100
	}
	x, err := strconv.ParseFloat(strings.TrimSpace(digits), 64)
	return err == nil && Round(x/scale) == Round(v.Number)
}

// Knows reports whether a key means one of the table's columns or values.
func (d *Data) Knows(key string) bool {
	return d.Dim(key) != nil || slices.ContainsFunc(d.Measures, func(c Column) bool { return c.Name == key }) ||
		slices.ContainsFunc(append([]*Dim{d.Signal, d.Bits}, d.Dims...), func(dim *Dim) bool {
			return slices.ContainsFunc(dim.Levels, func(v Value) bool { return Means(key, dim.Column, v) })
		})
}
