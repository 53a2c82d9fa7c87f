package results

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

// Over returns n, completed with the entries of base.
func (n Naming) Over(base Naming) Naming {
	return Naming{MergeEntries(base.Labels, n.Labels), slices.Concat(n.Order, base.Order)}
}

// MergeEntries returns the entries of both maps. Those of own replace those of base.
func MergeEntries(base, own map[string]string) map[string]string {
	all := map[string]string{}
	maps.Copy(all, base)
	maps.Copy(all, own)
	return all
}

// Labeled returns a column with the user's labels for it and for its values.
func (n *Naming) Labeled(c Column) Column {
	for _, key := range c.keys() {
		if label, ok := n.Labels[key]; ok {
			c.Label = label
		}
	}
	c.naming = n
	return c
}

// keys lists the keys that refer to a column, ending with its own name. The
// key length also refers to length_ms, which is the same in another unit.
func (c Column) keys() []string {
	if strings.HasPrefix(c.Name, c.Follows+"_") {
		return []string{c.Follows, c.Name}
	}
	return []string{c.Name}
}

// UserLabel returns the user's text for a value of a Labeled column.
func UserLabel(c Column, v Value) (string, bool) {
	if c.naming == nil {
		return "", false
	}
	return Lookup(c.naming.Labels, c, v)
}

// Lookup returns the entry whose key matches a value. A key that names the column is preferred.
func Lookup(entries map[string]string, c Column, v Value) (entry string, found bool) {
	for _, key := range slices.Sorted(maps.Keys(entries)) {
		namesColumn := c.valuePart(key) != key
		if KeyMatches(key, c, v) && (!found || namesColumn) {
			entry = entries[key]
			found = true
		}
	}
	return entry, found
}

// valuePart returns VALUE of a key COLUMN=VALUE that names c, and any other key whole.
func (c Column) valuePart(key string) string {
	if name, value, ok := strings.Cut(key, "="); ok && slices.Contains(c.keys(), name) {
		return value
	}
	return key
}

// KeyMatches reports whether a key stands for a value of a column.
func KeyMatches(key string, c Column, v Value) bool {
	key = c.valuePart(key)
	if !v.Set || v.Word != "" {
		return v.Set && key == v.Word
	}
	digits := strings.TrimSuffix(key, c.Unit)
	scale := 1.0
	if c.Share && strings.HasSuffix(key, "%") {
		digits = strings.TrimSuffix(key, "%")
		scale = 100
	}
	x, err := strconv.ParseFloat(strings.TrimSpace(digits), 64)
	return err == nil && Round(x/scale) == Round(v.Number)
}
