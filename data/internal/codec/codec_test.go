package codec

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"math"
	"os"
	"slices"
	"strings"
	"testing"
)

// encode concatenates strings and fixed-size values.
func encode(order binary.ByteOrder, values ...any) (b []byte) {
	for _, v := range values {
		if text, ok := v.(string); ok {
			v = []byte(text)
		}
		var err error
		if b, err = binary.Append(b, order, v); err != nil {
			panic(err)
		}
	}
	return b
}

func wavFile(tag, channels, bits uint16, samples []byte, more ...Chunk) []byte {
	frame := channels * bits / 8
	format := encode(binary.LittleEndian, tag, channels, uint32(8000), 8000*uint32(frame), frame, bits)
	file := []byte("RIFF\x00\x00\x00\x00WAVE")
	for _, c := range append([]Chunk{{"fmt ", format}, {"data", samples}}, more...) {
		file = c.Append(file)
	}
	return file
}

// aiffFile has two mono frames at 8000 Hz.
func aiffFile(compression string, bits uint16, samples string) []byte {
	return encode(binary.BigEndian, "FORM", uint32(0), "AIFC",
		"COMM", uint32(22), uint16(1), uint32(2), bits, uint16(16383+12), uint64(8000<<51), compression,
		"SSND", uint32(8+len(samples)), uint64(0), samples)
}

func decode(file []byte) (*Stream, []float64, error) {
	s, err := Open(bytes.NewReader(file), int64(len(file)))
	if err != nil {
		return nil, nil, err
	}
	var samples []float64
	buffer := make([]float64, 1001)
	for {
		n, err := s.Read(buffer)
		if errors.Is(err, io.EOF) {
			return s, samples, nil
		}
		if err != nil {
			return s, nil, err
		}
		samples = append(samples, buffer[:n*s.Channels]...)
	}
}

func testFile(t *testing.T, name string) []byte {
	t.Helper()
	file, err := os.ReadFile("../../testdata/" + name)
	if err != nil {
		t.Fatal(err)
	}
	return file
}

func TestSampleValues(t *testing.T) {
	le := binary.LittleEndian
	for name, c := range map[string]struct {
		file []byte
		want []float64
	}{
		"8 bits":             {wavFile(tagPCM, 1, 8, []byte{0, 128, 192}), []float64{-1, 0, 0.5}},
		"16 bits":            {wavFile(tagPCM, 2, 16, encode(le, []int16{-1 << 15, 1})), []float64{-1, 0x1p-15}},
		"24 bits":            {wavFile(tagPCM, 1, 24, []byte{0, 0, 0x40, 0xff, 0xff, 0xff}), []float64{0.5, -0x1p-23}},
		"32 bits":            {wavFile(tagPCM, 1, 32, encode(le, []int32{-1 << 30, 1})), []float64{-0.5, 0x1p-31}},
		"float":              {wavFile(tagFloat, 1, 32, encode(le, []float32{1.5, -0.25})), []float64{1.5, -0.25}},
		"double":             {wavFile(tagFloat, 1, 64, encode(le, 0.1)), []float64{0.1}},
		"A-law":              {wavFile(tagALaw, 1, 8, []byte{0xd5, 0x55, 0xaa}), []float64{8.0 / 32768, -8.0 / 32768, 32256.0 / 32768}},
		"µ-law":              {wavFile(tagMuLaw, 1, 8, []byte{0xff, 0xfe, 0x00}), []float64{0, 8.0 / 32768, -32124.0 / 32768}},
		"AIFF":               {aiffFile("NONE", 16, "\x40\x00\xff\xff"), []float64{0.5, -0x1p-15}},
		"little-endian AIFF": {aiffFile("sowt", 16, "\x00\x40\xff\xff"), []float64{0.5, -0x1p-15}},
		"8-bit AIFF":         {aiffFile("NONE", 8, "\x40\x80"), []float64{0.5, -1}},
	} {
		s, got, err := decode(c.file)
		if err != nil || !slices.Equal(got, c.want) || s.Rate != 8000 || s.Warnings != nil {
			t.Errorf("%s: %+v gives %v and %v, want %v", name, s, got, err, c.want)
		}
	}
}

