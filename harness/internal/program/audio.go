package program

import (
	"errors"
	"fmt"
	"io"
	"path/filepath"

	"audiorecon/data"
)

// ReadMono reads a reconstruction from an audio file, which must be undamaged
// and have one channel at the given rate.
func ReadMono(path string, rate int) (x []float64, err error) {
	r, err := data.Open(path)
	if err != nil {
		return nil, err
	}
	defer func() { _ = r.Close() }() // only read
	name := filepath.Base(path)
	if r.Channels != 1 || r.Rate != rate {
		return nil, fmt.Errorf("%s has %d channels at %d Hz, and must have one at %d Hz", name, r.Channels, r.Rate, rate)
	}
	buffer := make([]float64, 1<<14)
	for len(x) <= data.MaxSamples {
		n, err := r.Read(buffer)
		if errors.Is(err, io.EOF) {
			break
		}
		if err != nil {
			return nil, err
		}
		x = append(x, buffer[:n]...)
	}
	if warnings := r.Warnings(); len(warnings) > 0 {
		return nil, errors.New(warnings[0])
	}
	return x, nil
}
