package pgf

import (
	"strings"
	"testing"

	"audiorecon/plots/internal/chart"
)

func TestSourceHasTheDataTheStylesAndEscapedText(t *testing.T) {
	panel := &chart.Panel{Title: `50% {of} \all`, X: &chart.Axis{Log: true, Limits: &[2]float64{1, 100}}, Y: &chart.Axis{Label: "p_{T}"}}
	panel.Line([]float64{1, 10}, []float64{-2, 3.5}, chart.Series(1))
	panel.Whisker(10, 3, 4, chart.Grey)
	panel.Box(2, 0, 3, 1, chart.Series(1))
	c := &chart.Chart{Width: 84, Aspect: 0.6, Columns: 1, Panels: []*chart.Panel{panel},
		Legend: chart.Legend{Keys: []chart.Key{{Label: "a&b", Style: chart.Series(1)}}}}
	source := string(Source(c.Layout()))
	for _, want := range []string{
		"coordinates {(1,-2) (10,3.5)}", "coordinates {(10,3) (10,4)}", "(axis cs:2,0) -- (axis cs:3,0) -- (axis cs:3,1) -- (axis cs:2,1) -- cycle",
		"xmin=1, xmax=100", "xmode=log", "{RGB}{213,94,0}", "dash pattern=on 4bp off 1.6bp", "mark=square*", "Lines[angle=45",
		`title={50\% \{of\} \textbackslash{}all}`, `\textit{p}\textsubscript{T}`, `\addlegendentry{a\&b}`,
	} {
		if !strings.Contains(source, want) {
			t.Errorf("%q is missing from\n%s", want, source)
		}
	}
}

func TestASingleTickLabelKeepsItsBraces(t *testing.T) {
	panel := &chart.Panel{X: &chart.Axis{Categories: []string{"A, b --- c"}}, Y: &chart.Axis{}}
	source := string(Source((&chart.Chart{Width: 84, Aspect: 0.6, Columns: 1, Panels: []*chart.Panel{panel}}).Layout()))
	if !strings.Contains(source, "xticklabels={{A, b -{}-{}- c},}") {
		t.Error(source)
	}
}

func TestWhiskersThatStandSideBySideKeepTheirCoordinates(t *testing.T) {
	panel := &chart.Panel{X: &chart.Axis{}, Y: &chart.Axis{}}
	panel.PointWhisker(5, 2, 1, 3, chart.Grey)
	panel.PointWhisker(5, 3, 2, 4, chart.Grey)
	source := string(Source((&chart.Chart{Width: 84, Aspect: 0.6, Columns: 1, Panels: []*chart.Panel{panel}}).Layout()))
	for _, want := range []string{"xshift=-1.2bp, mark=-", "coordinates {(5,1) (5,3)}", "(axis cs:5,3) -- ([xshift=1.2bp]axis cs:5,3)"} {
		if !strings.Contains(source, want) {
			t.Errorf("%q is missing from\n%s", want, source)
		}
	}
}

func TestAWhiskerOnTheEdgeIsClippedOnlyIfItIsTooLong(t *testing.T) {
	for high, want := range map[float64]bool{2: true, 9: false} {
		panel := &chart.Panel{X: &chart.Axis{Limits: &[2]float64{0, 5}}, Y: &chart.Axis{Limits: &[2]float64{0, 5}}}
		panel.Whisker(5, 1, high, chart.Grey)
		source := string(Source((&chart.Chart{Width: 84, Aspect: 0.6, Columns: 1, Panels: []*chart.Panel{panel}}).Layout()))
		if strings.Contains(source, "clip=false") != want {
			t.Error(source)
		}
	}
}
