package codec

import (
	"encoding/binary"
	"fmt"
	"math"
	"strings"
)

// aiffLayouts holds AIFF-C's uncompressed types. Width 0 defers to the header.
var aiffLayouts = map[string]layout{
	"none": {signed, 0, binary.BigEndian},
	"twos": {signed, 0, binary.BigEndian},
	"sowt": {signed, 0, binary.LittleEndian},
	"in24": {signed, 3, binary.BigEndian},
	"in32": {signed, 4, binary.BigEndian},
	"42ni": {signed, 3, binary.LittleEndian},
	"23ni": {signed, 4, binary.LittleEndian},
	"fl32": {float, 4, binary.BigEndian},
	"fl64": {float, 8, binary.BigEndian},
	"raw ": {unsigned, 1, binary.BigEndian}, //nolint:gocritic // the space is part of the tag
	"alaw": {aLaw, 1, binary.BigEndian},
	"ulaw": {muLaw, 1, binary.BigEndian},
}

func parseAIFF(s *Stream, f file) error {
	order := binary.BigEndian
	var (
		common, sound []byte
		body          chunk
	)
	c, ok, err := f.chunkAt(12, order)
	for ; ok; c, ok, err = f.chunkAfter(c, order) {
		switch c.id {
		case "COMM":
			common, err = f.at(c.start, min(c.size, 22))
		case "SSND":
			body = c
			sound, err = f.at(c.start, 8)
		}
		if err != nil || common != nil && sound != nil {
			break
		}
	}
	if err != nil {
		return err
	}
	form, err := f.at(8, 4)
	if err != nil {
		return err
	}
	l, err := s.parseAIFFCommon(common, has(form, 0, "AIFC"))
	if err != nil {
		return err
	}
	if len(sound) < 8 {
		return damaged("it has no SSND chunk")
	}
	preamble := 8 + int64(order.Uint32(sound))
	samples := chunk{start: body.start + preamble, size: int64(order.Uint32(common[2:])) * int64(l.width*s.Channels)}
	switch stored := body.size - preamble; {
	case body.size == 0 && samples.size == 0: // written to a pipe
		samples.size = -1
	case stored >= 0 && stored < samples.size && samples.size > 0:
		frame := int64(l.width * s.Channels)
		s.warnTruncated(stored/frame, samples.size/frame)
		samples.size = stored
	case samples.size == 0:
		samples.size = max(0, stored)
	case stored-samples.size >= max(int64(l.width*s.Channels), int64(order.Uint32(sound[4:])), 2) && f.holds(body): // more than padding
		frame := int64(l.width * s.Channels)
		s.warn("its COMM chunk says %d frames, but it holds %d; reading them all", samples.size/frame, stored/frame)
		samples.size = stored
	}
	s.readMetadata = func(m *Metadata) error { return m.readAIFF(f) }
	return s.startPCM(f, l, samples)
}

func (s *Stream) parseAIFFCommon(b []byte, typed bool) (layout, error) {
	if len(b) < 18 {
		return layout{}, damaged("its COMM chunk is missing or cut short")
	}
	order := binary.BigEndian
	s.Channels = int(order.Uint16(b))
	s.Bits = int(order.Uint16(b[6:]))
	// The rate is an 80-bit float: a biased exponent and a 64-bit mantissa.
	rate := math.Ldexp(float64(order.Uint64(b[10:])), int(order.Uint16(b[8:]))-16383-63)
	s.Rate = int(math.Round(min(rate, math.MaxInt32)))
	kind := "none"
	if typed && len(b) == 22 {
		kind = strings.ToLower(string(b[18:]))
	}
	l, ok := aiffLayouts[kind]
	switch {
	case !ok:
		return l, Foreign(fmt.Sprintf("AIFF-C with the compression %q", b[18:]))
	case l.width == 0:
		l.width = (s.Bits + 7) / 8
	default:
		s.Bits = 8 * l.width
	}
	return l, nil
}
