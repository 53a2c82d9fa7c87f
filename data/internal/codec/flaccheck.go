package codec

import (
	"crypto/md5"
	"encoding/binary"
	"errors"
	"hash"
)

var (
	errOrder = errors.New("a block is missing, repeated or out of order")
	errMD5   = errors.New("the samples do not match the MD5 checksum in the header")
)

// A flacChecker finds the damage that the checksums of single blocks cannot show.
type flacChecker struct {
	// variableSize is set if the stream's header allows blocks of several sizes.
	variableSize bool
	previous     *blockHeader
	// wantMD5 is zero if the encoder did not store it.
	wantMD5 [md5.Size]byte
	digest  hash.Hash
	bytes   []byte
}

// newFLACChecker takes the body of the STREAMINFO block.
func newFLACChecker(info []byte) *flacChecker {
	minSize, maxSize := binary.BigEndian.Uint16(info), binary.BigEndian.Uint16(info[2:])
	return &flacChecker{variableSize: minSize != maxSize, wantMD5: [md5.Size]byte(info[18:]), digest: md5.New()}
}

// add takes the next block, whose samples have the given number of bits.
func (c *flacChecker) add(header blockHeader, block flacBlock, bits int) error {
	if c.previous != nil && !c.follows(header) {
		return errOrder
	}
	c.previous = &header
	width := (bits + 7) / 8
	c.bytes = c.bytes[:0]
	for i := range header.frames {
		for _, channel := range block {
			end := len(c.bytes) + width
			c.bytes = binary.LittleEndian.AppendUint32(c.bytes, uint32(channel[i]))[:end]
		}
	}
	c.digest.Write(c.bytes)
	return nil
}

func (c *flacChecker) follows(header blockHeader) bool {
	advance := header.number - c.previous.number
	byFrames := advance == int64(c.previous.frames)
	if header.countsFrames {
		return byFrames
	}
	// Old encoders numbered blocks of variable size by frames, and did not set the bit that says so.
	return advance == 1 || c.variableSize && byFrames
}

// checkMD5 must follow the last block.
func (c *flacChecker) checkMD5() error {
	if c.wantMD5 != [md5.Size]byte{} && c.wantMD5 != [md5.Size]byte(c.digest.Sum(nil)) {
		return errMD5
	}
	return nil
}
