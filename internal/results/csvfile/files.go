package csvfile

import (
	"slices"

	"audiorecon/internal/results"
	"audiorecon/internal/results/group"
)

// A File is one of the CSV files of an output folder.
type File struct {
	Name string
	// Applies reports whether a table has anything for the file.
	Applies func(*results.Table) bool
	Records func(*group.Data) Records
}

// StudyFiles lists them all.
var StudyFiles = []File{
	{"results.csv", always, func(d *group.Data) Records { return Results(d.Table) }},
	{"summary.csv", always, Summary},
	{"traces.csv", hasTraces, func(d *group.Data) Records { return Traces(d.Table) }},
	{"ratings-by-listener.csv", hasRatings, ratingsByListener},
	{"ratings-by-method.csv", hasRatings, ratingsByMethod},
	{"ratings-paired-tests.csv", hasRatings, ratingPairs},
}

func always(*results.Table) bool { return true }

func hasTraces(t *results.Table) bool {
	return slices.ContainsFunc(t.Rows, func(r results.Row) bool { return r.Trace != nil })
}

func hasRatings(t *results.Table) bool {
	return slices.ContainsFunc(t.Rows, func(r results.Row) bool { return r.Ratings != nil })
}
