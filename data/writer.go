package data

import (
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"math"

	"github.com/go-audio/wav"

	"audiorecon/data/internal/codec"
)

// Encoding is the sample format of a WAV file being written.
type Encoding int

// The PCM encodings round to the nearest step and saturate at full scale.
const (
	Float32 Encoding = iota
	Float64
	PCM16
	PCM24
)

var encodings = map[Encoding]struct{ width, tag int }{Float32: {4, tagFloat}, Float64: {8, tagFloat}, PCM16: {2, tagPCM}, PCM24: {3, tagPCM}}

const writeBlock = 1 << 18

// Writer streams samples into a WAV file.
type Writer struct {
	w        io.WriteSeeker
	encoder  *wav.Encoder
	encoding Encoding
	header   header
	capacity int64 // for samples, in bytes
	pending  []byte
	size     int64 // of all samples so far, in bytes
	err      error // once set, the file is beyond repair or closed
}

// NewWriter starts a WAV file in w, which must be empty.
func NewWriter(w io.WriteSeeker, rate, channels int, e Encoding) (*Writer, error) {
	return NewTaggedWriter(w, rate, channels, e, Metadata{})
}

// NewTaggedWriter is NewWriter for a file that keeps another's tags and speakers.
func NewTaggedWriter(w io.WriteSeeker, rate, channels int, e Encoding, m Metadata) (*Writer, error) {
	format, ok := encodings[e]
	if !ok {
		return nil, fmt.Errorf("unknown WAV encoding %d", e)
	}
	if rate < 1 || rate > codec.MaxRate || channels < 1 || channels > codec.MaxChannels ||
		int64(rate)*int64(channels*format.width) > math.MaxUint32 {
		return nil, fmt.Errorf("a WAV file cannot hold %d channels at %d Hz", channels, rate)
	}
	// The encoder's own header lacks cbSize, the fact chunk and the extensible form, so ours is written
	// instead. The encoder gets a rate of 1, because it allocates an unused buffer for a minute of audio.
	writer := &Writer{w: w, encoder: wav.NewEncoder(w, 1, 8*format.width, channels, format.tag), encoding: e,
		header: header{rate, channels, format.width, format.tag, m}}
	err := writer.encoder.AddLE(writer.header.encode(0))
	writer.capacity = math.MaxUint32 - int64(writer.encoder.WrittenBytes)
	return writer, err
}

// Write appends whole frames.
func (w *Writer) Write(interleaved []float64) error {
	if w.err == nil {
		w.err = w.write(interleaved)
	}
	return w.err
}

func (w *Writer) write(samples []float64) error {
	if len(samples)%w.encoder.NumChans != 0 {
		return fmt.Errorf("%d samples are not whole frames of %d channels", len(samples), w.encoder.NumChans)
	}
	w.size += int64(len(samples)) * int64(encodings[w.encoding].width)
	if w.size > w.capacity {
		return errors.New("the audio exceeds the 4 GB that a WAV file holds; use fewer bits per sample or split the recording")
	}
	for _, x := range samples {
		if !(math.Abs(x) <= math.MaxFloat32) {
			return fmt.Errorf("cannot write %g as an audio sample", x)
		}
		le := binary.LittleEndian
		switch w.encoding {
		case Float32:
			w.pending = le.AppendUint32(w.pending, math.Float32bits(float32(x)))
		case Float64:
			w.pending = le.AppendUint64(w.pending, math.Float64bits(x))
		case PCM16:
			w.pending = le.AppendUint16(w.pending, uint16(toInteger(x, 1<<15)))
		case PCM24:
			n := toInteger(x, 1<<23)
			w.pending = append(w.pending, byte(n), byte(n>>8), byte(n>>16))
		}
		if len(w.pending) >= writeBlock {
			if err := w.flush(); err != nil {
				return err
			}
		}
	}
	return nil
}

func toInteger(x, fullScale float64) int32 {
	return int32(math.RoundToEven(max(-fullScale, min(x*fullScale, fullScale-1))))
}

func (w *Writer) flush() error {
	err := w.encoder.AddLE(w.pending)
	w.pending = w.pending[:0]
	return err
}

// Close completes the file. It does not close the underlying writer.
func (w *Writer) Close() error {
	if w.err != nil {
		return w.err
	}
	w.err = errors.New("the WAV writer is closed")
	if w.size%2 == 1 {
		w.pending = append(w.pending, 0)
	}
	if err := w.flush(); err != nil {
		return err
	}
	if _, err := w.w.Seek(0, io.SeekStart); err != nil {
		return err
	}
	if err := w.encoder.AddLE(w.header.encode(w.size)); err != nil {
		return err
	}
	_, err := w.w.Seek(0, io.SeekEnd)
	return err
}

// EncodeWAV returns a mono WAV file of samples.
func EncodeWAV(samples []float64, rate int, e Encoding) ([]byte, error) {
	file := memoryFile{bytes: make([]byte, 0, 100+len(samples)*encodings[e].width)}
	w, err := NewWriter(&file, rate, 1, e)
	if err != nil {
		return nil, err
	}
	if err := w.Write(samples); err != nil {
		return nil, err
	}
	if err := w.Close(); err != nil {
		return nil, err
	}
	return file.bytes, nil
}

// memoryFile is an io.WriteSeeker for positions within what has been written.
type memoryFile struct {
	bytes    []byte
	position int64
}

func (m *memoryFile) Write(b []byte) (int, error) {
	n := copy(m.bytes[m.position:], b)
	m.bytes = append(m.bytes, b[n:]...)
	m.position += int64(len(b))
	return len(b), nil
}

func (m *memoryFile) Seek(offset int64, whence int) (int64, error) {
	switch whence {
	case io.SeekCurrent:
		offset += m.position
	case io.SeekEnd:
		offset += int64(len(m.bytes))
	}
	m.position = offset
	return offset, nil
}
