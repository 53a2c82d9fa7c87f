package data

import (
	"cmp"
	"encoding/binary"

	"audiorecon/data/internal/codec"
)

const tagPCM, tagFloat, tagExtensible = 1, 3, 0xfffe

// A header is all of a WAV file that comes before its samples.
type header struct {
	rate, channels int
	width, tag     int
	Metadata
}

// encode returns the header for so many bytes of samples. Its own length does not depend on them.
func (h header) encode(size int64) []byte {
	le := binary.LittleEndian
	frame := h.channels * h.width
	// The plain fmt chunk has no speaker layout, and is not defined for integers of more than 16 bits.
	speakers := *cmp.Or(h.Speakers, new(plainSpeakers[h.channels]))
	extensible := h.channels > 2 || h.Ambisonic || speakers != plainSpeakers[h.channels] || h.tag == tagPCM && h.width > 2
	tag := h.tag
	if extensible {
		tag = tagExtensible
	}
	format := le.AppendUint16(le.AppendUint16(nil, uint16(tag)), uint16(h.channels))
	format = le.AppendUint32(le.AppendUint32(format, uint32(h.rate)), uint32(h.rate*frame))
	format = le.AppendUint16(le.AppendUint16(format, uint16(frame)), uint16(8*h.width))
	switch {
	case extensible:
		const extensionSize = 22
		guid := codec.PlainGUID
		if h.Ambisonic {
			guid = codec.AmbisonicGUID
		}
		format = le.AppendUint16(le.AppendUint16(format, extensionSize), uint16(8*h.width))
		format = append(le.AppendUint32(le.AppendUint32(format, speakers), uint32(h.tag)), guid...)
		if h.tag != tagPCM {
			format = le.AppendUint16(format, 0) // spare bytes, which readers skip: sox looks here for a second cbSize
		}
	case h.tag != tagPCM:
		format = le.AppendUint16(format, 0) // cbSize
	}
	b := codec.Chunk{ID: "fmt ", Body: format}.Append([]byte("RIFF....WAVE"))
	if h.tag != tagPCM {
		b = codec.Chunk{ID: "fact", Body: le.AppendUint32(nil, uint32(size/int64(frame)))}.Append(b)
	}
	for _, c := range h.Chunks {
		b = c.Append(b)
	}
	b = le.AppendUint32(append(b, "data"...), uint32(size))
	le.PutUint32(b[4:], uint32(int64(len(b))-8+size+size%2))
	return b
}

// plainSpeakers are the channel masks that a plain fmt chunk implies. More than two channels
// imply no layout, and get the mask 0: they may be separate tracks.
var plainSpeakers = map[int]uint32{1: 0x4, 2: 0x3}
