package codec

import (
	"encoding/binary"
	"fmt"
	"math"
)

// WAV format tags.
const (
	tagPCM        = 1
	tagFloat      = 3
	tagALaw       = 6
	tagMuLaw      = 7
	tagExtensible = 0xfffe
)

// In an extensible fmt chunk, the subformat is a format tag of four bytes and then one of these.
const (
	PlainGUID     = "\x00\x00\x10\x00\x80\x00\x00\xaa\x00\x38\x9b\x71"
	AmbisonicGUID = "\x21\x07\xd3\x11\x86\x44\xc8\xc1\xca\x00\x00\x00"
)

var compressedTags = map[uint16]string{
	0x02: "Microsoft ADPCM", 0x11: "IMA ADPCM", 0x31: "GSM 6.10", 0x50: "MPEG audio", 0x55: "MP3", 0xff: "AAC", 0x2000: "AC-3",
}

func parseWAV(s *Stream, f file) error {
	magic, err := f.at(0, 4)
	if err != nil {
		return err
	}
	var order binary.ByteOrder = binary.LittleEndian
	if has(magic, 0, "RIFX") {
		order = binary.BigEndian
	}
	var (
		format, ds64 []byte
		body         chunk
	)
	c, ok, err := f.chunkAt(12, order)
	for ; ok; c, ok, err = f.chunkAfter(c, order) {
		switch c.id {
		case "fmt ":
			format, err = f.at(c.start, min(c.size, 40))
		case "ds64":
			ds64, err = f.at(c.start, min(c.size, 16))
		case "data":
			if c.size == math.MaxUint32 && len(ds64) == 16 {
				c.size = int64(min(order.Uint64(ds64[8:]), 1<<62))
			}
			body = c
		}
		if err != nil || format != nil && body.id != "" {
			break
		}
	}
	if err != nil {
		return err
	}
	if body.id != "" {
		if body.size, err = s.wavDataSize(f, body, order); err != nil {
			return err
		}
	}
	s.readMetadata = func(m *Metadata) error { return m.readWAV(f, order, body) }
	return s.startWAV(f, format, body, order)
}

// startWAV takes the fmt and data chunks of either container.
func (s *Stream) startWAV(f file, format []byte, body chunk, order binary.ByteOrder) error {
	l, err := s.parseWAVFormat(format, order)
	if err != nil {
		return err
	}
	if body.id == "" {
		return damaged("it has no data chunk")
	}
	if blockAlign := int(order.Uint16(format[12:])); blockAlign > l.width*s.Channels && s.Channels > 0 {
		if l, err = s.detectPadding(f, l, body, blockAlign); err != nil {
			return err
		}
	}
	return s.startPCM(f, l, body)
}

// wavDataSize returns the size of the samples, or -1 if the writer could not
// record it: it wrote to a pipe, or more than the 4 GB that the field counts.
func (s *Stream) wavDataSize(f file, body chunk, order binary.ByteOrder) (int64, error) {
	trailing, err := f.trailingBytes(body, order)
	switch {
	case err != nil:
		return 0, err
	case body.size == math.MaxUint32, body.size == 0 && trailing > 0, trailing >= 1<<32:
		return -1, nil
	case trailing > 0:
		s.warn("%d bytes after the declared end of the audio are ignored; if the recording seems short, "+
			"recover it with `ffmpeg -ignore_length 1 -i FILE -c copy whole.wav`", trailing)
	}
	return body.size, nil
}

func (s *Stream) parseWAVFormat(b []byte, order binary.ByteOrder) (layout, error) {
	if len(b) < 16 {
		return layout{}, damaged("its fmt chunk is missing or cut short")
	}
	tag := order.Uint16(b)
	s.Channels = int(order.Uint16(b[2:]))
	s.Rate = int(order.Uint32(b[4:]))
	s.Bits = int(order.Uint16(b[14:]))
	l := layout{width: (s.Bits + 7) / 8, order: order}
	if tag == tagExtensible {
		if len(b) < 40 {
			return l, damaged("its extensible fmt chunk is cut short")
		}
		s.speakers = new(order.Uint32(b[20:]))
		s.ambisonic = has(b, 32, AmbisonicGUID[4:]) // the last eight bytes have no byte order
		if valid := int(order.Uint16(b[18:])); valid > 0 && valid < s.Bits {
			s.Bits = valid
		}
		tag = uint16(order.Uint32(b[24:]))
		if tag == 0 {
			tag = order.Uint16(b[24:]) // sox swaps only half of this field in RIFX
		}
	}
	switch tag {
	case tagPCM:
		if l.width == 1 {
			l.coding = unsigned
		}
	case tagFloat:
		l.coding = float
	case tagALaw:
		l.coding = aLaw
		l.width = 1
	case tagMuLaw:
		l.coding = muLaw
		l.width = 1
	default:
		if name, ok := compressedTags[tag]; ok {
			return l, Foreign(name + " in WAV")
		}
		return l, Foreign(fmt.Sprintf("WAV with the codec 0x%04x", tag))
	}
	return l, nil
}
