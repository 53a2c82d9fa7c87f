package codec

import (
	"bytes"
	"crypto/md5"
	"encoding/binary"
	"fmt"
	"slices"
	"strings"
	"testing"
)

const testBlockFrames = 16

// constantBlock is a block of mono 16-bit audio in which every sample has the given value.
// A rateCode of 0 stands for the rate of the stream.
func constantBlock(sync uint16, number int, rateCode byte, value int16) []byte {
	b := encode(binary.BigEndian, sync, 0x60|rateCode, byte(0), string(rune(number)), byte(testBlockFrames-1))
	var crc8 uint8
	for _, c := range b {
		crc8 = crc8Table[crc8^c]
	}
	b = append(b, encode(binary.BigEndian, crc8, byte(0), value)...)
	var crc16 uint16
	for _, c := range b {
		crc16 = crc16<<8 ^ crc16Table[byte(crc16>>8)^c]
	}
	return binary.BigEndian.AppendUint16(b, crc16)
}

// A flacHeader describes a stream of 16-bit audio.
type flacHeader struct {
	rate, channels, frames uint64
	md5                    [md5.Size]byte
	comments               []string
}

func (h flacHeader) encode() []byte {
	comments := encode(binary.LittleEndian, uint32(0), uint32(len(h.comments)))
	for _, c := range h.comments {
		comments = append(comments, encode(binary.LittleEndian, uint32(len(c)), c)...)
	}
	return encode(binary.BigEndian, "fLaC", uint32(34), uint16(testBlockFrames), uint16(testBlockFrames), [6]byte{},
		h.rate<<44|(h.channels-1)<<41|15<<36|h.frames, h.md5, uint32(0x84<<24|len(comments)), comments)
}

func TestFLACBlocksMustBeInOrderAndMatchTheMD5(t *testing.T) {
	const count = 200 // numbers from 128 take two bytes
	var blocks, byFrames [][]byte
	var samples []int16
	for n := range count {
		blocks = append(blocks, constantBlock(0xfff8, n, 0, int16(-n)))
		byFrames = append(byFrames, constantBlock(0xfff9, n*testBlockFrames, 0, int16(-n)))
		samples = append(samples, slices.Repeat([]int16{int16(-n)}, testBlockFrames)...)
	}
	whole := flacHeader{rate: 8000, channels: 1, frames: uint64(len(samples)), md5: md5.Sum(encode(binary.LittleEndian, samples))}
	piped := flacHeader{rate: 8000, channels: 1}
	understated := whole
	understated.frames -= 5
	replaced := func(blocks [][]byte, from, to int, with ...[]byte) [][]byte {
		return slices.Replace(slices.Clone(blocks), from, to, with...)
	}
	for name, c := range map[string]struct {
		header flacHeader
		blocks [][]byte
		want   string
	}{
		"intact":                    {whole, blocks, "3200 []"},
		"intact, with no MD5":       {piped, blocks, "3200 []"},
		"numbered by frames":        {whole, byFrames, "3200 []"},
		"a missing block":           {whole, replaced(blocks, 2, 3), "damaged after 32 frames (a block is missing"},
		"the same with no MD5":      {piped, replaced(blocks, 150, 151), "damaged after 2400 frames"},
		"the same by frames":        {piped, replaced(byFrames, 2, 3), "damaged after 32 frames"},
		"swapped blocks":            {whole, replaced(blocks, 0, 2, blocks[1], blocks[0]), "out of order"},
		"a repeated block":          {whole, replaced(blocks, 3, 4, blocks[2]), "repeated"},
		"a block from another file": {whole, replaced(blocks, 3, 4, constantBlock(0xfff8, 3, 0, 99)), "MD5"},
		"cut at the end":            {whole, blocks[:100], "1600 [the file is cut short"},
		"cut at the beginning":      {whole, blocks[100:], "1600 [the beginning of the FLAC stream is missing"},
		"longer than declared":      {understated, blocks, "3195 [audio after the 3195 frames"},
		"two streams":               {piped, slices.Concat(blocks, [][]byte{piped.encode()}, blocks), "3200 [a second FLAC stream"},
		"a change of rate":          {piped, replaced(blocks, 3, 4, constantBlock(0xfff8, 3, 9, 0)), "after 48 frames, which FLAC allows"},
		"data that is not audio":    {flacHeader{channels: 1}, blocks, "not audio"},
	} {
		s, got, err := decode(append(c.header.encode(), slices.Concat(c.blocks...)...))
		outcome := fmt.Sprint(err)
		if err == nil {
			outcome = fmt.Sprint(len(got), s.Warnings)
		}
		if !strings.Contains(outcome, c.want) || strings.Contains(outcome, "support") && strings.Contains(outcome, "damaged") {
			t.Errorf("%s: got %s, want %s", name, outcome, c.want)
		}
	}

	// A study reads exactly the declared frames, and never sees the end of the file.
	whole.md5[0]++
	file := append(whole.encode(), slices.Concat(blocks...)...)
	s, err := Open(bytes.NewReader(file), int64(len(file)))
	if err == nil {
		_, err = s.Read(make([]float64, len(samples)))
	}
	if !strings.Contains(fmt.Sprint(err), "MD5") {
		t.Errorf("reading the declared frames gives %v", err)
	}
}

func TestRepeatedTagsAreJoined(t *testing.T) {
	header := flacHeader{rate: 8000, channels: 1, comments: []string{
		"ARTIST=Alice", "COMMENT=one", "artist=Bob", "DESCRIPTION=two", "TITLE=T", "TITLE=T", "TITLE=",
	}}
	aiff := append(aiffFile("NONE", 8, "ab"), encode(binary.BigEndian, "ANNO", uint32(2), "a1", "ANNO", uint32(2), "b2")...)
	for _, c := range []struct {
		file []byte
		want []Chunk
	}{
		{append(header.encode(), constantBlock(0xfff8, 0, 0, 1)...), []Chunk{
			{"IART", []byte("Alice; Bob\x00")}, {"ICMT", []byte("one; two\x00")}, {"INAM", []byte("T\x00")},
		}},
		{aiff, []Chunk{{"ICMT", []byte("a1; b2\x00")}}},
	} {
		s, _, err := decode(c.file)
		if err != nil {
			t.Fatal(err)
		}
		want := []byte("INFO")
		for _, entry := range c.want {
			want = entry.Append(want)
		}
		if m, err := s.Metadata(); err != nil || len(m.Chunks) != 1 || !bytes.Equal(m.Chunks[0].Body, want) {
			t.Errorf("got %q and %v, want %q", m.Chunks, err, want)
		}
	}
}
