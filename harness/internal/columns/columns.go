// Package columns lays out the table of results, from the declarations of the
// parameters and measures.
package columns

import (
	"slices"
	"strings"

	"audiorecon/experiments"
	"audiorecon/plots"
)

var (
	parameters = experiments.Parameters()
	measures   = experiments.Measures()
)

// A Layout is what a config adds to the columns that every study has.
type Layout struct {
	Name string
	// Methods are in the config's order, Options are named without their
	// prefix, and Scorers are the user's own metrics.
	Methods, Options, Scorers []string
	// Traced and Audio say that traces, and all the audio, are kept.
	Traced, Audio bool
}

// format1 lists the columns of the first release. Scripts may count on their places.
var format1 = strings.Fields(`pT pTF bT bTF selection seed model solver iterations tolerance rho tau sigma init transform
	window length hop channels tighten clip clip_sdr clipTF gaps gap_ms snr snrTF weights fit lambda bitrate bitrate_with_positions
	sdr sdr_missing sdr_observed delta_sdr_clipped odg seconds iterations_used objective violation tau_used sigma_used stop`)

// Table returns a table with every column and no rows. Parameters and Measures
// fill its rows, in the same order.
func (l Layout) Table() *plots.Table {
	t := &plots.Table{Name: l.Name, Parameters: []plots.Column{{Name: "method", Label: "method"}}, Order: map[string][]plots.Value{}}
	for _, name := range l.Methods {
		t.Order["method"] = append(t.Order["method"], word(name))
	}
	for _, d := range parameters {
		t.Parameters = append(t.Parameters, plots.Column{Name: d.Name, Label: d.Label, Unit: d.Unit, Share: d.Share, Follows: d.Restates})
	}
	t.Parameters = append(t.Parameters,
		plots.Column{Name: "length_ms", Label: "window length", Unit: "ms", Follows: "length"},
		plots.Column{Name: "rate", Label: "sample rate", Unit: "Hz", Follows: "signal"})
	for _, name := range l.Options {
		t.Parameters = append(t.Parameters, plots.Column{Name: "options." + name, Label: name})
	}

	t.Measures = []plots.Column{
		{Name: "bitrate", Label: "bit rate", Unit: "bit/s"},
		{Name: "bitrate_with_positions", Label: "bit rate with positions", Unit: "bit/s"},
	}
	for _, m := range measures {
		t.Measures = append(t.Measures, plots.Column{Name: m.Name, Label: m.Label, Unit: m.Unit, Score: m.Name == m.Metric && !slices.Contains(format1, m.Name)})
	}
	t.Measures = append(t.Measures, plots.Column{Name: "stop", Label: "reason to stop", Text: true},
		plots.Column{Name: "sdr_peak", Label: "peak SDR", Unit: "dB"}, plots.Column{Name: "sdr_peak_iteration", Label: "iteration of peak SDR"})
	for _, name := range l.Scorers {
		t.Measures = append(t.Measures, plots.Column{Name: name, Label: name, Score: true})
	}
	if l.Audio {
		for _, name := range []string{"audio", "audio_observed", "audio_original"} {
			t.Measures = append(t.Measures, plots.Column{Name: name, Text: true})
		}
	}
	for _, columns := range [][]plots.Column{t.Parameters, t.Measures} {
		for i := range columns {
			columns[i].Appended = !slices.Contains(format1, columns[i].Name)
		}
	}
	return t
}

// Reserved reports whether some table or figure has a column of this name, in lower case.
func Reserved(name string) bool {
	t := Layout{Audio: true}.Table()
	return slices.Contains([]string{"signal", "bits", "study", "iteration", "incomplete"}, name) ||
		slices.ContainsFunc(slices.Concat(t.Parameters, t.Measures), func(c plots.Column) bool { return strings.ToLower(c.Name) == name })
}
