package publish

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"audiorecon/experiments"
	"audiorecon/harness/internal/columns"
	"audiorecon/harness/internal/config"
	"audiorecon/harness/internal/journal"
	"audiorecon/harness/internal/study"
	"audiorecon/harness/internal/study/quoted"
	"audiorecon/internal/metric"
	"audiorecon/internal/results"
	"audiorecon/plots"
)

// A tabulator makes the table of a plan's results.
type tabulator struct {
	*study.Plan
	layout     columns.Layout
	table      *results.Table
	attributes [][]results.Value // parallel to Signals
	// points has the whole grid, with a result or not.
	points []results.GridPoint
	// storedNames maps each measure that is wanted to its name in the journal.
	storedNames map[string]string
	// unusedQuotes counts the quoted scores that the study computes itself, by measure and file.
	unusedQuotes map[string]int
}

func newTabulator(p *study.Plan) *tabulator {
	t := &tabulator{Plan: p, layout: p.Config.Layout(), storedNames: map[string]string{}, unusedQuotes: map[string]int{}}
	for _, m := range metric.All {
		if m.IsRequested(p.Config.Metrics) {
			t.storedNames[m.Name] = m.Name
		}
	}
	for _, name := range p.Config.Metrics {
		t.storedNames[name] = p.StoredName(name)
	}
	return t
}

// Table returns the stored cases of the plan in its order, and then the quoted ones.
func (f Folder) Table() (table *results.Table, warnings []string, err error) {
	return newTabulator(f.Plan).tabulate(func(i int) (journal.Record, bool) { return f.Result(f.Stored, i) })
}

// Preview returns the warnings that drawing the finished study will give.
func Preview(p *study.Plan) (plots.Output, error) {
	t := newTabulator(p)
	placeholders := map[*config.Variant]journal.Record{}
	table, warnings, err := t.tabulate(func(i int) (journal.Record, bool) {
		v := p.Variant(i)
		if _, made := placeholders[v]; !made {
			placeholders[v] = t.placeholder(v)
		}
		return placeholders[v], true
	})
	if err != nil {
		return plots.Output{}, err
	}
	output, err := resolveFilters(p.Config.Request(), table, p.Signals).Preview(table)
	output.Warnings = append(warnings, output.Warnings...)
	return output, err
}

// placeholder is a record with the value 1 for each measure that the variant's cases will have.
func (t *tabulator) placeholder(v *config.Variant) journal.Record {
	record := journal.Record{Measures: map[string]journal.Float{}}
	for _, storedName := range t.storedNames {
		record.Measures[storedName] = 1
	}
	for _, m := range experiments.Measures() {
		if !m.Expected(v.Setting) {
			delete(record.Measures, m.Name)
		}
	}
	if every := t.Config.Trace; every > 0 {
		record.Traces = map[int][]journal.Point{every: {{journal.Float(every), 1, 1, 1}}}
	}
	return record
}

// tabulate makes a row for each way in which the config asks for a case that has a result.
func (t *tabulator) tabulate(result func(i int) (record journal.Record, done bool)) (*results.Table, []string, error) {
	quotes, err := quoted.Match(t.Plan)
	if err != nil {
		return nil, nil, err
	}
	if err := quotes.AddRatings(t.Plan); err != nil {
		return nil, nil, err
	}
	// A case without a method would be counted under every quoted one, so it gets the study's name.
	defaultMethod := ""
	if len(quotes.Additions) > 0 && len(t.layout.Methods) == 0 {
		defaultMethod = t.Config.Name
		t.layout.Methods = []string{defaultMethod}
	}
	t.layout.Attributes, t.attributes = t.SignalAttributes()
	t.table = t.layout.Table()
	t.table.Planned = t.Len()
	for _, c := range t.table.Parameters {
		if order := t.Config.Order(c.Name); order != nil {
			t.table.Order[c.Name] = order
		}
	}
	rowsOf := map[*config.Variant][]results.Row{}
	unstoredRatings := 0
	for i := range t.Len() {
		signal, v := t.Case(i)
		if rowsOf[v] == nil {
			rowsOf[v] = t.variantRows(v, cmp.Or(v.Method.Name, defaultMethod), signal.Rate)
		}
		record, done := result(i)
		if !done {
			unstoredRatings += len(quotes.RatingsOfCase[i])
			continue
		}
		trace := t.tracePoints(record, i)
		for _, row := range rowsOf[v] {
			row.Trace = trace
			row.Measures = t.measureCells(t.table.Measures, record, i, trace)
			t.quote(&row, quotes.OfCase[i])
			t.rate(&row, quotes.RatingsOfCase[i])
			t.addRow(row, i)
		}
	}
	t.addQuotedMethods(quotes.Additions)
	t.table.Grid = results.NewGrid(t.table.Parameters, t.points)
	return t.table, slices.Concat(quotes.Warnings, t.unusedQuoteWarnings(), unstoredRatingWarnings(unstoredRatings)), nil
}

