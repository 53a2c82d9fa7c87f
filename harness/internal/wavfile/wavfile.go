// Package wavfile writes the mono audio of a study.
package wavfile

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"audiorecon/data"
	"audiorecon/internal/atomicfile"
)

// Write stores x unscaled, in single precision.
func Write(path string, x []float64, rate int) error {
	wav, err := data.EncodeWAV(x, rate, data.Float32)
	if err != nil {
		return err
	}
	return atomicfile.Write(path, wav)
}

// EncodeAtOneGain makes 16-bit files for listening. If one would clip, all are attenuated alike.
func EncodeAtOneGain(signals [][]float64, rate int) ([][]byte, error) {
	peak := 1.0
	for _, x := range signals {
		peak = max(peak, floats.Norm(x, math.Inf(1)))
	}
	var wavs [][]byte
	for _, x := range signals {
		wav, err := data.EncodeWAV(floats.ScaleTo(make([]float64, len(x)), 1/peak, x), rate, data.PCM16)
		if err != nil {
			return nil, err
		}
		wavs = append(wavs, wav)
	}
	return wavs, nil
}
