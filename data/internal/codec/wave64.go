package codec

import (
	"encoding/binary"
	"math"
)

// Wave64 is WAV with 64-bit sizes, and GUIDs that start with the chunks' names.
const wave64Riff = "riff\x2e\x91\xcf\x11\xa5\xd6\x28\xdb\x04\xc1\x00\x00"

func parseWave64(s *Stream, f file) error {
	const headerSize, firstChunk = 24, 40
	var format []byte
	var body chunk
	for offset := int64(firstChunk); format == nil || body.id == ""; {
		b, err := f.at(offset, headerSize)
		if err != nil {
			return err
		} else if len(b) < headerSize {
			break
		}
		// A size counts the header too. A writer to a pipe leaves it at 0 or at the largest.
		c := chunk{string(b[:4]), offset + headerSize, int64(min(binary.LittleEndian.Uint64(b[16:]), math.MaxInt64)) - headerSize}
		open := c.size <= 0 || c.size > 1<<62
		switch c.id {
		case "fmt ":
			if format, err = f.at(c.start, min(c.size, 40)); err != nil {
				return err
			}
		case "data":
			body = c
			if open {
				body.size = -1
			}
		}
		if c.size < 0 || c.size > f.size {
			break
		}
		offset = (c.start + c.size + 7) &^ 7
	}
	s.readMetadata = func(m *Metadata) error {
		m.Dropped = append(m.Dropped, "any tags of Wave64")
		return nil
	}
	return s.startWAV(f, format, body, binary.LittleEndian)
}
