package detect

import (
	"iter"
	"math"
	"math/cmplx"
	"slices"

	"gonum.org/v1/gonum/dsp/fourier"
	"gonum.org/v1/gonum/dsp/window"
	"gonum.org/v1/gonum/floats"
)

// A Dropout is the lost samples Start ≤ i < End.
type Dropout struct {
	Start, End int
	// Held is set if the samples repeat the last good one. Otherwise they are silent.
	Held bool
}

const (
	minDropoutSamples = 8
	// A run under this length occurs by chance in quiet or dithered sound, so it needs more evidence.
	shortRun = 3 * minDropoutSamples
	// A longer run is more likely an edit, and could not be filled well.
	maxDropoutSeconds = 0.08
	// minSimilarity is required of the spectra on the two sides of a drop-out.
	minSimilarity = 0.5
	// minEdge is the least jump at one of the edges of a drop-out, relative to the level of the sound.
	minEdge = 0.05
	// minLevelToNoise is the least ratio of a sound's level to the quantization step and to the
	// noise in a silent drop-out. In quieter sound, a silence can occur by chance.
	minLevelToNoise = 16
)

// Dropouts returns the runs of silent or held samples that interrupt a sound, in order. They
// may carry faint noise, such as dither. The rate is in Hz.
func Dropouts(x []float64, rate int) []Dropout {
	runs := flatRuns(x)
	found := silentDropouts(x, runs, rate)
	for _, held := range heldDropouts(x, runs, rate) {
		if !slices.ContainsFunc(found, held.overlaps) {
			found = append(found, held)
		}
	}
	slices.SortFunc(found, func(a, b Dropout) int { return a.Start - b.Start })
	return found
}

func (d Dropout) overlaps(other Dropout) bool { return d.Start < other.End && other.Start < d.End }

// contextLength is the number of samples that are examined on each side of a run.
func contextLength(rate int) int { return max(32, rate/50) }

// isCandidate reports whether a run has the length of a drop-out, and a context within the samples.
func isCandidate(start, end, samples, rate int) bool {
	context := contextLength(rate)
	return end-start >= minDropoutSamples && float64(end-start) <= maxDropoutSeconds*float64(rate) && start >= context && end+context <= samples
}

// silentDropouts returns the drop-outs of exact zeros, and those among the flat runs that are near zero.
func silentDropouts(x []float64, runs []flatRun, rate int) (found []Dropout) {
	context := contextLength(rate)
	interrupts := func(start, end int, noise float64) bool {
		return isCandidate(start, end, len(x), rate) && silenceInterruptsSound(x[start-context:start], x[end:end+context], noise)
	}
	var noisy []Dropout
	noise := 0.0 // the largest in any drop-out
	for _, r := range runs {
		if r.magnitude() == 0 {
			continue
		}
		noisy = append(noisy, Dropout{Start: r.start, End: r.end})
		if interrupts(r.start, r.end, r.magnitude()) && !r.amongFlatSamples(x[r.start-context:r.start], x[r.end:r.end+context]) {
			found = append(found, Dropout{Start: r.start, End: r.end})
			noise = max(noise, r.magnitude())
		}
	}
	accepted := found
	step := smallestStep(x)
	for zeros := range silences(x, 0) {
		// Dither leaves short runs of zeros within a noisy run, which has been judged as a whole.
		judged := accepted
		hiddenNoise := 0.0
		if zeros.End-zeros.Start < shortRun {
			judged = noisy
			hiddenNoise = step
		}
		if interrupts(zeros.Start, zeros.End, hiddenNoise) && !slices.ContainsFunc(judged, zeros.overlaps) {
			found = append(found, zeros)
		}
	}

	// Synthetic speech and gated recordings change abruptly between sound and silence. If
	// such pauses are common, a drop-out needs nearly the same spectrum on both sides.
	pauses := 0
	for s := range silences(x, noise) {
		if s.End-s.Start > context/4 && s.Start >= context && s.End+context <= len(x) && !slices.ContainsFunc(found, s.overlaps) {
			pauses++
		}
	}
	required := minSimilarity
	if pauses >= len(found) {
		required = 0.92
	}
	return slices.DeleteFunc(found, func(d Dropout) bool {
		return spectralSimilarity(x[d.Start-context:d.Start], x[d.End:d.End+context]) < required
	})
}

// silences yields the runs of samples whose magnitude is at most noise.
func silences(x []float64, noise float64) iter.Seq[Dropout] {
	return func(yield func(Dropout) bool) {
		for start := 0; start < len(x); start++ {
			end := start
			for end < len(x) && math.Abs(x[end]) <= noise {
				end++
			}
			if end > start && !yield(Dropout{Start: start, End: end}) {
				return
			}
			start = end
		}
	}
}

// silenceInterruptsSound distinguishes a drop-out from a pause, a fade or a noise gate.
// noise is the largest magnitude in the silence.
func silenceInterruptsSound(before, after []float64, noise float64) bool {
	n := len(before)
	level := max(rms(before), rms(after))
	step := level
	silent := 0
	for _, v := range slices.Concat(before, after) {
		if math.Abs(v) <= noise {
			silent++
		}
		if math.Abs(v) > 3*noise {
			step = min(step, math.Abs(v))
		}
	}
	step = max(step, noise)
	edge := max(rms(before[n-2:]), rms(after[:2]))
	abrupt := edge > max(minEdge*level, minJumpSteps*step)
	return keepsLevel(before, after) && abrupt && level > minLevelToNoise*step && silent < n/2
}

// keepsLevel reports whether the sound has a similar level on both sides of a run, up to both of its edges.
func keepsLevel(before, after []float64) bool {
	const maxRatio = 4
	n := len(before)
	quietest := min(rms(before), rms(after), rms(before[n-n/6:]), rms(after[:n/6]))
	return quietest*maxRatio > max(rms(before), rms(after))
}

// spectralSimilarity is the cosine of the angle between two magnitude spectra.
func spectralSimilarity(a, b []float64) float64 {
	spectrum := func(x []float64) (magnitudes []float64) {
		for _, c := range fourier.NewFFT(len(x)).Coefficients(nil, window.Hann(slices.Clone(x))) {
			magnitudes = append(magnitudes, cmplx.Abs(c))
		}
		return magnitudes
	}
	p, q := spectrum(a), spectrum(b)
	return floats.Dot(p, q) / floats.Norm(p, 2) / floats.Norm(q, 2)
}

func rms(x []float64) float64 { return floats.Norm(x, 2) / math.Sqrt(float64(len(x))) }
