package study

import (
	"strings"
	"testing"

	"audiorecon/harness/internal/config"
	"audiorecon/internal/results"
)

func TestValuesThatDifferOnlyInCaseGetAWarning(t *testing.T) {
	table := &config.SignalTable{File: "t.csv", Attributes: []string{"speaker", "split"}}
	for line, split := range []string{"dev", "test", "dev", "Dev", "DEV"} {
		table.Rows = append(table.Rows, config.SignalRow{Line: line + 2, Values: []results.Value{results.Word("Ann"), results.Word(split)}})
	}
	var warnings []string
	warnOfCaseVariants(table, func(text string) { warnings = append(warnings, text) })
	if len(warnings) != 1 || !strings.HasPrefix(warnings[0], `t.csv:5: split has both "dev" and "Dev"`) {
		t.Errorf("got %q", warnings)
	}
}

func TestFoldersAreCountedUpwardsFromTheFile(t *testing.T) {
	for path, want := range map[string][2]string{
		"corpus/dev/ann/01.wav": {"dev", "corpus"},
		"dev/ann/01.wav":        {"dev", ""},
		"../../ann/01.wav":      {"", ""},
		"":                      {"", ""},
	} {
		values := (&Signal{Path: path, Rate: 1}).fileAttributes()
		if got := [2]string{values[1].Word, values[2].Word}; got != want {
			t.Errorf("%s has the folders %q, want %q", path, got, want)
		}
	}
}
