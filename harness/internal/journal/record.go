// Package journal is the append-only store of a study's results.
//
// Each writing process has its own file in the output folder's journal/, which
// makes it safe on a shared file system. A record is one line: the CRC-32 (IEEE)
// of its JSON as eight hexadecimal digits, a space, and the JSON.
package journal

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"hash/crc32"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"
)

const (
	folder    = "journal"
	crcDigits = 8
	maxRecord = 1 << 21 // bytes in a line
	maxError  = 1 << 14 // bytes kept of a failure's message
)

// Record is the outcome of one case.
type Record struct {
	Key      string           `json:"key,omitempty"` // first, so that a reader can find a record's start
	Signal   string           `json:"signal,omitempty"`
	Case     string           `json:"case,omitempty"`    // readable, as "pT=0.5 bT=4"
	Metrics  []string         `json:"metrics,omitempty"` // those that were computed
	Measures map[string]Float `json:"measures,omitempty"`
	Stop     string           `json:"stop,omitempty"`    // why the solver stopped
	Error    string           `json:"error,omitempty"`   // set if the case failed
	Remarks  []string         `json:"remarks,omitempty"` // what the user should know of the measures
	// CPU lists the vector kernels that computed it.
	CPU []string `json:"cpu,omitempty"`
	// Traces are by the number of iterations between points.
	Traces map[int][]Point `json:"traces,omitempty"`
	// Solved is when a user's program gave the result, in Unix nanoseconds. Such a
	// program may not be deterministic, so a later result replaces all of an earlier one.
	Solved int64 `json:"solved,omitempty"`
	// Audio lists files with the reconstruction, relative to the output folder.
	Audio []string `json:"audio,omitempty"`
	// ObservedAudio is the file with the observation. Its name depends on what the config swept when it was written.
	ObservedAudio string `json:"observed_audio,omitempty"`

	// The fields below are not stored.

	// Outdated says which values were left out when the record was read.
	Outdated Outdated `json:"-"`

	// TimeIsTraced says that the measure Seconds is from a solve with a trace, which is slower.
	TimeIsTraced bool `json:"-"`
	// Unscored is the file that holds the reconstruction until the user's metrics have scored it, if there is one.
	Unscored string `json:"-"`

	isOfEarlierRevision bool
}

// A storedRecord is a Record as it stands in a file.
type storedRecord struct {
	Record
	Revision int `json:"revision"` // absent in formats 1 and 2
}

// Seconds is the name of the measure that holds the time of the solve.
const Seconds = "seconds"

// Measure returns the named measure, or NaN if the record lacks it.
func (r Record) Measure(name string) float64 {
	if x, has := r.Measures[name]; has {
		return float64(x)
	}
	return math.NaN()
}

// HasUntracedTime reports whether r has the time of a solve without a trace.
func (r Record) HasUntracedTime() bool {
	_, hasTime := r.Measures[Seconds]
	return hasTime && !r.TimeIsTraced
}

// A Point of a trace is the iteration, the seconds, the SDR and the objective.
type Point [4]Float

const pointSDR = 2

// MaxPoints is the longest trace that a record holds.
const MaxPoints = 20_000

// Float is a number that survives JSON exactly. The values that JSON lacks are
// the strings "+Inf", "-Inf" and "NaN".
type Float float64

// MarshalJSON implements json.Marshaler.
func (f Float) MarshalJSON() ([]byte, error) {
	text := strconv.FormatFloat(float64(f), 'g', -1, 64)
	if math.IsInf(float64(f), 0) || math.IsNaN(float64(f)) {
		text = `"` + text + `"`
	}
	return []byte(text), nil
}

// UnmarshalJSON implements json.Unmarshaler.
func (f *Float) UnmarshalJSON(b []byte) error {
	x, err := strconv.ParseFloat(strings.Trim(string(b), `"`), 64)
	*f = Float(x)
	return err
}

func (r Record) line() ([]byte, error) {
	if r.Key == "" {
		return nil, errors.New("the record has no key")
	}
	if len(r.Error) > maxError {
		r.Error = r.Error[:maxError] + "…"
	}
	body, err := json.Marshal(storedRecord{r, revision})
	if err != nil {
		return nil, err
	}
	line := fmt.Appendf(nil, "%08x %s\n", crc32.ChecksumIEEE(body), body)
	if len(line) > maxRecord {
		return nil, fmt.Errorf("the record takes %d bytes, over the limit of %d", len(line), maxRecord)
	}
	return line, nil
}

// merge adds a later success of the same case to r, and may reuse r's memory.
//
// Each measure keeps its first value. Choosing by value, such as the highest, would
// bias results that are solved more than once. The exception is the time of a traced
// solve, which gives way to the time of an untraced one.
func (r Record) merge(later Record) Record {
	if r.Solved > later.Solved {
		return r
	}
	if r.Solved < later.Solved {
		return later
	}
	resolveOutdated(&r, &later)
	r.Signal = cmp.Or(r.Signal, later.Signal)
	r.Case = cmp.Or(r.Case, later.Case)
	r.Stop = cmp.Or(r.Stop, later.Stop)
	r.Metrics = union(r.Metrics, later.Metrics)
	r.Remarks = union(r.Remarks, later.Remarks)
	r.Audio = union(r.Audio, later.Audio)
	r.ObservedAudio = cmp.Or(later.ObservedAudio, r.ObservedAudio)
	r.CPU = union(r.CPU, later.CPU)
	if r.Traces == nil {
		r.Traces = later.Traces
	} else {
		maps.Copy(r.Traces, later.Traces)
	}
	if r.TimeIsTraced && later.HasUntracedTime() {
		delete(r.Measures, Seconds)
	}
	if _, hasTime := r.Measures[Seconds]; !hasTime {
		r.TimeIsTraced = later.TimeIsTraced
	}
	if r.Measures == nil {
		r.Measures = later.Measures
		return r
	}
	for name, x := range later.Measures {
		if _, has := r.Measures[name]; !has {
			r.Measures[name] = x
		}
	}
	return r
}

func union(a, b []string) []string {
	a = append(a, b...)
	slices.Sort(a)
	return slices.Compact(a)
}
