// Package english puts counts and lists into words, for messages.
package english

import (
	"fmt"
	"strings"
)

// Count writes a number with its noun, as in "1 case" and "2 cases".
func Count(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return fmt.Sprint(n, " ", noun)
}

// AnyOf joins words as in "a, b or c".
func AnyOf(words []string) string { return join(words, " or ") }

// AllOf joins words as in "a, b and c".
func AllOf(words []string) string { return join(words, " and ") }

// FirstOf is AllOf for at most limit words. It says how many it leaves out.
func FirstOf(words []string, limit int) string {
	if len(words) <= limit {
		return AllOf(words)
	}
	return fmt.Sprintf("%s and %d more", strings.Join(words[:limit], ", "), len(words)-limit)
}

func join(words []string, conjunction string) string {
	if len(words) < 2 {
		return strings.Join(words, "")
	}
	last := len(words) - 1
	return strings.Join(words[:last], ", ") + conjunction + words[last]
}
