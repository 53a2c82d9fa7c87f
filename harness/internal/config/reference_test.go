package config

import (
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"

	"audiorecon/experiments"
	"audiorecon/internal/degradation"
	"audiorecon/internal/frame"
	"audiorecon/internal/parameter"
	"audiorecon/internal/solver"
)

// TestReferencePage keeps docs/parameters.md in step with the declarations.
// UPDATE=1 rewrites it.
func TestReferencePage(t *testing.T) {
	const path = "../../../docs/parameters.md"
	want := strings.ReplaceAll(pageIntroduction+parameterTables()+columnTable(), "´", "`")
	if os.Getenv("UPDATE") != "" {
		if err := os.WriteFile(path, []byte(want), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	if got, _ := os.ReadFile(path); strings.ReplaceAll(string(got), "\r", "") != want {
		t.Error("docs/parameters.md is out of date; run: UPDATE=1 go test ./harness/internal/config")
	}
}

const pageIntroduction = `# Parameters and columns

You can set these parameters in a [config](configs.md), under ´parameters´, in a grid or in a method. A fraction may be written as ´0.1´ or as ´10%´.
The key ´bits´ sets both ´bT´ and ´bTF´. Some [solvers](solvers.md) have other defaults than those in these tables.

This page is generated from the declarations in the code.
`

// A subject is one section of the page. A parameter belongs to the first subject that has it.
type subject struct {
	heading    string
	parameters []*parameter.Parameter
}

func subjects() []subject {
	var ofSamples, ofCoefficients, ofOtherSolvers []*parameter.Parameter
	for _, d := range degradation.All {
		keys := append(d.Options.Parameters(), d.Switch)
		if d.ApplyToCoefficients != nil {
			ofCoefficients = append(ofCoefficients, keys...)
		} else {
			ofSamples = append(ofSamples, keys...)
		}
	}
	for _, s := range solver.All {
		ofOtherSolvers = append(ofOtherSolvers, s.Keys.Parameters()...)
	}
	defaultSolver := solver.Key.Of(new(parameter.Values))
	return []subject{
		{"Degradations of the samples", append(ofSamples, degradation.Seed.Parameter)},
		{"Degradations of the coefficients", append(ofCoefficients, degradation.CoefficientFraction.Parameter, degradation.Selection.Parameter)},
		{"The transform", frame.Keys.Parameters()},
		{"Choosing a solver", parameter.Keys{solver.Key, solver.Model, solver.Iterations, solver.Reliable}.Parameters()},
		{"The ℓ1 solvers", defaultSolver.Keys.Parameters()},
		{"Other solvers", ofOtherSolvers},
	}
}

func parameterTables() string {
	var page strings.Builder
	listed := map[string]bool{}
	for _, s := range subjects() {
		fmt.Fprintf(&page, "\n## %s\n\n| Key | Meaning | Values | Unit | Default | Has an effect only with |\n|---|---|---|---|---|---|\n", s.heading)
		for _, d := range declarations {
			if listed[d.Name] || !slices.ContainsFunc(s.parameters, func(p *parameter.Parameter) bool { return p.Name == d.Name }) {
				continue
			}
			listed[d.Name] = true
			meaning := d.Help
			if d.Name == solver.Key.Name {
				meaning = "The reconstruction algorithm. See [Solvers](solvers.md)" // its help describes them all
			}
			fmt.Fprintf(&page, "| ´%s´ | %s. | %s | %s | %s | %s |\n", d.Name, meaning, acceptedValues(d), d.Unit, d.Default, d.Needs)
		}
	}
	return page.String()
}

// acceptedValues sets the parameter's words in code type. They are at the end of the description.
func acceptedValues(d experiments.Parameter) string {
	rest := d.Accepts()
	marked := ""
	for _, word := range slices.Backward(d.Words) {
		start := strings.LastIndex(rest, word)
		marked = "´" + word + "´" + rest[start+len(word):] + marked
		rest = rest[:start]
	}
	return rest + marked
}

func columnTable() string {
	page := `
## Columns of the results

´results.csv´ has the column ´signal´, a column for each parameter, and the columns below. It also has a column for each of your own metrics.
A cell is empty where it does not apply to the case. New versions of the program add columns only at the end, so the others keep their positions.

| Column | Meaning |
|---|---|
| ´bitrate´ | The [bit rate](method.md#scores-and-bit-rates) of the kept samples and coefficients, in bit/s. |
| ´bitrate_with_positions´ | The same, plus the side information that says which coefficients were kept. |
`
	for _, m := range experiments.Measures() {
		page += fmt.Sprintf("| ´%s´ | %s. |\n", m.Name, m.Help+unit(m.Unit))
	}
	return page + `| ´stop´ | The reason why the solver stopped, such as ´iterations´ or ´tolerance´. |
| ´sdr_peak´, ´sdr_peak_iteration´ | With ´trace´, the highest SDR in the trace, and its iteration. A real decoder could not stop there, because it does not have the original. |
| ´method´, ´options.NAME´ | The name of the [method](comparing.md), and the options of your own program. |
| ´length_ms´ | The window length in milliseconds. The columns ´length´ and ´hop´ are always in samples. |
| ´rate´ | The sample rate of the signal, in Hz. |
| ´signal.NAME´ | The [attributes](data-sets.md#attributes) of the signal. |
| ´audio´, ´audio_observed´, ´audio_original´ | With ´audio: all´, the paths of the audio files, relative to the output folder. |
`
}

func unit(u string) string {
	if u == "" {
		return ""
	}
	return ", in " + u
}
