package cli

import (
	"errors"
	"fmt"
	"io"
	"slices"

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
