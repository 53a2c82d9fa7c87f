package publish

import (
	"math"
	"slices"
	"strings"

	"audiorecon/experiments"
	"audiorecon/harness/internal/columns"
	"audiorecon/harness/internal/config"
	"audiorecon/harness/internal/journal"
	"audiorecon/harness/internal/study"
	"audiorecon/internal/metric"
	"audiorecon/internal/results"
	"audiorecon/plots"
)

// A tabulator makes the table of a plan's results.
type tabulator struct{ *study.Plan }

// Table returns the stored cases of the plan, in plan order.
func (f Folder) Table() *results.Table {
	return tabulator{f.Plan}.table(func(i int) (journal.Record, bool) { return f.Result(f.Stored, i) })
}

// Preview returns the warnings that drawing the finished study will give.
func Preview(plan *study.Plan) (plots.Output, error) {
	p := tabulator{plan}
	names := p.storedNames()
	placeholders := map[*config.Variant]journal.Record{}
	return p.Config.Request().Preview(p.table(func(i int) (journal.Record, bool) {
		_, v := p.Case(i)
		if _, made := placeholders[v]; !made {
			placeholders[v] = p.placeholder(v, names)
		}
		return placeholders[v], true
	}))
}

// placeholder is a record with the value 1 for each measure that the variant's cases will have.
func (p tabulator) placeholder(v *config.Variant, storedNames map[string]string) journal.Record {
	record := journal.Record{Measures: map[string]journal.Float{}}
	for _, storedName := range storedNames {
		record.Measures[storedName] = 1
	}
	for _, m := range experiments.Measures() {
		if !m.Expected(v.Setting) {
			delete(record.Measures, m.Name)
		}
	}
	if every := p.Config.Trace; every > 0 {
		record.Traces = map[int][]journal.Point{every: {{journal.Float(every), 1, 1, 1}}}
	}
	return record
}

// storedNames maps each measure that is wanted to its name in the journal.
func (p tabulator) storedNames() map[string]string {
	names := map[string]string{}
	for _, m := range metric.All {
		if m.IsRequested(p.Config.Metrics) {
			names[m.Name] = m.Name
		}
	}
	for _, name := range p.Config.Metrics {
		names[name] = p.StoredName(name)
	}
	return names
}

// table has a row for each way in which the config asks for a case that has a result.
// Its grid has the points of all cases, with a result or not.
func (p tabulator) table(result func(i int) (record journal.Record, done bool)) *results.Table {
	layout := p.Config.Layout()
	t := layout.Table()
	t.Planned = p.Len()
	for _, c := range t.Parameters {
		if order := p.Config.Order(c.Name); order != nil {
			t.Order[c.Name] = order
		}
	}
	names := p.storedNames()
	var points []results.GridPoint
	rowsOf := map[*config.Variant][]results.Row{} // without signals and measures
	for i := range p.Len() {
		signal, v := p.Case(i)
		if rowsOf[v] == nil {
			for n, asked := range v.Asked {
				row := layout.Row(columns.Point{Method: v.Method.Name, Options: v.Options, Setting: v.Setting, Asked: asked, Rate: signal.Rate})
				row.Repeat = n > 0
				rowsOf[v] = append(rowsOf[v], row)
				points = append(points, results.GridPoint{Computed: row.Parameters, Asked: row.Asked})
			}
		}
		record, done := result(i)
		if !done {
			continue
		}
		trace := p.tracePoints(record, i)
		for _, row := range rowsOf[v] {
			row.Signal = signal.Name
			row.Synthetic = strings.HasPrefix(signal.Name, "builtin:")
			row.Trace = trace
			row.Measures = p.measureCells(t.Measures, names, record, i, trace)
			t.Rows = append(t.Rows, row)
		}
	}
	t.Grid = results.NewGrid(t.Parameters, points)
	return t
}

// measureCells returns case i's value of each of the columns.
func (p tabulator) measureCells(measureColumns []results.Column, storedNames map[string]string, record journal.Record, i int, trace []results.TracePoint) []results.Value {
	signal, v := p.Case(i)
	rates := v.Rates(signal.Rate)
	peakSDR, peakIteration := math.NaN(), math.NaN()
	if p.Config.Trace > 0 {
		peakSDR, peakIteration = peak(trace, storedMeasure(record, storedNames[results.TraceMetrics[0].Name]))
	}
	var audioPaths [3]string
	if len(record.Audio) > 0 && p.Config.KeepAudio {
		paths := p.AudioPathsBeside(i, record.Audio[0])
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
			cells[j] = results.Number(storedMeasure(record, storedNames[c.Name]))
		}
	}
	return cells
}

// Measure returns the named cell of case i's record, as in the Table. It is NaN if there is no such number.
func Measure(plan *study.Plan, record journal.Record, i int, name string) float64 {
	p := tabulator{plan}
	cells := p.measureCells([]results.Column{{Name: name}}, p.storedNames(), record, i, p.tracePoints(record, i))
	return cells[0].Float()
}

func storedMeasure(record journal.Record, storedName string) float64 {
	if x, ok := record.Measures[storedName]; ok {
		return float64(x)
	}
	return math.NaN()
}

func (p tabulator) tracePoints(record journal.Record, i int) (trace []results.TracePoint) {
	points, _ := p.Trace(record, i)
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
