// Package configs holds the shipped studies, embedded in the binary.
package configs

import (
	"embed"
	"strings"
)

//go:embed *.yaml
var files embed.FS

// Names lists the shipped studies.
func Names() (names []string) {
	entries, _ := files.ReadDir(".") // the root is always there
	for _, e := range entries {
		names = append(names, strings.TrimSuffix(e.Name(), ".yaml"))
	}
	return names
}

// Text returns a shipped study's config, and whether there is one of that name.
func Text(name string) ([]byte, bool) {
	text, err := files.ReadFile(name + ".yaml")
	return text, err == nil
}

//go:embed scores/*.csv
var scores embed.FS

// ScoreNames lists the tables of published scores that the shipped studies quote.
func ScoreNames() (names []string) {
	entries, _ := scores.ReadDir("scores") // it is embedded
	for _, e := range entries {
		names = append(names, strings.TrimSuffix(e.Name(), ".csv"))
	}
	return names
}

// Scores returns a table of published scores as CSV, and whether there is one of that name.
func Scores(name string) (string, bool) {
	text, err := scores.ReadFile("scores/" + name + ".csv")
	return string(text), err == nil
}
