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
	// Methods are in the config's order, Options are named without their
	// prefix, and Scorers are the user's own metrics.
	Methods, Options, Scorers []string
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

// Table returns a table with every column and no rows.
func (l Layout) Table() *results.Table {
	t := &results.Table{Name: l.Name, Parameters: l.parameterColumns(), Measures: l.measureColumns(), Order: map[string][]results.Value{}}
	method := results.MethodColumn().Name
	for _, name := range l.Methods {
		t.Order[method] = append(t.Order[method], results.Word(name))
	}
	for _, columns := range [][]results.Column{t.Parameters, t.Measures} {
		for i := range columns {
			columns[i].Appended = !slices.Contains(format1, columns[i].Name)
		}
	}
	return t
}

// parameterColumns are in the order of the cells of Row.
func (l Layout) parameterColumns() []results.Column {
	columns := []results.Column{results.MethodColumn()}
	for _, d := range parameters {
		columns = append(columns, d.Column())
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
		columns = append(columns, m.TableColumn())
	}
	columns = append(columns, Stop, PeakSDR, PeakIteration)
	for _, name := range l.Scorers {
		columns = append(columns, results.Column{Name: name, Label: name, Better: results.HigherIsBetter, DrawnByDefault: true})
	}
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

// Reserved reports whether some table or figure has a column of this name, in lower case.
func Reserved(name string) bool {
	t := Layout{Audio: true}.Table()
	others := []results.Column{results.StudyColumn(), results.TraceIteration.Column, {Name: csvfile.IncompleteColumn}}
	return slices.ContainsFunc(slices.Concat(t.Groupings(), t.Measures, others), func(c results.Column) bool { return strings.ToLower(c.Name) == name })
}
