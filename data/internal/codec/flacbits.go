package codec

import (
	"bufio"
	"math/bits"
)

// A bitReader reads one FLAC block, most significant bit first, and keeps its
// checksums. After an error it gives zeros, so callers check err only at the end.
type bitReader struct {
	r      *bufio.Reader
	buffer uint64 // the unread bits, at the top
	count  uint
	crc8   uint8
	crc16  uint16
	err    error
}

var crc8Table, crc16Table = crcTable[uint8](0x07, 8), crcTable[uint16](0x8005, 16)

func crcTable[T uint8 | uint16](polynomial T, width int) (table [256]T) {
	for i := range table {
		crc := T(i) << (width - 8)
		for range 8 {
			crc = crc<<1 ^ polynomial*(crc>>(width-1))
		}
		table[i] = crc
	}
	return table
}

// fill takes one byte at a time, so that nothing of the next block is consumed.
func (b *bitReader) fill() {
	var c byte
	if b.err == nil {
		c, b.err = b.r.ReadByte()
	}
	b.crc8 = crc8Table[b.crc8^c]
	b.crc16 = b.crc16<<8 ^ crc16Table[byte(b.crc16>>8)^c]
	b.buffer |= uint64(c) << (56 - b.count)
	b.count += 8
}

// fail notes the first error.
func (b *bitReader) fail(err error) {
	if b.err == nil {
		b.err = err
	}
}

// unsigned reads up to 56 bits.
func (b *bitReader) unsigned(n uint) uint64 {
	for b.count < n {
		b.fill()
	}
	v := b.buffer >> (64 - n)
	b.buffer <<= n
	b.count -= n
	return v
}

func (b *bitReader) signed(n uint) int64 { return int64(b.unsigned(n)<<(64-n)) >> (64 - n) }

// unary counts the zeros before the next one.
func (b *bitReader) unary() (zeros uint64) {
	for b.buffer == 0 {
		zeros += uint64(b.count)
		b.count = 0
		if b.err != nil {
			return 0
		}
		b.fill()
	}
	n := uint(bits.LeadingZeros64(b.buffer))
	b.buffer <<= n + 1
	b.count = b.count - n - 1
	return zeros + uint64(n)
}
