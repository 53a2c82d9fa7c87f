package codec

import (
	"bytes"
	"errors"
)

// Recognizes reports whether a file that starts with head, of 12 bytes or
// more, is in a format that Open reads or carries an audio tag.
func Recognizes(head []byte) bool {
	return parserOf(head) != nil || has(head, 0, "ID3") && len(head) > 3 && head[3] <= 4
}

func parserOf(head []byte) func(*Stream, file) error {
	switch {
	case has(head, 8, "WAVE") && (has(head, 0, "RIFF") || has(head, 0, "RIFX") || has(head, 0, "RF64") || has(head, 0, "BW64")):
		return parseWAV
	case has(head, 0, "FORM") && (has(head, 8, "AIFF") || has(head, 8, "AIFC")):
		return parseAIFF
	case has(head, 0, wave64Riff):
		return parseWave64
	case has(head, 0, "fLaC"):
		return parseFLAC
	}
	return nil
}

var signatures = []struct {
	offset      int
	magic, name string
}{
	{28, "OpusHead", "Ogg Opus"},
	{29, "vorbis", "Ogg Vorbis"},
	{0, "OggS", "Ogg"},
	{4, "ftyp", "MP4/M4A (AAC or ALAC)"},
	{0, "caff", "Core Audio Format (CAF)"},
	{0, ".snd", "Sun AU"},
	{0, "wvpk", "WavPack"},
	{0, "MAC ", "Monkey's Audio"},
	{0, "#!AMR", "AMR"},
	{0, "DSD ", "DSD"},
	{0, "NIST_1A", "NIST SPHERE"},
	{0, "\x1a\x45\xdf\xa3", "Matroska/WebM"},
	{0, "\x30\x26\xb2\x75", "Windows Media (WMA)"},
	{0, "\x0b\x77", "AC-3"},
}

// foreign explains a file that no parser takes.
func foreign(head []byte, tagged bool) error {
	for _, s := range signatures {
		if has(head, s.offset, s.magic) {
			return Foreign(s.name)
		}
	}
	sync := len(head) > 1 && head[0] == 0xff && head[1]&0xe0 == 0xe0 && head[1] != 0xfe // FF FE opens UTF-16 text
	switch {
	case startsFLACBlock(head):
		return errors.New("this is FLAC without its header; copy or export the file again")
	case sync && head[1]&6 == 0:
		return Foreign("AAC")
	case sync || tagged:
		return Foreign("MP3")
	case has(head, 0, "version https://git-lfs"):
		return errors.New("this is a Git LFS pointer, not audio; run `git lfs pull`")
	case bytes.HasPrefix(bytes.TrimSpace(head), []byte("<")):
		return errors.New("this is a web page or other markup, not audio; download the file again")
	}
	return Foreign("")
}
