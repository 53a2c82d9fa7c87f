package cli

import (
	"cmp"
	"fmt"
	"math"
	"math/cmplx"

	"audiorecon/dsp"
	"audiorecon/experiments"
	"audiorecon/plots"
)

const defaultWindowMS, minWindowMS, maxWindowMS = 32, 1, 1000

// inspectionFigures describes the figures of a case. windowMS is zero if the user gave none.
func inspectionFigures(title string, subject *experiments.Subject, o experiments.Outcome, windowMS float64) (plots.Inspection, error) {
	figures := plots.Inspection{
		Title:          title,
		Rate:           subject.Rate,
		Reference:      subject.Samples,
		Observed:       o.Observed,
		Reconstructed:  o.Reconstructed,
		Kept:           o.Kept,
		NoCoefficients: o.Coefficients == nil,
	}
	for _, point := range o.Trace {
		figures.Iterations = append(figures.Iterations, point.Iteration)
		figures.Objective = append(figures.Objective, point.Objective)
		figures.SDR = append(figures.SDR, point.SDR)
	}

	// Observed coefficients exist only in the case's own frame, and are best compared with the original's in that frame.
	display := o.Frame
	figures.SpectrogramNote = "Spectrograms use the transform of the observed coefficients."
	if o.Coefficients == nil || windowMS != 0 {
		windowMS = cmp.Or(windowMS, defaultWindowMS)
		hop := max(2, int(math.Round(windowMS/1000*float64(subject.Rate)/4)))
		design, err := dsp.Gabor(dsp.Hann, 4*hop, hop, 4*hop)
		if err != nil {
			return figures, fmt.Errorf("--window-ms: %w", err)
		}
		display = design.Frame(len(subject.Samples), 1)
		figures.SpectrogramNote = fmt.Sprintf("Spectrograms use a Hann window of %g ms.", windowMS)
	}
	analyse := func(f *dsp.Frame, x []float64) plots.Spectrogram { return spectrogram(f, f.Analyse(x), subject.Rate) }
	figures.Original = analyse(display, subject.Samples)
	figures.Result = analyse(display, o.Reconstructed)
	if o.Coefficients == nil {
		figures.ObservedTF = analyse(display, o.Observed)
		return figures, nil
	}
	figures.ObservedTF = spectrogram(o.Frame, o.Coefficients, subject.Rate)
	if display != o.Frame {
		figures.OriginalTF = analyse(o.Frame, subject.Samples)
		figures.SpectrogramNote += " The observed coefficients are shown in their own transform."
	}
	return figures, nil
}

func spectrogram(f *dsp.Frame, c []float64, rate int) plots.Spectrogram {
	binsToNyquist := f.Bins()
	if f.Complex() {
		binsToNyquist--
	}
	return plots.Spectrogram{
		Frames: f.Frames(), Bins: f.Bins(),
		Magnitude:       func(bin, frame int) float64 { return cmplx.Abs(f.At(c, bin, frame)) },
		SecondsPerFrame: float64(f.Domain().Len()/f.Frames()) / float64(rate),
		HertzPerBin:     float64(rate) / 2 / float64(binsToNyquist),
	}
}
