package publish

import (
	"slices"
	"strings"

	"audiorecon/experiments"
	"audiorecon/harness/internal/study"
	"audiorecon/harness/internal/study/quoted"
	"audiorecon/harness/internal/wavfile"
	"audiorecon/internal/results"
	"audiorecon/internal/results/group"
	"audiorecon/internal/solver"
	"audiorecon/plots"
)

// Page returns the companion page of some examples, whose cases must be stored with their audio.
func (f Folder) Page(examples [][]int) (plots.Page, error) {
	table, err := f.CaseTable()
	if err != nil {
		return plots.Page{}, err
	}
	if err := f.addScores(table, slices.Concat(examples...)); err != nil {
		return plots.Page{}, err
	}
	page := plots.Page{Data: table.Data, Scores: slices.Clone(f.Config.Metrics)}
	for _, c := range f.Config.Layout().OwnMeasures {
		if !slices.Contains(page.Scores, c.Name) {
			page.Scores = append(page.Scores, c.Name)
		}
	}
	varied := variedByMethod(table.Data)
	for _, cases := range examples {
		page.Examples = append(page.Examples, f.pageExample(table, varied, cases))
	}
	return page, nil
}

// addScores fills in the measures of some cases, with those that are quoted and their ratings.
func (f Folder) addScores(table study.CaseTable, cases []int) error {
	quotes, err := quoted.Match(f.Plan)
	if err != nil {
		return err
	}
	if err := quotes.AddRatings(f.Plan); err != nil {
		return err
	}
	t := newTabulator(f.Plan)
	t.table = table.Table
	for _, i := range cases {
		row := &table.Rows[table.RowOf(i)]
		row.Measures = t.measureCells(table.Measures, f.Stored.Done[f.Key(i)], i, nil)
		t.quote(row, quotes.OfCase[i])
		t.rate(row, quotes.RatingsOfCase[i])
	}
	return nil
}

// variedByMethod lists the parameters in which the cases of each method differ, by the method's code.
func variedByMethod(d *group.Data) map[int][]*group.Factor {
	varied := map[int][]*group.Factor{}
	for _, method := range d.All().Split(d.Method) {
		varied[d.Method.Code(method.Rows[0])] = slices.DeleteFunc(slices.Clone(d.Factors), func(f *group.Factor) bool {
			return f.DescribesSignal() || !method.Varies(f.Setting)
		})
	}
	return varied
}

// pageExample puts the degradation in the heading, and each method's other varied parameters in its label.
func (f Folder) pageExample(table study.CaseTable, varied map[int][]*group.Factor, cases []int) plots.PageExample {
	signal, first := f.Case(cases[0])
	degradation := first.Degradation()
	ofDegradation := degradationParameters(degradation)
	example := plots.PageExample{Heading: results.Names{results.SignalColumn().Name}, Rate: signal.Rate}
	for _, name := range ofDegradation {
		isDefault := !strings.Contains(" "+degradation.String(), " "+name+"=")
		if factor := table.Factor(name); factor != nil && (!isDefault || table.All().Varies(factor.Setting)) {
			example.Heading = append(example.Heading, name)
		}
	}
	example.Versions = []plots.PageVersion{{Name: "Original", IsBaseline: true}}
	needsDegraded := !slices.ContainsFunc(cases, f.IsUnrepaired)
	if needsDegraded {
		example.Versions = append(example.Versions, plots.PageVersion{Name: "Degraded", IsBaseline: true})
	}
	for _, i := range cases {
		row := table.RowOf(i)
		version := plots.PageVersion{Name: "Reconstructed", Row: &row, Label: results.Names{results.MethodColumn().Name}, IsBaseline: f.IsUnrepaired(i)}
		for _, factor := range varied[table.Method.Code(row)] {
			if name := factor.Computed.Name; !slices.Contains(ofDegradation, name) {
				version.Label = append(version.Label, name)
			}
		}
		if version.IsBaseline {
			version.Name = "Degraded"
		}
		example.Versions = append(example.Versions, version)
	}
	example.Audio = func() ([][]float64, [][]byte, error) {
		samples, err := f.ExampleAudio(cases, needsDegraded)
		if err != nil {
			return nil, nil, err
		}
		wavs, err := wavfile.EncodeAtOneGain(samples, signal.Rate)
		return samples, wavs, err
	}
	return example
}

// degradationParameters names the parameters that affect a degraded signal.
func degradationParameters(degradation experiments.Setting) []string {
	params := degradation.Params()
	var names []string
	for _, d := range experiments.Parameters() {
		_, applies := d.Get(&params)
		if applies && d.Restates == "" && d.Name != solver.Key.Name && d.Name != solver.Reliable.Name {
			names = append(names, d.Name)
		}
	}
	return names
}
