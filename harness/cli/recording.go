package cli

import (
	"errors"
	"fmt"
	"io"
	"math"
	"math/bits"
	"math/cmplx"
	"slices"

	"gonum.org/v1/gonum/dsp/fourier"
	"gonum.org/v1/gonum/floats"

	"audiorecon/data"
)

type recording struct {
	path     string
	rate     int
	channels [][]float64
}

// maxScored bounds the samples of a file, over all channels: 25 minutes of CD audio.
const maxScored = 4 * data.MaxSamples

func (a *app) readWhole(path string) (recording, error) {
	r, err := data.Open(path)
	if err != nil {
		return recording{}, err
	}
	defer func() { _ = r.Close() }() // only read
	whole := recording{path, r.Rate, make([][]float64, r.Channels)}
	buffer := make([]float64, 1024*r.Channels)
	for {
		if max(r.Frames, int64(len(whole.channels[0])))*int64(r.Channels) > maxScored {
			return recording{}, fmt.Errorf("%s is past the limit of %d samples for scoring; cut it shorter", path, maxScored)
		}
		frames, err := r.Read(buffer)
		if errors.Is(err, io.EOF) {
			a.warnAll(r.Warnings())
			return whole, nil
		} else if err != nil {
			return recording{}, err
		}
		for i, v := range buffer[:frames*r.Channels] {
			whole.channels[i%r.Channels] = append(whole.channels[i%r.Channels], v)
		}
	}
}

func (r recording) length() int { return len(r.channels[0]) }

func (r recording) mix() []float64 {
	sum := make([]float64, r.length())
	for _, x := range r.channels {
		floats.Add(sum, x)
	}
	return sum
}

// cut returns n samples from the given one.
func (r recording) cut(from, n int) recording {
	r.channels = slices.Clone(r.channels)
	for c, x := range r.channels {
		r.channels[c] = x[from : from+n]
	}
	return r
}

// common returns what both hold, given that test is so many samples late.
func (r recording) common(test recording, delay int) (recording, recording) {
	from := max(0, -delay)
	n := min(r.length()-from, test.length()-from-delay)
	return r.cut(from, n), test.cut(from+delay, n)
}

// delay returns how many samples late test is, up to two seconds either way.
// It is 0 unless a shift fits clearly better.
func (r recording) delay(test recording) int {
	const probeLength = 1 << 17
	x, y := r.mix(), test.mix()
	reach := min(2*r.rate, 1<<19, min(len(x), len(y))/2)
	n := min(len(x), probeLength)
	loudest := floats.MaxIdx(x)
	start := min(max(0, loudest-n/2), len(x)-n)
	size := 1 << bits.Len(uint(n+2*reach))
	probe, around := make([]float64, size), make([]float64, size)
	copy(probe, x[start:start+n])
	copy(around[max(0, reach-start):n+2*reach], y[min(len(y), max(0, start-reach)):])

	energies := make([]float64, size+1) // running sums
	for i, v := range around {
		energies[i+1] = energies[i] + v*v
	}
	fft := fourier.NewFFT(size)
	spectrum := fft.Coefficients(nil, around)
	for k, c := range fft.Coefficients(nil, probe) {
		spectrum[k] *= cmplx.Conj(c) / complex(float64(size), 0)
	}
	products := fft.Sequence(nil, spectrum)
	own := floats.Dot(probe, probe)
	// misfit is the share of the probe that no gain on the shifted test explains.
	misfit := func(delay int) float64 {
		product := max(0, products[reach+delay])
		energy := energies[reach+delay+n] - energies[reach+delay]
		return 1 - product*product/(own*math.Max(energy, 1e-6*own)) + 1e-9
	}
	best := 0
	for delay := -reach; delay <= reach; delay++ {
		if misfit(delay) < misfit(best) {
			best = delay
		}
	}
	if misfit(best) < 0.7*misfit(0) {
		return best
	}
	return 0
}
