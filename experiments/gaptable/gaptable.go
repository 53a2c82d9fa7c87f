// Package gaptable reads tables of drop-outs, and includes the published one.
package gaptable

import (
	_ "embed"
	"math"
	"path"
	"slices"
	"strings"
	"sync"

	"golang.org/x/text/unicode/norm"
)

// A Gap is the missing samples or frames First to Last, counted from 0.
type Gap struct {
	First int `json:"first"`
	Last  int `json:"last"`
}

// A Row is a gap, with the signal and the gap length that it applies to.
type Row struct {
	Gap
	// Signal and MS are empty in a table without those columns, whose rows apply to every signal or length.
	Signal string  `json:"signal,omitempty"`
	MS     float64 `json:"gap_ms,omitempty"`
	// Frames takes the place of MS in a table of missing frames.
	Frames int `json:"gap_frames,omitempty"`
}

// length is the value that selects the row, or 0.
func (r Row) length() float64 { return max(r.MS, float64(r.Frames)) }

// A Table has at least one row.
type Table struct {
	Rows []Row `json:"rows"`
}

//go:embed published.csv
var published string

// Published has the ten gaps that Mokrý and Rajmic put in nine of the whole SQAM
// recordings, at each length from 10 to 80 ms.
var Published = sync.OnceValue(func() *Table { return must(Parse("published.csv", published)) })

//go:embed frames.csv
var publishedFrames string

// PublishedFrames has the five gaps in the spectrogram of each dpai clip, at each length from 1 to 6 frames.
var PublishedFrames = sync.OnceValue(func() *Table { return must(ParseFrames("frames.csv", publishedFrames)) })

func must(t *Table, err error) *Table {
	if err != nil {
		panic(err)
	}
	return t
}

// HasLengths reports whether gap_ms or gap_frames picks among the rows.
func (t *Table) HasLengths() bool { return t.Rows[0].length() > 0 }

// Lengths lists the distinct values of gap_ms or gap_frames, in order.
func (t *Table) Lengths() (lengths []float64) {
	for _, r := range t.Rows {
		lengths = append(lengths, r.length())
	}
	slices.Sort(lengths)
	return slices.Compact(lengths)
}

// Pick returns the gaps for a signal at a gap_ms or gap_frames, in order, and joins those that overlap or are adjacent.
func (t *Table) Pick(signal string, length float64) (gaps []Gap) {
	name := t.nameFor(signal)
	var picked []Gap
	for _, r := range t.Rows {
		if r.Signal == name && (r.length() == 0 || math.Abs(r.length()-length) < 1e-9*length) {
			picked = append(picked, r.Gap)
		}
	}
	slices.SortFunc(picked, func(a, b Gap) int { return a.First - b.First })
	for _, g := range picked {
		if n := len(gaps) - 1; n >= 0 && g.First <= gaps[n].Last+1 {
			gaps[n].Last = max(gaps[n].Last, g.Last)
		} else {
			gaps = append(gaps, g)
		}
	}
	return gaps
}

// Covers reports whether some row is for the signal.
func (t *Table) Covers(signal string) bool { return t.Rows[0].Signal == "" || t.nameFor(signal) != "" }

// Unused lists the table's names that match none of the signals.
func (t *Table) Unused(signals []string) (names []string) {
	seen := map[string]bool{"": true}
	for _, s := range signals {
		seen[t.nameFor(s)] = true
	}
	for _, r := range t.Rows {
		if !seen[r.Signal] {
			seen[r.Signal] = true
			names = append(names, r.Signal)
		}
	}
	return names
}

// nameFor returns the table's spelling of a signal's name, which may differ in
// case or have the file's extension. It is empty if there is none.
func (t *Table) nameFor(signal string) string {
	fold := func(s string) string { return strings.ToLower(norm.NFC.String(s)) }
	bare := signal[strings.IndexByte(signal, ':')+1:] // without builtin: or sqam-full:
	for _, matches := range []func(string) bool{
		func(s string) bool { return s == signal },
		func(s string) bool { return fold(s) == fold(signal) || fold(s) == fold(bare) },
		func(s string) bool {
			return slices.Contains(extensions, fold(path.Ext(s))) && fold(strings.TrimSuffix(s, path.Ext(s))) == fold(signal)
		},
	} {
		if i := slices.IndexFunc(t.Rows, func(r Row) bool { return matches(r.Signal) }); i >= 0 {
			return t.Rows[i].Signal
		}
	}
	return ""
}

var extensions = []string{".wav", ".flac", ".aif", ".aiff", ".aifc"}
