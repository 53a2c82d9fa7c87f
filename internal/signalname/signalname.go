// Package signalname finds the signal that a user means by a name or a path in a table or a filter.
package signalname

import (
	"errors"
	"fmt"
	"path"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"

	"audiorecon/internal/english"
)

// A Signal is what a user may call a signal by.
type Signal struct {
	Name string
	// Paths are those of its file, if it has one: from the config, and absolute.
	Paths []string
}

// ErrNotFound says that no signal has a name.
var ErrNotFound = errors.New("no signal has this name")

// An Index finds signals by their names.
type Index struct {
	names []string
	// Each map gives positions in names. They are tried in this order.
	exact, folded, abbreviated map[string][]int
}

// NewIndex prepares to find some signals.
func NewIndex(signals []Signal) *Index {
	index := &Index{exact: map[string][]int{}, folded: map[string][]int{}, abbreviated: map[string][]int{}}
	for n, s := range signals {
		add := func(to map[string][]int, key string) {
			if known := to[key]; len(known) == 0 || known[len(known)-1] != n {
				to[key] = append(known, n)
			}
		}
		index.names = append(index.names, s.Name)
		add(index.exact, s.Name)
		add(index.folded, fold(s.Name))
		if _, bare, isInSet := strings.Cut(s.Name, ":"); isInSet && s.Paths == nil {
			add(index.abbreviated, fold(bare)) // pluck for builtin:pluck
		}
		for _, file := range s.Paths {
			add(index.exact, file)
			add(index.folded, fold(file))
			parts := strings.Split(fold(file), "/")
			for first := range parts {
				tail := strings.Join(parts[first:], "/")
				add(index.abbreviated, tail)
				add(index.abbreviated, strings.TrimSuffix(tail, path.Ext(tail)))
			}
		}
	}
	return index
}

// fold removes the differences in case, in Unicode form and between the path separators of systems.
func fold(text string) string {
	return path.Clean(strings.ToLower(norm.NFC.String(strings.ReplaceAll(text, `\`, "/"))))
}

// audioExtensions may end a name although the signal's file has another, as after a conversion.
var audioExtensions = []string{".wav", ".flac", ".aif", ".aiff", ".aifc"}

// Find returns the position of the signal that has text as its name or its path. Case does not
// matter, and a path may lack its extension or its first folders, as long as only one signal fits.
func (index *Index) Find(text string) (int, error) {
	folded := fold(text)
	candidates := [][]int{index.exact[text], index.folded[folded], index.abbreviated[folded]}
	if slices.Contains(audioExtensions, path.Ext(folded)) {
		bare := strings.TrimSuffix(folded, path.Ext(folded))
		candidates = append(candidates, index.folded[bare], index.abbreviated[bare])
	}
	for _, positions := range candidates {
		if len(positions) == 1 {
			return positions[0], nil
		}
		if len(positions) > 1 {
			return 0, fmt.Errorf("%s could mean %s or %s%s; write its whole name or path",
				text, index.names[positions[0]], index.names[positions[1]], others(len(positions)-2))
		}
	}
	return 0, ErrNotFound
}

func others(count int) string {
	if count == 0 {
		return ""
	}
	return ", or " + english.Count(count, "other signal")
}