func TestContainersOfTheSameAudioAgree(t *testing.T) {
	for reference, others := range map[string]string{
		"pcm16.wav": "pcm16.flac pcm16.aiff rf64.wav rifx.wav id3_prefix.wav odd_before_data.wav stream_zero.wav",
		"pcm24.wav": "pcm24.flac pcm24.aiff",
	} {
		_, want, err := decode(testFile(t, "audio-forms/"+reference))
		if err != nil || len(want) != 11025 {
			t.Fatal(reference, len(want), err)
		}
		for name := range strings.FieldsSeq(others) {
			if _, got, err := decode(testFile(t, "audio-forms/"+name)); !slices.Equal(got, want) {
				t.Errorf("%s differs from %s: %v", name, reference, err)
			}
		}
	}
}

func TestSkipMovesByWholeFrames(t *testing.T) {
	for _, name := range []string{"audio-forms/stereo16.wav", "audio-forms/pcm16.flac", "odd-forms/tone.w64"} {
		file := testFile(t, name)
		_, whole, _ := decode(file)
		s, err := Open(bytes.NewReader(file), int64(len(file)))
		if err != nil {
			t.Fatal(err)
		}
		frames := int64(len(whole) / s.Channels)
		skipped, skipErr := s.Skip(frames / 2)
		got := make([]float64, 5*s.Channels)
		_, readErr := s.Read(got)
		rest, restErr := s.Skip(1 << 60)
		if err := errors.Join(skipErr, readErr, restErr); err != nil || skipped != frames/2 || rest != frames-skipped-5 {
			t.Fatalf("%s: skipped %d and %d of %d frames: %v", name, skipped, rest, frames, err)
		}
		if !slices.Equal(got, whole[int(skipped)*s.Channels:][:len(got)]) {
			t.Errorf("%s: wrong samples after skipping", name)
		}
	}
}

func TestProblemsAreNamed(t *testing.T) {
	wav := wavFile(tagPCM, 1, 16, make([]byte, 20))
	flac := testFile(t, "audio-forms/pcm16.flac")
	flipped := slices.Clone(flac)
	flipped[len(flac)-1] ^= 1
	for want, file := range map[string][]byte{
		"is empty":                 nil,
		"7 of the 10 frames":       wav[:len(wav)-5],
		"fmt chunk is missing":     wav[:25],
		"0 channels":               wavFile(tagPCM, 0, 16, make([]byte, 20)),
		"no samples":               wavFile(tagPCM, 1, 16, nil),
		"16-bit floating point":    wavFile(tagFloat, 1, 16, make([]byte, 20)),
		"frame 1 holds NaN":        wavFile(tagFloat, 1, 64, encode(binary.LittleEndian, 0.0, math.NaN())),
		"IMA ADPCM in WAV":         wavFile(0x11, 1, 8, make([]byte, 20)),
		"the file is Ogg":          []byte("OggS and more"),
		"checksum does not match":  flipped,
		"the file is cut short":    flac[:len(flac)-100],
		"FLAC without its header":  testFile(t, "odd-forms/no_header.flac"),
		"web page or other markup": []byte(" <html>"),
	} {
		s, _, err := decode(file)
		got := fmt.Sprint(err)
		if err == nil {
			got = fmt.Sprint(s.Warnings)
		}
		if !strings.Contains(got, want) {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

func TestWAVChunksAreKeptOrNamed(t *testing.T) {
	s, _, err := decode(wavFile(tagPCM, 1, 8, []byte{1}, Chunk{"JUNK", []byte("x")}, Chunk{"iXML", []byte("odd")}, Chunk{"levl", []byte("peak")}))
	if err != nil {
		t.Fatal(err)
	}
	m, err := s.Metadata()
	if got := fmt.Sprintf("%s %s", m.Chunks, m.Dropped); err != nil || got != `[{iXML odd}] [the chunk "levl"]` {
		t.Errorf("got %s, %v", got, err)
	}
}
