package codec

import (
	"bufio"
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"log"
	"sync"

	"github.com/mewkiz/flac/frame"
)

// flac decodes blocks with mewkiz/flac. The metadata is skipped here instead,
// since that library sizes its allocations by what the file claims.
type flac struct {
	s       *Stream
	r       *bufio.Reader
	block   []float64
	pending []float64 // the part of block not yet delivered
	decoded int64     // frames
	ended   bool
}

func parseFLAC(s *Stream, f file) error {
	b, err := f.at(4, 38)
	if err != nil {
		return err
	}
	if len(b) < 38 || b[0]&127 != 0 {
		return damaged("its STREAMINFO block is missing or cut short")
	}
	packed := binary.BigEndian.Uint64(b[14:])
	s.Rate, s.Channels, s.Bits = int(packed>>44), int(packed>>41&7)+1, int(packed>>36&31)+1
	if s.Frames = int64(packed & (1<<36 - 1)); s.Frames == 0 {
		s.Frames = -1
	}
	if err := s.check(); err != nil {
		return err
	}
	if s.Bits > 24 { // the library's 32-bit arithmetic would overflow
		return unsupported(fmt.Sprintf("%d-bit FLAC", s.Bits))
	}
	offset := int64(4)
	for last := false; !last; {
		if b, err = f.at(offset, 4); err != nil {
			return err
		}
		if len(b) < 4 {
			return damaged("its metadata is cut short")
		}
		last = b[0] >= 128
		offset += 4 + int64(binary.BigEndian.Uint32(b)&(1<<24-1))
	}
	d := &flac{s: s, r: bufio.NewReaderSize(f.from(offset), 1<<16)}
	if err := d.next(); err != nil {
		return err
	}
	if d.decoded == 0 {
		return errNoSamples
	}
	s.samples = d
	return nil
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

// next decodes one block into pending, or notes the end.
func (d *flac) next() error {
	head, err := d.r.Peek(8)
	if err != nil && !errors.Is(err, io.EOF) {
		return err
	}
	declared := d.s.Frames
	complete := declared >= 0 && d.decoded >= declared
	if len(head) == 0 || isTag(head) || complete {
		d.ended = true
		if d.decoded < declared {
			d.s.warnTruncated(d.decoded, declared)
		} else if has(head, 0, "\xff\xf8") || has(head, 0, "\xff\xf9") || has(head, 0, "fLaC") {
			d.s.warn("audio after the %d frames that the header declares is ignored", declared)
		}
		return nil
	}
	if len(head) > 2 && (head[2]&15 == rateCode176400 || head[2]&15 == rateCode24000) {
		muteLibrary()
	}
	switch err := d.decodeBlock(); {
	case errors.Is(err, io.EOF), errors.Is(err, io.ErrUnexpectedEOF):
		d.ended = true
		d.s.warn("the file is cut short after %d frames", d.decoded)
	case err != nil:
		return fmt.Errorf("the FLAC data is damaged after %d frames (%w); copy or export the file again", d.decoded, err)
	}
	return nil
}

func (d *flac) decodeBlock() (err error) {
	// The library indexes by damaged sizes before it checks a block's CRC.
	defer func() {
		if recover() != nil {
			err = errors.New("inconsistent block sizes")
		}
	}()
	block, err := frame.New(d.r)
	if err != nil {
		return err
	}
	if block.BitsPerSample == 0 { // stands for the stream's
		block.BitsPerSample = uint8(d.s.Bits)
	}
	channels, frames := d.s.Channels, int(block.BlockSize)
	if block.Channels.Count() != channels || int(block.BitsPerSample) != d.s.Bits ||
		block.SampleRate != 0 && int(block.SampleRate) != d.s.Rate || frames == 0 {
		return errors.New("a block's format differs from the header's")
	}
	if err := block.Parse(); err != nil {
		return err
	}
	if cap(d.block) < frames*channels {
		d.block = make([]float64, frames*channels)
	}
	scale := 1 / float64(int(1)<<(d.s.Bits-1))
	samples := d.block[:frames*channels]
	for c, sub := range block.Subframes {
		if len(sub.Samples) != frames {
			return errors.New("inconsistent block sizes")
		}
		for i, x := range sub.Samples {
			samples[i*channels+c] = float64(x) * scale
		}
	}
	if d.s.Frames >= 0 {
		frames = int(min(int64(frames), d.s.Frames-d.decoded))
	}
	d.pending = samples[:frames*channels]
	d.decoded += int64(frames)
	return nil
}

// For every block at these two rates the library logs a request for test files.
const rateCode176400, rateCode24000 = 2, 7

var muteLibrary = sync.OnceFunc(func() { log.SetOutput(withoutRequests{log.Writer()}) })

type withoutRequests struct{ io.Writer }

func (w withoutRequests) Write(line []byte) (int, error) {
	if bytes.Contains(line, []byte("The flac library test cases")) {
		return len(line), nil
	}
	return w.Writer.Write(line)
}
