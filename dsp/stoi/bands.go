package stoi

import (
	"math"
	"slices"
	"sync"

	"gonum.org/v1/gonum/floats"

	"audiorecon/dsp/internal/fft"
	"audiorecon/dsp/internal/kernel"
)

// The analysis at 10 kHz.
const (
	frameLength = 256
	hop         = 128
	fftLength   = 512
	bands       = 15
)

// bandEdges are the bins that are nearest to the edges of the third-octave bands, 150·2^((2b − 1)/6) Hz.
var bandEdges = [bands + 1]int{7, 9, 11, 14, 17, 22, 27, 34, 43, 55, 69, 87, 109, 138, 174, 219}

// window is a Hann window without its two zeros.
var window = func() []float64 {
	w := make([]float64, frameLength)
	for j := range w {
		w[j] = (1 - math.Cos(2*math.Pi*float64(j+1)/(frameLength+1))) / 2
	}
	return w
}()

// frameCount leaves out a frame that ends on the last sample, as the authors' code does.
func frameCount(x []float64) int { return max(0, (len(x)-frameLength+hop-1)/hop) }

// windowed writes frame m of x to dst.
func windowed(dst, x []float64, m int) {
	floats.MulTo(dst[:frameLength], x[m*hop:][:frameLength], window)
}

// soundingFrames lists the frames that are within 40 dB of the loudest.
func soundingFrames(x []float64) []int {
	norms := make([]float64, frameCount(x))
	if len(norms) == 0 {
		return nil
	}
	frame := make([]float64, frameLength)
	for m := range norms {
		windowed(frame, x, m)
		norms[m] = norm(frame) + ε
	}
	threshold := slices.Max(norms) / 100
	var sounding []int
	for m := range norms {
		if norms[m] > threshold {
			sounding = append(sounding, m)
		}
	}
	return sounding
}

// joinFrames overlap-adds some windowed frames of x, one after another.
func joinFrames(x []float64, frames []int) []float64 {
	joined := make([]float64, (len(frames)+1)*hop)
	frame := make([]float64, frameLength)
	for i, m := range frames {
		windowed(frame, x, m)
		floats.Add(joined[i*hop:][:frameLength], frame)
	}
	return joined
}

// envelopes has the magnitude in each band, frame by frame.
type envelopes [bands][]float64

var sharedPlan = sync.OnceValue(func() fft.Plan { return fft.New(fftLength) })

func bandEnvelopes(x []float64) envelopes {
	var e envelopes
	for band := range bands {
		e[band] = make([]float64, frameCount(x))
	}
	plan := sharedPlan().Clone()
	frame := make([]float64, fftLength)
	spectrum := make([]float64, plan.RowLength())
	for m := range frameCount(x) {
		windowed(frame, x, m)
		clear(frame[frameLength:])
		plan.Forward(spectrum, frame)
		for band := range bands {
			energy := 0.0
			for bin := bandEdges[band]; bin < bandEdges[band+1]; bin++ {
				re := spectrum[plan.Index(bin)]
				im := spectrum[plan.Index(bin)+kernel.Lanes]
				energy += re*re + im*im
			}
			e[band][m] = math.Sqrt(energy)
		}
	}
	return e
}
