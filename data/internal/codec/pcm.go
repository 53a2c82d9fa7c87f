package codec

import (
	"encoding/binary"
	"fmt"
	"io"
	"math"
	"slices"
)

// A coding says what the bytes of one sample mean.
type coding int

const (
	signed coding = iota
	unsigned
	float
	aLaw
	muLaw
	low24 // signed, in the lower three bytes of four
)

// layout is how uncompressed samples are stored.
type layout struct {
	coding coding
	width  int // bytes per sample
	order  binary.ByteOrder
}

func (l layout) check() error {
	switch {
	case l.coding == float && l.width != 4 && l.width != 8:
		return unsupported(fmt.Sprintf("%d-bit floating point", 8*l.width))
	case l.coding != float && (l.width < 1 || l.width > 4):
		return unsupported(fmt.Sprintf("%d-bit integer audio", 8*l.width))
	}
	return nil
}

// pcm decodes the uncompressed samples of a WAV or AIFF file.
type pcm struct {
	layout
	f      file
	offset int64 // of the next sample
	left   int64 // samples
	raw    []byte
}

// startPCM sets s to read the samples in body, whose size is negative if the
// header leaves it open.
func (s *Stream) startPCM(f file, l layout, body chunk) error {
	if err := s.check(); err != nil {
		return err
	}
	if err := l.check(); err != nil {
		return err
	}
	frame := int64(l.width * s.Channels)
	available := max(0, f.size-body.start) / frame
	s.Float = l.coding == float
	s.Frames = body.size / frame
	switch {
	case body.size < 0:
		s.Frames = available
		s.warn("the header does not give the length; reading to the end of the file")
	case s.Frames > available:
		s.warnTruncated(available, s.Frames)
		s.Frames = available
	}
	if s.Frames == 0 {
		return errNoSamples
	}
	s.samples = &pcm{layout: l, f: f, offset: body.start, left: s.Frames * int64(s.Channels)}
	return nil
}

func (p *pcm) skip(samples int64) (int64, error) {
	samples = min(samples, p.left)
	p.left -= samples
	p.offset += samples * int64(p.width)
	return samples, nil
}

func (p *pcm) read(dst []float64) (int, error) {
	dst = dst[:min(int64(len(dst)), p.left)]
	for block := range slices.Chunk(dst, 1<<15) {
		size := len(block) * p.width
		p.raw = slices.Grow(p.raw[:0], size)[:size]
		if _, err := io.ReadFull(p.f.from(p.offset), p.raw); err != nil {
			// Not wrapped: a file that shrank must not pass for one that ended.
			return 0, fmt.Errorf("reading the samples failed: %s", err.Error())
		}
		p.decode(block, p.raw)
		p.offset += int64(size)
		p.left -= int64(len(block))
	}
	return len(dst), nil
}

// decode scales integers by 2^(bits-1). It may reorder raw.
func (l layout) decode(dst []float64, raw []byte) {
	if l.order == binary.BigEndian {
		for sample := range slices.Chunk(raw, l.width) {
			slices.Reverse(sample)
		}
	}
	le := binary.LittleEndian
	switch {
	case l.width == 1:
		for i := range dst {
			dst[i] = l.coding.expand(raw[i])
		}
	case l.width == 2:
		for i := range dst {
			dst[i] = float64(int16(le.Uint16(raw[2*i:]))) / (1 << 15)
		}
	case l.width == 3:
		for i := range dst {
			dst[i] = float64(int32(int8(raw[3*i+2]))<<16|int32(le.Uint16(raw[3*i:]))) / (1 << 23)
		}
	case l.width == 8:
		for i := range dst {
			dst[i] = math.Float64frombits(le.Uint64(raw[8*i:]))
		}
	case l.coding == low24:
		for i := range dst {
			dst[i] = float64(int32(le.Uint32(raw[4*i:])<<8)) / (1 << 31)
		}
	case l.coding == float:
		for i := range dst {
			dst[i] = float64(math.Float32frombits(le.Uint32(raw[4*i:])))
		}
	default:
		for i := range dst {
			dst[i] = float64(int32(le.Uint32(raw[4*i:]))) / (1 << 31)
		}
	}
}

// expand decodes a one-byte sample. The two laws are those of ITU-T G.711: a
// sign, a three-bit segment and a four-bit step within it.
func (c coding) expand(b byte) float64 {
	var magnitude int
	switch c {
	case unsigned:
		return (float64(b) - 128) / 128
	case aLaw:
		segment := (b ^ 0x55) >> 4 & 7
		step := int((b ^ 0x55) & 15)
		magnitude = step<<4 + 8
		if segment > 0 {
			magnitude = (magnitude + 256) << (segment - 1)
		}
	case muLaw:
		segment := ^b >> 4 & 7
		step := int(^b & 15)
		magnitude = (step<<3+132)<<segment - 132
	default:
		return float64(int8(b)) / 128
	}
	if b < 128 {
		magnitude = -magnitude
	}
	return float64(magnitude) / (1 << 15)
}
