package data

import (
	"errors"
	"fmt"
	"io"
	"os"

	"audiorecon/data/internal/codec"
)

// Reader streams a WAV, FLAC or AIFF file of any length. Integer samples are
// scaled by 2^(Bits-1). Errors and warnings name the file.
type Reader struct {
	Rate, Channels, Bits int
	Float                bool
	// Frames is -1 if the header does not say. A FLAC file that is cut short
	// ends earlier, with a warning.
	Frames int64

	file   *os.File
	stream *codec.Stream
}

// Open reads the header of an audio file, whatever its extension.
func Open(path string) (*Reader, error) {
	// Before opening, which would block on a named pipe.
	info, err := os.Stat(path)
	switch {
	case err != nil:
		return nil, err
	case info.IsDir():
		return nil, fmt.Errorf("%s is a folder, not an audio file", path)
	case !info.Mode().IsRegular():
		return nil, fmt.Errorf("%s is a pipe or a device; save the audio to a file first", path)
	}
	f, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	s, err := codec.Open(f, info.Size())
	if err != nil {
		return nil, errors.Join(fmt.Errorf("%s: %w", path, err), f.Close())
	}
	return &Reader{Rate: s.Rate, Channels: s.Channels, Bits: s.Bits, Float: s.Float, Frames: s.Frames, file: f, stream: s}, nil
}

// Read fills interleaved with whole frames unless the end comes first, and
// returns their number. At the end it returns 0 and io.EOF.
func (r *Reader) Read(interleaved []float64) (frames int, err error) {
	frames, err = r.stream.Read(interleaved)
	if err != nil && !errors.Is(err, io.EOF) {
		err = fmt.Errorf("%s: %w", r.file.Name(), err)
	}
	return frames, err
}

// Warnings describes the faults met so far that did not stop the reading.
func (r *Reader) Warnings() []string {
	var warnings []string
	for _, w := range r.stream.Warnings {
		warnings = append(warnings, r.file.Name()+": "+w)
	}
	return warnings
}

// Close closes the file.
func (r *Reader) Close() error { return r.file.Close() }