// variantRows returns the variant's rows without their signals and measures, and adds them to the grid.
func (t *tabulator) variantRows(v *config.Variant, method string, rate int) []results.Row {
	var rows []results.Row
	for n, asked := range v.Asked {
		row := t.layout.Row(columns.Point{Method: method, Options: v.Options, Setting: v.Setting, Asked: asked, Rate: rate})
		row.Repeat = n > 0
		rows = append(rows, row)
		t.points = append(t.points, results.GridPoint{Computed: row.Parameters, Asked: row.Asked})
	}
	return rows
}

// addRow gives a row the signal of case i, and adds it to the table.
func (t *tabulator) addRow(row results.Row, i int) {
	n := t.SignalIndex(i)
	row.Signal = t.Signals[n].Name
	row.Synthetic = strings.HasPrefix(row.Signal, "builtin:")
	row.Attributes = t.attributes[n]
	t.table.Rows = append(t.table.Rows, row)
}

// measureCells returns case i's value of each of the columns.
func (t *tabulator) measureCells(measureColumns []results.Column, record journal.Record, i int, trace []results.TracePoint) []results.Value {
	signal, v := t.Case(i)
	rates := v.Rates(signal.Rate)
	peakSDR, peakIteration := math.NaN(), math.NaN()
	if t.Config.Trace > 0 {
		peakSDR, peakIteration = peak(trace, record.Measure(t.storedNames[results.TraceMetrics[0].Name]))
	}
	var audioPaths [3]string
	if len(record.Audio) > 0 && t.Config.KeepAudio {
		paths := t.StoredAudioPaths(i, record)
		audioPaths = [3]string{paths.Reconstructed, paths.Observed, paths.Original}
	}
	cells := make([]results.Value, len(measureColumns))
	for j, c := range measureColumns {
		switch {
		case c.Path:
			cells[j] = results.Word(audioPaths[slices.Index(columns.Audio, c.Name)])
		case c.Name == columns.BitRate.Name:
			cells[j] = results.Number(rates.Time + rates.Transform)
		case c.Name == columns.BitRateWithPositions.Name:
			cells[j] = results.Number(rates.Time + rates.Transform + rates.Positions)
		case c.Name == columns.Stop.Name:
			cells[j] = results.Word(record.Stop)
		case c.Name == columns.PeakSDR.Name:
			cells[j] = results.Number(peakSDR)
		case c.Name == columns.PeakIteration.Name:
			cells[j] = results.Number(peakIteration)
		default:
			cells[j] = results.Number(record.Measure(t.storedNames[c.Name]))
		}
	}
	return cells
}

// Measure returns the named cell of case i's record, as in the Table. It is NaN if there is no such number.
func Measure(plan *study.Plan, record journal.Record, i int, name string) float64 {
	t := newTabulator(plan)
	cells := t.measureCells([]results.Column{{Name: name}}, record, i, t.tracePoints(record, i))
	return cells[0].Float()
}

func (t *tabulator) tracePoints(record journal.Record, i int) (trace []results.TracePoint) {
	points, _ := t.Trace(record, i)
	for _, x := range points {
		trace = append(trace, results.TracePoint{Iteration: int(x[0]), Seconds: float64(x[1]), SDR: float64(x[2]), Objective: float64(x[3])})
	}
	return trace
}

// peak returns the trace's best point. A solver that does not iterate has only its final SDR, at no iteration.
func peak(trace []results.TracePoint, finalSDR float64) (sdr, iteration float64) {
	if len(trace) == 0 {
		return finalSDR, math.NaN()
	}
	best := trace[0]
	for _, point := range trace {
		if math.IsNaN(point.SDR) { // see journal.Outdated
			return math.NaN(), math.NaN()
		}
		if point.SDR > best.SDR {
			best = point
		}
	}
	return best.SDR, float64(best.Iteration)
}
