package codec

import (
	"bufio"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"slices"
)

// flac delivers the samples of a FLAC stream, block by block.
type flac struct {
	s       *Stream
	r       *bufio.Reader
	checker *flacChecker
	raw     flacBlock
	block   []float64 // raw, scaled and interleaved
	pending []float64 // the part of block not yet delivered
	decoded int64     // frames
	ended   bool
}

// flacSpeakers are the channel masks that FLAC defines, by the number of channels. A tag may override them.
var flacSpeakers = map[int]uint32{3: 0x7, 4: 0x33, 5: 0x607, 6: 0x60f, 7: 0x70f, 8: 0x63f}

func parseFLAC(s *Stream, f file) error {
	b, err := f.at(4, 38)
	if err != nil {
		return err
	}
	if len(b) < 38 || b[0]&127 != 0 {
		return damaged("its STREAMINFO block is missing or cut short")
	}
	packed := binary.BigEndian.Uint64(b[14:])
	s.Rate = int(packed >> 44)
	s.Channels = int(packed>>41&7) + 1
	s.Bits = int(packed>>36&31) + 1
	s.Frames = int64(packed & (1<<36 - 1))
	if s.Frames == 0 {
		s.Frames = -1
	}
	if s.Rate == 0 {
		return errors.New("this FLAC file has no sample rate, which marks data that is not audio; such files are not supported")
	}
	if s.Channels > 2 {
		s.speakers = new(flacSpeakers[s.Channels])
	}
	if err := s.check(); err != nil {
		return err
	}
	offset, err := f.eachFLACBlock(func(byte, chunk) error { return nil })
	if err != nil {
		return err
	}
	s.readMetadata = func(m *Metadata) error { return m.readFLAC(f) }
	d := &flac{s: s, r: bufio.NewReaderSize(f.from(offset), 1<<16), checker: newFLACChecker(b[4:]), raw: make(flacBlock, s.Channels)}
	if err := d.next(); err != nil {
		return err
	}
	if d.decoded == 0 {
		return errNoSamples
	}
	s.samples = d
	return nil
}

// eachFLACBlock visits the blocks of metadata, and returns where the audio starts.
func (f file) eachFLACBlock(visit func(kind byte, c chunk) error) (offset int64, err error) {
	offset = 4
	for last := false; !last; {
		b, err := f.at(offset, 4)
		if err != nil {
			return 0, err
		} else if len(b) < 4 {
			return 0, damaged("its metadata is cut short")
		}
		c := chunk{"metadata", offset + 4, int64(binary.BigEndian.Uint32(b) & (1<<24 - 1))}
		if err := visit(b[0]&127, c); err != nil {
			return 0, err
		}
		last = b[0] >= 128
		offset = c.start + c.size
	}
	return offset, nil
}

func (d *flac) read(dst []float64) (int, error) {
	n := 0
	for n < len(dst) {
		part, err := d.take(int64(len(dst) - n))
		if err != nil || len(part) == 0 {
			return n, err
		}
		n += copy(dst[n:], part)
	}
	return n, nil
}

func (d *flac) skip(samples int64) (int64, error) {
	var n int64
	for n < samples {
		part, err := d.take(samples - n)
		if err != nil || len(part) == 0 {
			return n, err
		}
		n += int64(len(part))
	}
	return n, nil
}

// take returns up to limit samples, and none at the end.
func (d *flac) take(limit int64) ([]float64, error) {
	if len(d.pending) == 0 && !d.ended {
		if err := d.next(); err != nil {
			return nil, err
		}
	}
	part := d.pending[:min(limit, int64(len(d.pending)))]
	d.pending = d.pending[len(part):]
	return part, nil
}

// next decodes one block into pending. It looks ahead for the end of the stream, so
// that a caller who reads exactly the declared number of frames gets the final checks too.
func (d *flac) next() error {
	err := d.decodeBlock()
	if err == nil {
		err = d.checkEnd()
	}
	switch {
	case errors.Is(err, io.EOF):
		d.ended = true
		d.s.warn("the file is cut short after %d frames", d.decoded)
	case errors.Is(err, errFormat) && d.decoded > 0:
		return fmt.Errorf("the sample rate, channels or bit depth change after %d frames, which FLAC allows but audiorecon does not support; "+
			"convert the file with `ffmpeg -i FILE -c:a pcm_f32le converted.wav`", d.decoded)
	case err != nil:
		return fmt.Errorf("the FLAC data is damaged after %d frames (%w); copy or export the file again", d.decoded, err)
	}
	return nil
}

// checkEnd sets ended if no block follows, and then checks the stream as a whole.
func (d *flac) checkEnd() error {
	head, err := d.r.Peek(8)
	if err != nil && !errors.Is(err, io.EOF) {
		return err
	}
	declared := d.s.Frames
	complete := declared >= 0 && d.decoded >= declared
	anotherStream := has(head, 0, "fLaC")
	d.ended = complete || len(head) == 0 || isTag(head) || anotherStream
	if !d.ended {
		return nil
	}
	if anotherStream {
		d.s.warn("a second FLAC stream after the first %d frames is ignored", d.decoded)
	}
	switch {
	case d.decoded < declared:
		d.s.warnTruncated(d.decoded, declared)
	case complete && d.decoded > declared, has(head, 0, "\xff\xf8"), has(head, 0, "\xff\xf9"):
		d.s.warn("audio after the %d frames that the header declares is ignored", declared)
	default:
		return d.checker.checkMD5()
	}
	return nil
}

func (d *flac) decodeBlock() error {
	header, err := d.raw.decode(d.r, d.s)
	if err != nil {
		return err
	}
	if err := d.checker.add(header, d.raw, d.s.Bits); err != nil {
		return err
	}
	// A file that was cut without encoding it again starts with a later block.
	if d.decoded == 0 && header.number > 0 {
		d.s.warn("the beginning of the FLAC stream is missing; times count from the first block in the file")
	}
	channels := d.s.Channels
	frames := len(d.raw[0])
	d.block = slices.Grow(d.block[:0], frames*channels)[:frames*channels]
	scale := 1 / float64(int64(1)<<(d.s.Bits-1))
	for c, samples := range d.raw {
		for i, x := range samples {
			d.block[i*channels+c] = float64(x) * scale
		}
	}
	wanted := int64(frames)
	if d.s.Frames >= 0 {
		wanted = min(wanted, d.s.Frames-d.decoded)
	}
	d.pending = d.block[:int(wanted)*channels]
	d.decoded += int64(frames)
	return nil
}
