package figure

import (
	"strings"
	"testing"

	"audiorecon/internal/results"
	"audiorecon/internal/results/csvfile"
	"audiorecon/internal/results/group"
	"audiorecon/internal/results/resultstest"
)

func TestCorrelationIsOfTheFiniteCasesOfEachPanel(t *testing.T) {
	d := index(t, "signal approach gain error",
		"a A 1 1", "b A 2 5", "c A 30 6", "d A inf 0", "e A - 0",
		"a B 1 3", "b B 2 2", "c B 3 1")
	drawing := build(t, d, Spec{Kind: "correlation", X: "gain", Metric: "error", Facets: results.Names{"approach"}})
	for i, want := range []string{"A: ρ = 1.00 (3 cases)", "B: ρ = −1.00 (3 cases)"} {
		if got := drawing.Chart.Panels[i].Title; got != want {
			t.Errorf("the title is %q, want %q", got, want)
		}
	}
	if !strings.HasPrefix(string(drawing.CSV), "approach,signal,gain,error,cases,spearman\nA,a,1,1,3,1\n") {
		t.Errorf("the numbers are\n%s", drawing.CSV)
	}
	if !strings.Contains(drawing.Chart.Note, "Left out: 2 cases without a finite gain.") {
		t.Error(drawing.Chart.Note)
	}
}

func TestOnlyBoxesHaveNotches(t *testing.T) {
	d := index(t, "signal approach gain", "a A 0", "b A 4", "c A 8", "d A 12")
	drawing := build(t, d, Spec{Kind: "box", X: "approach", Metric: "gain", Notches: true})
	if !strings.HasSuffix(string(drawing.CSV), ",0,3,6,9,12,1.29,10.71\n") { // 6 ± 1.57·6/2
		t.Errorf("the numbers are\n%s", drawing.CSV)
	}
	if (Spec{Kind: "bar", X: "approach", Notches: true}).Check(d.Table) == nil {
		t.Error("bars take notches")
	}
}

func TestSettingsThatWereRatedSideBySideStayApart(t *testing.T) {
	table := resultstest.Table("signal approach loss order gain effort",
		"a A 0.1 1 1 20", "a A 0.1 2 2 60", "a A 0.2 1 3 10", "a A 0.2 2 4 50")
	table.Measures[1].Rated = true
	for i := range table.Rows {
		r := &table.Rows[i]
		r.SetRatings(1, []results.Rating{{Listener: "p", Trial: r.Parameters[1].String(), Score: r.Measures[1].Number}})
	}
	d, err := group.Index(table, results.Naming{})
	if err != nil {
		t.Fatal(err)
	}
	if got := string(build(t, d, Automatic(d)[0]).CSV); !strings.Contains(got, "\n1,A,1,15,") || !strings.Contains(got, "\n2,A,1,55,") {
		t.Errorf("the default boxes are\n%s", got)
	}
	var files strings.Builder
	for _, file := range csvfile.StudyFiles {
		if err := file.Records(d).Write(&files, table); err != nil {
			t.Fatal(err)
		}
	}
	for _, want := range []string{"\nA,1,1,2,15,,,10,15,20\n", "\nA,1,A,2,1,-40,"} {
		if !strings.Contains(files.String(), want) {
			t.Errorf("%q is missing from\n%s", want, &files)
		}
	}
}
