package metric

import (
	"audiorecon/dsp"
	"audiorecon/internal/results"
)

var odg = Metric{
	Column: results.Column{
		Name: "odg", Label: "ODG", Better: results.HigherIsBetter,
		Range:   &results.Range{Min: -4, Max: 0},
		Note:    "ODG is an open approximation of PEMO-Q.",
		Details: "Its mean error against the authors' grades is about 0.07, and it is weakest from −3 to −1.",
	},
	Help:    "Objective difference grade from −4 to 0, by an open approximation of PEMO-Q",
	Default: true,
	Check:   dsp.CheckGradable,
	Accuracy: "The ODG is an open approximation of PEMO-Q. On the paper's one-second excerpts it differs\n" +
		"from the authors' grades by about 0.07 on average, and most between −3 and −1.",
	Compute: func(in Input) (float64, error) {
		grader, err := odgGrader.of(in.Reference)
		if err != nil {
			return 0, err
		}
		return grader.Grade(in.Test)
	},
}

var odgGrader = &analysis[*dsp.Grader]{dsp.NewGrader}
