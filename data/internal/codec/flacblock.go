package codec

// This file decodes one block of a FLAC stream: a "frame" in RFC 9639, section 9.

import (
	"bufio"
	"bytes"
	"errors"
	"math/bits"
	"slices"
)

// The channel codes from 8 stand for two channels, one of them their difference.
const leftSide, sideRight, midSide = 8, 9, 10

var (
	errReserved = errors.New("a block uses a reserved code")
	errSizes    = errors.New("inconsistent block sizes")
	errFormat   = errors.New("a block's format differs from the header's")
	errChecksum = errors.New("a block's checksum does not match")
)

// A flacBlock holds the integer samples of the latest block, by channel.
type flacBlock [][]int64

// A blockHeader gives a block's length, its channel code and its position in the stream.
type blockHeader struct {
	frames, layout int
	// number counts the earlier frames if countsFrames is set, and otherwise the earlier blocks.
	number       int64
	countsFrames bool
}

func (block flacBlock) decode(r *bufio.Reader, s *Stream) (blockHeader, error) {
	b := &bitReader{r: r}
	header := b.blockHeader(s)
	frames, layout := header.frames, header.layout
	for c := 0; c < len(block) && b.err == nil; c++ {
		depth := uint(s.Bits)
		if layout == sideRight && c == 0 || (layout == leftSide || layout == midSide) && c == 1 {
			depth++
		}
		block[c] = slices.Grow(block[c][:0], frames)[:frames]
		b.subframe(block[c], depth)
	}
	b.unsigned(b.count) // padding
	b.unsigned(16)
	if b.crc16 != 0 {
		b.fail(errChecksum)
	}
	if b.err == nil && layout >= leftSide {
		undoDifference(block[0], block[1], layout)
	}
	return header, b.err
}

// blockHeader reads a block's header, and checks its format against the stream's.
func (b *bitReader) blockHeader(s *Stream) blockHeader {
	sync := b.unsigned(16)
	if sync&^1 != 0xfff8 {
		b.fail(errors.New("no block starts where one should"))
	}
	sizeCode := b.unsigned(4)
	rateCode := b.unsigned(4)
	layout := int(b.unsigned(4))
	depthCode := b.unsigned(3)
	if b.unsigned(1) != 0 || sizeCode == 0 || rateCode == 15 || layout > midSide || depthCode == 3 {
		b.fail(errReserved)
	}
	number := b.codedNumber()
	var frames int
	switch {
	case sizeCode == 1:
		frames = 192
	case sizeCode <= 5:
		frames = 144 << sizeCode
	case sizeCode <= 7:
		frames = int(b.unsigned(8*uint(sizeCode-5))) + 1
	default:
		frames = 1 << sizeCode
	}
	rate := [16]int{s.Rate, 88200, 176400, 192000, 8000, 16000, 22050, 24000, 32000, 44100, 48000, 96000}[rateCode]
	switch rateCode {
	case 12:
		rate = 1000 * int(b.unsigned(8))
	case 13:
		rate = int(b.unsigned(16))
	case 14:
		rate = 10 * int(b.unsigned(16))
	}
	b.unsigned(8)
	if b.crc8 != 0 {
		b.fail(errChecksum)
	}
	channels := layout + 1
	if layout >= leftSide {
		channels = 2
	}
	if depth := [8]int{s.Bits, 8, 12, 0, 16, 20, 24, 32}[depthCode]; channels != s.Channels || depth != s.Bits || rate != s.Rate {
		b.fail(errFormat)
	}
	return blockHeader{frames: frames, layout: layout, number: number, countsFrames: sync&1 == 1}
}

// codedNumber reads a number of up to 36 bits, which is coded like a character in UTF-8.
func (b *bitReader) codedNumber() int64 {
	first := uint8(b.unsigned(8))
	ones := bits.LeadingZeros8(^first)
	number := int64(first & (0x7f >> ones))
	for range ones - 1 {
		number = number<<6 | int64(b.unsigned(8)&0x3f)
	}
	return number
}

// startsFLACBlock tests the header's checksum, because AAC starts with the same bytes.
func startsFLACBlock(head []byte) bool {
	b := &bitReader{r: bufio.NewReader(bytes.NewReader(head))}
	b.blockHeader(&Stream{})
	return errors.Is(b.err, errFormat)
}

var fixedPredictors = [][]int64{{}, {1}, {2, -1}, {3, -3, 1}, {4, -6, 4, -1}}

// subframe reads one channel of a block.
func (b *bitReader) subframe(x []int64, depth uint) {
	kind := int(b.unsigned(7))
	wasted := uint64(0)
	if b.unsigned(1) == 1 {
		wasted = b.unary() + 1
	}
	if wasted >= uint64(depth) {
		b.fail(errSizes)
		return
	}
	depth -= uint(wasted)
	switch {
	case kind == 0:
		constant := b.signed(depth)
		for i := range x {
			x[i] = constant
		}
	case kind == 1:
		b.verbatim(x, depth)
	case kind >= 8 && kind <= 12 && kind-8 <= len(x):
		b.verbatim(x[:kind-8], depth)
		b.predicted(x, fixedPredictors[kind-8], 0)
	case kind >= 32 && kind < 64 && kind-31 <= len(x):
		b.verbatim(x[:kind-31], depth)
		precision := uint(b.unsigned(4)) + 1
		shift := b.signed(5)
		weights := make([]int64, kind-31)
		if precision == 16 || shift < 0 {
			b.fail(errReserved)
		}
		b.verbatim(weights, precision)
		b.predicted(x, weights, uint(shift))
	default:
		b.fail(errReserved)
	}
	for i := range x {
		x[i] <<= wasted
	}
}

func (b *bitReader) verbatim(x []int64, depth uint) {
	for i := range x {
		x[i] = b.signed(depth)
	}
}

// predicted fills x past its first len(weights) samples, from the residual.
func (b *bitReader) predicted(x, weights []int64, shift uint) {
	b.residual(x, len(weights))
	for i := len(weights); i < len(x); i++ {
		var sum int64
		for j, w := range weights {
			sum += w * x[i-1-j]
		}
		x[i] += sum >> shift
	}
}

// residual reads the Rice-coded partitions into x[order:].
func (b *bitReader) residual(x []int64, order int) {
	width := 4 + uint(b.unsigned(2))
	partitions := 1 << b.unsigned(4)
	size := len(x) / partitions
	if width > 5 || size*partitions != len(x) || size < order {
		b.fail(errSizes)
	}
	for n := 0; n < partitions && b.err == nil; n++ {
		part := x[max(n*size, order) : (n+1)*size]
		k := uint(b.unsigned(width))
		if k == 1<<width-1 {
			b.verbatim(part, uint(b.unsigned(5)))
			continue
		}
		for i := range part {
			folded := b.unary()<<k | b.unsigned(k)
			part[i] = int64(folded>>1) ^ -int64(folded&1)
		}
	}
}

func undoDifference(left, right []int64, layout int) {
	for i, x := range left {
		y := right[i]
		switch layout {
		case leftSide:
			right[i] = x - y
		case sideRight:
			left[i] = x + y
		case midSide:
			sum := x<<1 | y&1
			left[i], right[i] = (sum+y)>>1, (sum-y)>>1
		}
	}
}
