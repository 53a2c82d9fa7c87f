// Package columns lays out the table of results, from the declarations of the
// parameters and measures.
package columns

import (
	"slices"
	"strings"

	"audiorecon/experiments"
	"audiorecon/internal/metric"
	"audiorecon/internal/results"
	"audiorecon/internal/results/csvfile"
)

var parameters = experiments.Parameters()

// A Layout is what a config adds to the columns that every study has.
type Layout struct {
	Name string
	// Methods are in the config's order. Options and Attributes are named without their prefixes.
	Methods, Options, Attributes []string
	// OwnMeasures are the user's metrics and quoted scores. One of them replaces any
	// parameter or metric that has its name, because the config may be older than that.
	OwnMeasures []results.Column
	// Traced and Audio say that traces, and all the audio, are kept.
	Traced, Audio bool
}

// The columns that the harness derives, and that no parameter or metric declares.
var (
	windowDuration = results.Column{Name: "length_ms", Label: "window length", Unit: "ms", Role: results.Parameter, Follows: "length"}
	sampleRate     = results.Column{Name: "rate", Label: "sample rate", Unit: "Hz", Role: results.SignalAttribute, Follows: results.SignalColumn().Name}

	BitRate              = results.Column{Name: "bitrate", Label: "bit rate", Unit: "bit/s", Quantity: results.BitRate}
	BitRateWithPositions = results.Column{Name: "bitrate_with_positions", Label: "bit rate with positions", Unit: "bit/s", Quantity: results.BitRate}
	Stop                 = results.Column{Name: "stop", Label: "reason to stop", Text: true}
	PeakSDR              = results.Column{Name: "sdr_peak", Label: "peak SDR", Unit: "dB", Better: results.HigherIsBetter}
	PeakIteration        = results.Column{Name: "sdr_peak_iteration", Label: "iteration of peak SDR"}
)

// Audio names the columns with the paths of the reconstructed, the observed and the original audio.
var Audio = []string{"audio", "audio_observed", "audio_original"}

// format1 lists the columns of the first release. Scripts may rely on their positions.
var format1 = strings.Fields(`pT pTF bT bTF selection seed model solver iterations tolerance rho tau sigma init transform
	window length hop channels tighten clip clip_sdr clipTF gaps gap_ms snr snrTF weights fit lambda bitrate bitrate_with_positions
	sdr sdr_missing sdr_observed delta_sdr_clipped odg seconds iterations_used objective violation tau_used sigma_used stop`)

// format2 lists the columns that the second release added, apart from options and the user's metrics.
var format2 = strings.Fields(`method overlap shrinkage order estimator context reliable gap_table length_ms rate
	peaq sdr_peak sdr_peak_iteration audio audio_observed audio_original`)

// Latest is the value of Column.Added for the columns that came after format2.
const Latest = 1

// AttributePrefix starts the name of each signal attribute.
const AttributePrefix = "signal."

// FileAttributes are those that every file has. folder2 is the folder that contains folder, and folder3 contains that.
var FileAttributes = []string{"folder", "folder2", "folder3", "path", "duration"}

// Table returns a table with every column and no rows.
func (l Layout) Table() *results.Table {
	t := &results.Table{Name: l.Name, Parameters: l.parameterColumns(), Measures: l.measureColumns(), Order: map[string][]results.Value{}}
	method := results.MethodColumn().Name
	for _, name := range l.Methods {
		t.Order[method] = append(t.Order[method], results.Word(name))
	}
	for _, name := range l.Attributes {
		column := results.Column{Name: AttributePrefix + name, Label: name, Role: results.SignalAttribute, Added: Latest}
		if name == "duration" {
			column.Unit = "s"
		}
		t.Attributes = append(t.Attributes, column)
	}
	for _, columns := range [][]results.Column{t.Parameters, t.Attributes, t.Measures} {
		for i := range columns {
			columns[i].Appended = !slices.Contains(format1, columns[i].Name)
		}
	}
	return t
}

// builtIn dates the column of a parameter or a metric. ok is false if one of the OwnMeasures replaces it.
func (l Layout) builtIn(column results.Column) (dated results.Column, ok bool) {
	if !slices.Contains(format1, column.Name) && !slices.Contains(format2, column.Name) {
		column.Added = Latest
	}
	return column, !l.replaces(column.Name)
}

func (l Layout) replaces(name string) bool { return results.Position(l.OwnMeasures, name) >= 0 }

// parameterColumns are in the order of the cells of Row.
func (l Layout) parameterColumns() []results.Column {
	columns := []results.Column{results.MethodColumn()}
	for _, d := range parameters {
		if column, ok := l.builtIn(d.Column()); ok {
			columns = append(columns, column)
		}
	}
	columns = append(columns, windowDuration, sampleRate)
	for _, name := range l.Options {
		columns = append(columns, results.Column{Name: "options." + name, Label: name, Role: results.Parameter})
	}
	return columns
}

func (l Layout) measureColumns() []results.Column {
	columns := []results.Column{BitRate, BitRateWithPositions}
	for _, m := range metric.All {
		if column, ok := l.builtIn(m.TableColumn()); ok {
			columns = append(columns, column)
		}
	}
	columns = append(columns, Stop, PeakSDR, PeakIteration)
	columns = append(columns, l.OwnMeasures...)
	if l.Audio {
		for _, name := range Audio {
			columns = append(columns, results.Column{Name: name, Text: true, Path: true})
		}
	}
	for i := range columns {
		columns[i].Role = results.Measure
	}
	return columns
}

// Reserved reports whether a user's metric may not have this name, in lower case. Only the names
// that were reserved in the second release are, so that every config of that release stays valid.
func Reserved(name string) bool {
	others := []string{results.SignalColumn().Name, results.BitsColumn().Name, results.StudyColumn().Name, results.TraceIteration.Name, csvfile.IncompleteColumn}
	return slices.ContainsFunc(slices.Concat(format1, format2, others), func(reserved string) bool { return strings.ToLower(reserved) == name })
}

// QuotableMeasures lists the built-in measures that a table of scores may supply.
func QuotableMeasures() []string {
	names := []string{PeakSDR.Name, PeakIteration.Name}
	for _, m := range metric.All {
		names = append(names, m.Name)
	}
	return names
}

// IsDerived reports whether a column of that name follows from a case's signal and parameters, or is otherwise no score.
func IsDerived(name string) bool {
	return strings.HasPrefix(name, AttributePrefix) || Reserved(strings.ToLower(name))
}
