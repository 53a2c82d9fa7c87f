package metric

import (
	"errors"
	"math"

	"gonum.org/v1/gonum/stat"

	"audiorecon/dsp"
	"audiorecon/internal/results"
)

var logSpectralDistance = Metric{
	Column: results.Column{
		Name: "lsd", Label: "LSD", Unit: "dB", Better: results.LowerIsBetter,
		Range: &results.Range{Min: 0, Max: math.Inf(1)},
		Note:  "LSD uses 32 ms frames and a floor of −60 dB, and cannot be compared between sample rates.",
	},
	Help:    "Log-spectral distance",
	Compute: computeLSD,
}

var referenceSpectrogram = &analysis[powerSpectrogram]{newPowerSpectrogram}

// computeLSD is the mean over frames of the root mean square of 10·log₁₀(max(P, δ)/max(Q, δ)) over bins.
func computeLSD(in Input) (float64, error) {
	P, err := referenceSpectrogram.of(in.Reference)
	if err != nil {
		return 0, err
	}
	Q, err := newPowerSpectrogram(in.Test, in.Reference.Rate)
	if err != nil {
		return 0, err
	}
	δ := 1e-6 * stat.Mean(P.power, nil)
	if δ == 0 {
		return 0, Undefined{Reason: errors.New("the original is silent in every frame"), SilentReference: true}
	}
	sum := 0.0
	frames := len(P.power) / P.bins
	for m := range frames {
		squares := 0.0
		for i := m * P.bins; i < (m+1)*P.bins; i++ {
			D := 10 * math.Log10(max(P.power[i], δ)/max(Q.power[i], δ))
			squares += D * D
		}
		sum += math.Sqrt(squares / float64(P.bins))
	}
	return sum / float64(frames), nil
}

// A powerSpectrogram has |DFT|² of each Hann-windowed frame that lies wholly inside the signal, frame by frame.
type powerSpectrogram struct {
	power []float64
	bins  int
}

func newPowerSpectrogram(x []float64, rate int) (powerSpectrogram, error) {
	hop := max(1, int(math.Round(0.016*float64(rate))))
	if len(x) < 2*hop {
		return powerSpectrogram{}, Undefined{Reason: errors.New("the signal is shorter than one frame of 32 ms")}
	}
	design, err := dsp.LooseGabor(dsp.Hann, 2*hop, hop, 2*hop)
	if err != nil {
		return powerSpectrogram{}, err
	}
	frame := design.Frame(len(x), 1)
	coefficients := frame.Analyse(x)
	s := powerSpectrogram{bins: frame.Bins()}
	// Frame n is centred on sample n·hop.
	for n := 1; (n+1)*hop <= len(x); n++ {
		for bin := range s.bins {
			c := frame.At(coefficients, bin, n)
			s.power = append(s.power, real(c)*real(c)+imag(c)*imag(c))
		}
	}
	return s, nil
}
