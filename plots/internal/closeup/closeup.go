// Package closeup draws one case in detail: its waveforms, spectrograms and progress.
package closeup

import (
	"image"
	"math"
	"slices"

	"audiorecon/internal/results/stats"
	"audiorecon/plots/internal/chart"
	"audiorecon/plots/internal/markup"
)

// Spectrogram gives the magnitudes of time-frequency coefficients.
type Spectrogram struct {
	Frames          int                          `json:"frames,omitempty"`
	Bins            int                          `json:"bins,omitempty"`
	Magnitude       func(bin, frame int) float64 `json:"-"`
	SecondsPerFrame float64                      `json:"seconds_per_frame,omitempty"`
	HertzPerBin     float64                      `json:"hertz_per_bin,omitempty"`
}

// Inspection is one case in detail.
type Inspection struct {
	Title          string      `json:"title,omitempty"`
	Rate           int         `json:"rate,omitempty"` // samples a second
	Reference      []float64   `json:"reference,omitempty"`
	Observed       []float64   `json:"observed,omitempty"`
	Reconstructed  []float64   `json:"reconstructed,omitempty"`
	Kept           []bool      `json:"kept,omitempty"` // which samples were observed
	Original       Spectrogram `json:"original,omitzero"`
	ObservedTF     Spectrogram `json:"observed_tf,omitzero"`
	NoCoefficients bool        `json:"no_coefficients,omitempty"` // ObservedTF is then of the observed samples
	Result         Spectrogram `json:"result,omitzero"`
	Iterations     []int       `json:"iterations,omitempty"` // at which Objective and SDR were taken
	Objective      []float64   `json:"objective,omitempty"`
	SDR            []float64   `json:"sdr,omitempty"`

	// OriginalTF is the original in the transform of ObservedTF, if that is not the transform of Original. It only sets the level of 0 dB.
	OriginalTF Spectrogram `json:"original_tf,omitzero"`
	// SpectrogramNote is printed under the figures that have spectrograms.
	SpectrogramNote string `json:"spectrogram_note,omitempty"`
}

// Chart is a figure and the name of its files.
type Chart struct {
	Name string
	*chart.Chart
}

// Charts returns the figures observation, result and, if there were iterations, convergence.
func (i Inspection) Charts(width float64) []Chart {
	i.Title = markup.Literal(i.Title)
	i.Rate = max(i.Rate, 1)
	original := newRaster(i.Original)
	observed := newRaster(i.ObservedTF)
	result := newRaster(i.Result)
	peak := original.peak()
	observedPeak := peak
	if i.OriginalTF.Magnitude != nil {
		observedPeak = newRaster(i.OriginalTF).peak()
	}
	scale := &chart.ColorScale{Axis: chart.Axis{Label: "magnitude (dB re peak)", Tight: true}}
	scale.Include(-dynamicRange, 0)
	legend := []chart.Key{{Label: "original", Style: referenceStyle}, {Label: "kept samples", Style: keptStyle}, {Label: "reconstructed", Style: resultStyle}}
	observedTitle := "observed coefficients"
	if i.NoCoefficients {
		observedTitle = "observed samples"
	}
	charts := []Chart{
		{"observation", &chart.Chart{Columns: 3, Aspect: 1, Scale: scale, Note: i.SpectrogramNote, Legend: chart.Legend{Keys: legend[:2]}, Panels: []*chart.Panel{
			i.detailPanel(false), original.panel("original", peak, scale), observed.panel(observedTitle, observedPeak, scale)}}},
		{"result", &chart.Chart{Columns: 3, Aspect: 1, Scale: scale, Note: i.SpectrogramNote, Legend: chart.Legend{Keys: legend}, Panels: []*chart.Panel{
			i.detailPanel(true), i.waveform(), result.panel("reconstructed", peak, scale)}}},
	}
	if len(i.Iterations) > 0 {
		charts = append(charts, Chart{"convergence", &chart.Chart{Columns: 2, Aspect: 0.6,
			Panels: []*chart.Panel{i.progress("objective", i.Objective), i.progress("SDR (dB)", i.SDR)}}})
		c := charts[2]
		if !slices.ContainsFunc(i.Objective, func(x float64) bool { return !math.IsNaN(x) }) { // the solver has none
			c.Panels = c.Panels[1:]
			c.Columns = 1
			c.Aspect = 0.3
		}
		if slices.ContainsFunc(slices.Concat(i.SDR, i.Objective), stats.Infinite) {
			charts[2].Note = chart.InfinityNote
		}
	}
	for _, d := range charts {
		d.Title = i.Title
		d.Width = width
	}
	return charts
}

const (
	detailSamples = 120 // few enough to tell the kept samples apart
	longestDetail = 2400
	rasterSide    = 512  // most cells of a spectrogram, and columns of a waveform
	dynamicRange  = 80.0 // dB
)

var (
	referenceStyle = chart.Style{Color: chart.Grey, Width: 0.6}
	keptStyle      = chart.Style{Color: chart.Series(1).Color, Radius: 1.2}
	resultStyle    = chart.Style{Color: chart.Series(0).Color, Width: 0.7}
)

