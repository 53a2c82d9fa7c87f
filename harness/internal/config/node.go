package config

import (
	"fmt"
	"slices"
	"strings"

	"github.com/agnivade/levenshtein"
	"gopkg.in/yaml.v3"
)

// A node is a YAML value that knows its file and key, for messages. Values are
// read from their text, never by YAML's own typing, under which 010 is 8.
type node struct {
	*yaml.Node
	file, key string
}

func (n node) errorf(format string, args ...any) error {
	place := n.file
	if n.Line > 0 {
		place = fmt.Sprintf("%s:%d", n.file, n.Line)
	}
	return fmt.Errorf("%s: %w", place, fmt.Errorf(format, args...))
}

func (n node) child(c *yaml.Node, key string) node {
	for c.Kind == yaml.AliasNode {
		c = c.Alias
	}
	return node{c, n.file, key}
}

// items returns a list's items, or anything else as a list of one.
func (n node) items() ([]node, error) {
	if n.Kind != yaml.SequenceNode {
		return []node{n}, nil
	}
	if len(n.Content) == 0 {
		return nil, n.errorf("%s is an empty list; fill it or leave the key out", n.key)
	}
	items := make([]node, len(n.Content))
	for i, c := range n.Content {
		items[i] = n.child(c, n.key)
	}
	return items, nil
}

// list reads each item of n.
func list[T any](n node, read func(node) (T, error)) ([]T, error) {
	items, err := n.items()
	if err != nil {
		return nil, err
	}
	values := make([]T, len(items))
	for i, item := range items {
		if values[i], err = read(item); err != nil {
			return nil, err
		}
	}
	return values, nil
}

// entries returns a mapping's values in order, with << merged in. Keys must be
// among valid, unless that is nil.
func (n node) entries(valid []string) ([]node, error) {
	switch {
	case n.Tag == "!!null":
		return nil, n.errorf("%s has no value; give it one or leave it out", n.key)
	case n.Kind != yaml.MappingNode:
		return nil, n.errorf("%s must be a mapping of `key: value`, with a space after each colon", n.key)
	}
	var own, merged []node
	for i := 0; i < len(n.Content); i += 2 {
		key := n.child(n.Content[i], n.key)
		value := n.child(n.Content[i+1], key.Value)
		switch {
		case key.Tag == "!!merge":
			sources, err := list(value, func(source node) ([]node, error) { return source.entries(valid) })
			if err != nil {
				return nil, err
			}
			merged = append(merged, slices.Concat(sources...)...)
		case key.Kind != yaml.ScalarNode:
			return nil, key.errorf("a key of %s must be plain text; put it in quotes", n.key)
		case valid != nil && !slices.Contains(valid, key.Value):
			return nil, key.errorf("unknown key %q in %s; %s", key.Value, n.key, suggest(key.Value, valid))
		case hasKey(own, key.Value):
			return nil, key.errorf("%s is given twice", key.Value)
		default:
			own = append(own, value)
		}
	}
	for _, m := range merged {
		if !hasKey(own, m.key) {
			own = append(own, m)
		}
	}
	return own, nil
}

func hasKey(entries []node, key string) bool {
	return slices.ContainsFunc(entries, func(e node) bool { return e.key == key })
}

func suggest(key string, valid []string) string {
	switch {
	case len(Targets(key)) > 0 && slices.Contains(valid, "grid"):
		return "a parameter belongs under `parameters:` or `grid:`"
	case strings.ContainsAny(key, ":="):
		return "write `key: value`, with a colon and a space"
	case key != "" && strings.Trim(key, "0123456789") == "":
		return "write decimals with a point, and lists in [ ]"
	}
	if near := didYouMean(key, valid); near != "" {
		return strings.TrimPrefix(near, "; ")
	}
	return "the keys are " + strings.Join(valid, ", ")
}

// didYouMean suggests what word may be a misspelling or an abbreviation of.
// It returns "" if no valid word is similar.
func didYouMean(word string, valid []string) string {
	word = strings.ToLower(word[:min(len(word), 64)])
	distance := func(v string) int {
		// Abbreviations such as iters are near what they abbreviate.
		if len(word) >= 4 && strings.HasPrefix(v, word[:4]) {
			return min(2, levenshtein.ComputeDistance(word, strings.ToLower(v)))
		}
		return levenshtein.ComputeDistance(word, strings.ToLower(v))
	}
	near := slices.MinFunc(valid, func(a, b string) int { return distance(a) - distance(b) })
	if distance(near) > min(2, (len(word)+2)/3) {
		return ""
	}
	return fmt.Sprintf("; did you mean %q?", near)
}

// A field is a key of a mapping: how to read it, and its JSON Schema.
type field struct {
	key string
	reader
}

// A reader stores a value in the place that it was made for.
type reader struct {
	read   func(node) error
	schema schema
}

func keysOf(fields []field) []string {
	keys := make([]string, len(fields))
	for i, f := range fields {
		keys[i] = f.key
	}
	return keys
}

// fields reads a mapping in the order of fields, so that a field may use the values of earlier ones.
func (n node) fields(fields []field) error {
	entries, err := n.entries(keysOf(fields))
	for _, f := range fields {
		if i := slices.IndexFunc(entries, func(e node) bool { return e.key == f.key }); i >= 0 {
			if err := f.read(entries[i]); err != nil {
				return err
			}
		}
	}
	return err
}

// A form is a way to read a value of some type.
type form[T any] struct {
	read   func(node) (T, error)
	schema schema
}

// into returns a reader that stores the value in each of dsts.
func (f form[T]) into(dsts ...*T) reader {
	return reader{func(n node) error {
		v, err := f.read(n)
		for _, dst := range dsts {
			*dst = v
		}
		return err
	}, f.schema}
}

// many is one value of the form, or a list of them.
func many[T any](f form[T]) form[[]T] {
	return form[[]T]{
		func(n node) ([]T, error) { return list(n, f.read) },
		anyOf(f.schema, listOf(f.schema, 1, 0)),
	}
}

// record is a mapping with the given fields, accepted if check returns no error.
func record[T any](fields func(*T) []field, check func(T) error) form[T] {
	return form[T]{func(n node) (v T, err error) {
		if err = n.fields(fields(&v)); err != nil {
			return v, err
		}
		if err = check(v); err != nil {
			return v, n.errorf("%w", err)
		}
		return v, nil
	}, objectSchema(fields(new(T)))}
}

// requiring adds conditions to the schema. The form's read must check them itself.
func (f form[T]) requiring(conditions ...schema) form[T] {
	f.schema = f.schema.and(conditions...)
	return f
}

// section is a mapping that sets the fields that it names, and keeps the others.
func section(fields []field) reader {
	return reader{func(n node) error { return n.fields(fields) }, objectSchema(fields)}
}
