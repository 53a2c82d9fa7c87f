package data

import (
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"

	"audiorecon/data/internal/codec"
)

// Reader streams an audio file of any length. Integer samples are scaled by
// 2^(Bits-1). Errors and warnings name the file.
type Reader struct {
	Rate, Channels, Bits int
	Float                bool
	// Frames is -1 if the header does not say. A FLAC file that is cut short
	// ends earlier, with a warning.
	Frames int64

	name   string
	file   *os.File
	stream *codec.Stream
	copies *copies
}

// copies lists the temporary files that were needed to read the input, and the warnings about its
// conversion by ffmpeg.
type copies struct{ paths, warnings []string }

// Metadata is what a file says besides its samples: its Speakers, the Chunks
// with its tags, and what was Dropped because a WAV file cannot keep it.
type Metadata = codec.Metadata

// Open reads the header of an audio file, whatever its extension. WAV, Wave64,
// FLAC and AIFF are read here, and other formats by ffmpeg if it is on the PATH.
// A pipe, or "-" for standard input, is first read to its end.
func Open(path string) (*Reader, error) {
	r := &Reader{name: path, copies: new(copies)}
	err := r.open(path)
	// Most systems can delete an open file. Doing so now leaves nothing behind even if the process is
	// killed.
	r.removeCopies()
	if err != nil {
		_ = r.Close() // the first error is the one to report
		return nil, err
	}
	r.Rate = r.stream.Rate
	r.Channels = r.stream.Channels
	r.Bits = r.stream.Bits
	r.Float = r.stream.Float
	r.Frames = r.stream.Frames
	return r, nil
}

func (r *Reader) open(path string) (err error) {
	source := os.Stdin
	if path == "-" {
		r.name = "standard input"
	} else {
		if source, err = os.Open(path); err != nil {
			return err
		}
		r.file = source
	}
	switch info, err := source.Stat(); {
	case err != nil:
		return err
	case info.IsDir():
		return fmt.Errorf("%s is a folder, not an audio file", r.name)
	case info.Mode()&os.ModeDevice != 0:
		return fmt.Errorf("%s is a terminal or another device; name an audio file, or pipe one in", r.name)
	case path == "-" || !info.Mode().IsRegular():
		err := r.switchToTemporary(func(to *os.File) error {
			_, err := io.Copy(to, source)
			return err
		})
		if err != nil {
			return fmt.Errorf("%s: %w", r.name, err)
		}
	}
	err = r.Rewind()
	if foreign, ok := errors.AsType[codec.Foreign](err); ok {
		return r.convert(foreign, err)
	}
	return err
}

// switchToTemporary makes the reader continue with a temporary file that fill writes.
func (r *Reader) switchToTemporary(fill func(*os.File) error) error {
	next, err := os.CreateTemp("", "audiorecon-*")
	if err != nil {
		return err
	}
	r.copies.paths = append(r.copies.paths, next.Name())
	err = fill(next)
	if r.file != nil {
		_ = r.file.Close() // only read
	}
	r.file = next
	return err
}

func (r *Reader) convert(foreign codec.Foreign, unreadable error) error {
	program, err := exec.LookPath("ffmpeg")
	if err != nil {
		return unreadable
	}
	var message string
	if err := r.switchToTemporary(func(to *os.File) (err error) {
		message, err = decodeWithFFmpeg(program, r.file.Name(), to.Name())
		return err
	}); err != nil {
		return fmt.Errorf("%s is %s; %w", r.name, foreign.Kind(), err)
	}
	r.copies.warnings = []string{"read through ffmpeg, as it is " + foreign.Kind()}
	if message != "" {
		r.copies.warnings = append(r.copies.warnings, fmt.Sprintf("ffmpeg says: %.200s", message))
	}
	return r.Rewind()
}

// Rewind goes back to the first frame.
func (r *Reader) Rewind() error {
	info, err := r.file.Stat()
	if err != nil {
		return err
	}
	stream, err := codec.Open(r.file, info.Size())
	switch {
	case err != nil:
		return fmt.Errorf("%s: %w", r.name, err)
	case r.stream != nil && stream.Format != r.stream.Format:
		return fmt.Errorf("%s changed while it was being read", r.name)
	}
	r.stream = stream
	return nil
}

// Read fills interleaved with whole frames unless the end comes first, and
// returns their number. At the end it returns 0 and io.EOF.
func (r *Reader) Read(interleaved []float64) (frames int, err error) {
	frames, err = r.stream.Read(interleaved)
	if err != nil && !errors.Is(err, io.EOF) {
		err = fmt.Errorf("%s: %w", r.name, err)
	}
	return frames, err
}

// Metadata reads the file's tags and speaker layout.
func (r *Reader) Metadata() (Metadata, error) {
	m, err := r.stream.Metadata()
	if r.copies.warnings != nil {
		m.Dropped = append(m.Dropped, "any pictures and tags that ffmpeg does not carry into WAV")
	}
	return m, err
}

// Warnings describes the faults met so far that did not stop the reading, and
// says so if ffmpeg read the file.
func (r *Reader) Warnings() []string {
	var warnings []string
	for _, w := range append(r.copies.warnings, r.stream.Warnings...) {
		warnings = append(warnings, r.name+": "+w)
	}
	return warnings
}

// Close releases the file.
func (r *Reader) Close() (err error) {
	if r.file != nil {
		err = r.file.Close()
	}
	r.removeCopies()
	return err
}

func (r *Reader) removeCopies() {
	for _, path := range r.copies.paths {
		_ = os.Remove(path) // it may be gone, or still open
	}
}
