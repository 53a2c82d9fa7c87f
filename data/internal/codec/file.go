package codec

import (
	"encoding/binary"
	"io"
)

// file is random access to the bytes being decoded.
type file struct {
	r    io.ReaderAt
	size int64
}

// at returns n bytes from offset, or as many as there are.
func (f file) at(offset, n int64) ([]byte, error) {
	b := make([]byte, max(0, min(n, f.size-offset)))
	_, err := io.ReadFull(f.from(offset), b)
	return b, err
}

func (f file) from(offset int64) *io.SectionReader {
	return io.NewSectionReader(f.r, offset, max(0, f.size-offset))
}

// withoutID3 drops the ID3v2 tags that taggers put ahead of any format.
func (f file) withoutID3() (file, error) {
	var offset int64
	for {
		b, err := f.at(offset, 10)
		if err != nil {
			return f, err
		}
		if len(b) < 10 || !has(b, 0, "ID3") {
			rest := f.from(offset)
			return file{rest, rest.Size()}, nil
		}
		offset += 10 + int64(b[6]&127)<<21 + int64(b[7]&127)<<14 + int64(b[8]&127)<<7 + int64(b[9]&127)
		if hasFooter := b[5]&0x10 != 0; hasFooter {
			offset += 10
		}
	}
}

// A chunk is one section of a WAV or AIFF file.
type chunk struct {
	id          string
	start, size int64 // of the body
}

// chunkAt returns the chunk whose header is at offset, if one plausibly is.
func (f file) chunkAt(offset int64, order binary.ByteOrder) (c chunk, ok bool, err error) {
	b, err := f.at(offset, 8)
	if err != nil || len(b) < 8 {
		return c, false, err
	}
	for _, letter := range b[:4] {
		if letter < ' ' || letter > '~' {
			return c, false, nil
		}
	}
	return chunk{string(b[:4]), offset + 8, int64(order.Uint32(b[4:]))}, true, nil
}

// chunkAfter returns the chunk that follows c. Some writers leave out the pad
// byte after an odd size; a pad is zero, and no chunk's name starts with that.
func (f file) chunkAfter(c chunk, order binary.ByteOrder) (chunk, bool, error) {
	end := c.start + c.size
	if c.size%2 == 1 {
		padded, ok, err := f.chunkAt(end+1, order)
		if err != nil || ok && f.holds(padded) {
			return padded, ok, err
		}
		if bare, ok, err := f.chunkAt(end, order); err != nil || ok {
			return bare, ok, err
		}
		end++
	}
	return f.chunkAt(end, order)
}

func (f file) holds(c chunk) bool { return c.size <= f.size-c.start }

// trailingBytes counts what follows c if that is neither a chunk nor a tag, as
// when a recorder stopped before it had brought the header up to date.
func (f file) trailingBytes(c chunk, order binary.ByteOrder) (int64, error) {
	end := c.start + c.size
	if f.size-end < 8 {
		return 0, nil
	}
	if next, ok, err := f.chunkAfter(c, order); err != nil || ok && f.holds(next) {
		return 0, err
	}
	b, err := f.at(end, 9)
	if err != nil || isTag(b) || isTag(b[c.size%2:]) {
		return 0, err
	}
	return f.size - end, nil
}

func isTag(b []byte) bool { return has(b, 0, "TAG") || has(b, 0, "ID3") || has(b, 0, "APETAGEX") }

func has(b []byte, offset int, text string) bool {
	return len(b) >= offset+len(text) && string(b[offset:offset+len(text)]) == text
}
