// Package codec decodes WAV, Wave64, AIFF and FLAC files, recognized by their content.
package codec

import (
	"cmp"
	"errors"
	"fmt"
	"io"
)

// Limits on a header's claims, far above what any recorder writes.
const (
	MaxChannels = 1024
	MaxRate     = 50_000_000
)

// Format describes the samples of a stream.
type Format struct {
	Rate, Channels, Bits int
	Float                bool
	Frames               int64 // -1 if the header does not say
}

// Stream is an audio file being decoded.
type Stream struct {
	Format
	Warnings []string // grows as problems are found

	samples  decoder
	position int64 // frames read or skipped

	ambisonic    bool
	speakers     *uint32
	readMetadata func(*Metadata) error
	leadingTag   file // ID3, ahead of the format's own start
}

// A decoder yields interleaved samples, and fewer than asked only at the end.
type decoder interface {
	read(dst []float64) (samples int, err error)
	skip(samples int64) (skipped int64, err error)
}

var errNoSamples = errors.New("the file holds no samples; export it again")

// Open reads the header of the audio file in r.
func Open(r io.ReaderAt, size int64) (*Stream, error) {
	if size == 0 {
		return nil, errors.New("the file is empty; copy or export it again")
	}
	f, err := file{r, size}.withoutID3()
	if err != nil {
		return nil, err
	}
	head, err := f.at(0, 64)
	if err != nil {
		return nil, err
	}
	parse := parserOf(head)
	if parse == nil {
		return nil, foreign(head, f.size < size)
	}
	s := &Stream{leadingTag: file{r, size - f.size}}
	if err := parse(s, f); err != nil {
		return nil, err
	}
	return s, nil
}

// Read fills dst with whole frames unless the end comes first, and returns
// their number. At the end it returns 0 and io.EOF.
func (s *Stream) Read(dst []float64) (int, error) {
	if len(dst) < s.Channels {
		return 0, io.ErrShortBuffer
	}
	n, err := s.samples.read(dst[:len(dst)-len(dst)%s.Channels])
	if err != nil {
		return 0, err
	}
	if s.Float {
		for i, x := range dst[:n] {
			// Past single precision, squares and sums would overflow later.
			if !(x > -1e38 && x < 1e38) {
				return 0, fmt.Errorf("frame %d holds %g, which is not a sample value; repair the file or export it again",
					s.position+int64(i/s.Channels), x)
			}
		}
	}
	if n == 0 {
		return 0, io.EOF
	}
	s.position += int64(n / s.Channels)
	return n / s.Channels, nil
}

// Skip passes over frames, fewer if the end comes, and returns their number.
func (s *Stream) Skip(frames int64) (int64, error) {
	n, err := s.samples.skip(min(frames, 1<<52) * int64(s.Channels))
	n /= int64(s.Channels)
	s.position += n
	return n, err
}

func (s *Stream) warn(format string, args ...any) {
	s.Warnings = append(s.Warnings, fmt.Sprintf(format, args...))
}

func (s *Stream) warnTruncated(have, declared int64) {
	s.warn("the file is cut short: it holds %d of the %d frames that its header declares", have, declared)
}

func (f Format) check() error {
	switch {
	case f.Channels < 1 || f.Rate < 1:
		return damaged("it declares %d channels at %d Hz", f.Channels, f.Rate)
	case f.Channels > MaxChannels:
		return fmt.Errorf("it declares %d channels, and at most %d are supported; export fewer channels", f.Channels, MaxChannels)
	case f.Rate > MaxRate:
		return fmt.Errorf("it declares a sample rate of %d Hz, and at most %d Hz is supported; export it at a lower rate", f.Rate, MaxRate)
	}
	return nil
}

func damaged(format string, args ...any) error {
	return fmt.Errorf("the header is damaged: %s; copy or export the file again", fmt.Sprintf(format, args...))
}

// Foreign is the error for audio, or what may be audio, that ffmpeg is likely to
// read. It names the format, if that is known.
type Foreign string

// Kind completes the sentence "The file is …".
func (f Foreign) Kind() string { return cmp.Or(string(f), "not WAV, FLAC or AIFF") }

func (f Foreign) Error() string {
	return "the file is " + f.Kind() + "; to read such audio, put ffmpeg on the PATH, or convert it elsewhere with `ffmpeg -i FILE -c:a pcm_f32le converted.wav`"
}

// unsupported is for what ffmpeg would misread too.
func unsupported(samples string) error {
	return fmt.Errorf("%s is not supported; export the audio again as 32-bit float WAV", samples)
}