// detail returns the samples around the largest error of the observation. If
// that is in a gap, they include both edges of the gap, or only the first edge of a long gap.
func (i Inspection) detail() (from, to int) {
	centre := len(i.Reference) / 2
	worst := 0.0
	for n := range min(len(i.Reference), len(i.Observed)) {
		if e := math.Abs(i.Reference[n] - i.Observed[n]); e > worst {
			centre, worst = n, e
		}
	}
	from, to = centre, centre
	for from > 0 && from < len(i.Kept) && !i.Kept[from] {
		from--
	}
	for to < len(i.Kept) && !i.Kept[to] {
		to++
	}
	if to-from == len(i.Kept) { // no sample was kept
		from, to = centre, centre
	}
	to = min(to, from+longestDetail)
	margin := max((detailSamples-(to-from))/2, (to-from)/4)
	return max(0, from-margin), min(len(i.Reference), to+margin)
}

func (i Inspection) detailPanel(reconstructed bool) *chart.Panel {
	p := &chart.Panel{Title: "detail", X: &chart.Axis{Label: "time (ms)"}, Y: &chart.Axis{Label: "amplitude"}}
	from, to := i.detail()
	draw := func(signal []float64, style chart.Style, onlyKept bool) {
		var xs, ys []float64
		for n := from; n < min(to, len(signal)); n++ {
			if !onlyKept || n < len(i.Kept) && i.Kept[n] {
				xs = append(xs, 1000*float64(n)/float64(i.Rate))
				ys = append(ys, signal[n])
			}
		}
		p.Line(xs, ys, style)
	}
	draw(i.Reference, referenceStyle, false)
	if reconstructed {
		draw(i.Reconstructed, resultStyle, false)
	}
	draw(i.Observed, keptStyle, true)
	return p
}

// waveform draws each column's extremes, so that no peak is lost.
func (i Inspection) waveform() *chart.Panel {
	p := &chart.Panel{Title: "whole signal", X: &chart.Axis{Label: "time (s)", Tight: true}, Y: &chart.Axis{Label: "amplitude"}}
	draw := func(signal []float64, style chart.Style) {
		var xs, ys []float64
		for from, step := 0, len(signal)/rasterSide+1; from < len(signal); from += step {
			t := float64(from) / float64(i.Rate)
			column := signal[from:min(from+step, len(signal))]
			xs = append(xs, t, t)
			ys = append(ys, slices.Min(column), slices.Max(column))
		}
		style.Width = 0.3
		p.Line(xs, ys, style)
	}
	draw(i.Reference, referenceStyle)
	draw(i.Reconstructed, resultStyle)
	return p
}

func (i Inspection) progress(name string, values []float64) *chart.Panel {
	p := &chart.Panel{X: &chart.Axis{Label: "iteration", Whole: true}, Y: &chart.Axis{Label: name}}
	var xs, ys []float64
	n := min(len(i.Iterations), len(values))
	for k := range n {
		if k%(n/(4*rasterSide)+1) == 0 || k == n-1 {
			xs = append(xs, float64(i.Iterations[k]))
			ys = append(ys, values[k])
		}
	}
	style := resultStyle
	if n < 20 {
		style.Radius = 1.5
	}
	p.Line(xs, ys, style)
	return p
}

// raster is a spectrogram reduced to printable size. A cell holds the largest
// magnitude that it covers, so that isolated coefficients stay visible.
type raster struct {
	Spectrogram
	width, height int
	cells         []float64
}

func newRaster(s Spectrogram) raster {
	if s.Magnitude == nil || s.Frames <= 0 || s.Bins <= 0 {
		return raster{}
	}
	r := raster{Spectrogram: s, width: min(s.Frames, rasterSide), height: min(s.Bins, rasterSide)}
	r.cells = make([]float64, r.width*r.height)
	for frame := range s.Frames {
		for bin := range s.Bins {
			cell := &r.cells[bin*r.height/s.Bins*r.width+frame*r.width/s.Frames]
			if m := s.Magnitude(bin, frame); m > *cell {
				*cell = m
			}
		}
	}
	return r
}

func (r raster) peak() float64 {
	peak := math.SmallestNonzeroFloat64
	for _, m := range r.cells {
		peak = max(peak, m)
	}
	return peak
}

func (r raster) panel(title string, peak float64, scale *chart.ColorScale) *chart.Panel {
	p := &chart.Panel{Title: title, X: &chart.Axis{Label: "time (s)", Tight: true}, Y: &chart.Axis{Label: "frequency (kHz)", Tight: true}}
	if r.cells == nil {
		p.Title += ": none"
		return p
	}
	// Enlarged here, as viewers would blur a small image.
	img := image.NewNRGBA(image.Rect(0, 0, rasterSide, rasterSide))
	for y := range rasterSide {
		for x := range rasterSide {
			m := r.cells[y*r.height/rasterSide*r.width+x*r.width/rasterSide]
			img.SetNRGBA(x, rasterSide-1-y, scale.At(20*math.Log10(m/peak)))
		}
	}
	p.Image(img, float64(r.Frames)*r.SecondsPerFrame, float64(r.Bins)*r.HertzPerBin/1000)
	return p
}
