package data

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"io"
	"net/http"
	"net/http/httptest"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/go-audio/wav"
	"gonum.org/v1/gonum/floats"

	"audiorecon/internal/testkit"
)

func TestOddFormsAreReadExactly(t *testing.T) {
	const dir = "testdata/odd-forms/"
	_, short := samplesOf(t, dir+"short.clean.wav")
	var deep []float64
	high := must(os.ReadFile(dir + "low24in32.wav"))
	for slot := range slices.Chunk(high[44:], 4) {
		deep = append(deep, float64(int32(binary.LittleEndian.Uint32(slot)<<8))/(1<<31))
		binary.LittleEndian.PutUint32(slot, binary.LittleEndian.Uint32(slot)<<8)
	}
	if !floats.EqualApprox(deep, short, 1.01/(1<<16)) {
		t.Fatal("the 24-bit samples do not round to the 16-bit ones")
	}
	for path, c := range map[string]struct {
		samples []float64
		warning string
	}{
		dir + "count_low.aiff": {short, "says 3000 frames, but it holds 8820"}, dir + "depth32.flac": {short, "[]"},
		dir + "low24in32.wav": {deep, "[]"}, put(t, filepath.Join(t.TempDir(), "high.wav"), high): {deep, "[]"},
	} {
		if r, got := samplesOf(t, path); !slices.Equal(got, c.samples) || !strings.Contains(fmt.Sprint(r.Warnings()), c.warning) {
			t.Errorf("%s: %d samples for %d, warnings %q", path, len(got), len(c.samples), r.Warnings())
		}
	}
	_, err := Open(dir + "no_header.flac")
	wantError(t, err, "FLAC without its header")
}

// follow runs the command that a message suggests, in a folder of its own, and returns the one file there.
func follow(t *testing.T, advice, path string) string {
	words := strings.Fields(regexp.MustCompile("`(.*)`").FindStringSubmatch(advice)[1])
	dir := t.TempDir()
	input := put(t, filepath.Join(dir, "input"+filepath.Ext(path)), must(os.ReadFile(path)))
	words[slices.Index(words, "FILE")] = input
	cmd := exec.Command(testkit.Program(t, words[0]), words[1:]...)
	cmd.Dir = dir
	if output, err := cmd.CombinedOutput(); err != nil {
		t.Fatalf("%s: %v: %s", advice, err, output)
	}
	return slices.DeleteFunc(must(filepath.Glob(filepath.Join(dir, "*"))), func(p string) bool { return p == input })[0]
}

func TestSuggestedCommandsGiveTheRightAudio(t *testing.T) {
	_, whole := samplesOf(t, filepath.Join(forms, "pcm16.wav"))
	stopped := form("pcm16.wav")
	binary.LittleEndian.PutUint32(stopped[40:], 1000)
	caf := convert(t, "-f caf -c:a pcm_s24le")[0]
	for path, want := range map[string][]float64{
		put(t, filepath.Join(t.TempDir(), "stopped.wav"), stopped): whole, caf: decoded(t, caf)[0],
	} {
		search := os.Getenv("PATH")
		t.Setenv("PATH", "")
		r, _, err := readAll(path)
		advice := fmt.Sprint(err)
		t.Setenv("PATH", search)
		if err == nil {
			advice = r.Warnings()[0]
		}
		if _, got := samplesOf(t, follow(t, advice, path)); !slices.Equal(got, want) {
			t.Errorf("%s gives %d samples that differ from the right %d", advice, len(got), len(want))
		}
	}
}

func TestFFmpegReadsNoOtherFile(t *testing.T) {
	testkit.Program(t, "ffmpeg")
	server := httptest.NewServer(http.HandlerFunc(func(http.ResponseWriter, *http.Request) { t.Error("a playlist was followed") }))
	defer server.Close()
	dir := filepath.Dir(put(t, filepath.Join(t.TempDir(), "other.wav"), form("pcm16.wav")))
	for name, text := range map[string]string{
		"list.m3u8": "#EXTM3U\n#EXT-X-TARGETDURATION:1\n#EXTINF:1,\n" + server.URL + "/a.mp3\n#EXT-X-ENDLIST\n",
		"list.mp3":  "ffconcat version 1.0\nfile other.wav\n",
	} {
		_, err := Open(put(t, filepath.Join(dir, name), []byte(text)))
		wantError(t, err, "could not read it either")
	}
}

func written(t *testing.T, channels int, e Encoding, m Metadata) string {
	f := must(os.Create(filepath.Join(t.TempDir(), "out.wav")))
	w := must(NewTaggedWriter(f, 8000, channels, e, m))
	must(0, w.Write(slices.Repeat([]float64{0.25}, 33*channels)))
	must(0, w.Close())
	must(0, f.Close())
	return f.Name()
}

func TestOthersTakeOurFilesWithoutAWord(t *testing.T) {
	var inputs, outputs []string
	for _, channels := range []int{1, 2, 6} {
		for _, e := range []Encoding{PCM16, PCM24, Float32, Float64} {
			// flac accepts more than two channels only with a layout.
			speakers := map[int]*uint32{6: new(uint32(0x60f))}[channels]
			path := written(t, channels, e, Metadata{Speakers: speakers})
			d := wav.NewDecoder(bytes.NewReader(must(os.ReadFile(path))))
			must(0, d.FwdToPCM())
			if int(d.NumChans) != channels || d.PCMSize/encodings[e].width/channels != 33 {
				t.Errorf("%d channels in encoding %d: %d bytes", channels, e, d.PCMSize)
			}
			wantSilence(t, "sox", path, "-n")
			if encodings[e].tag == tagPCM {
				wantSilence(t, "flac", "-s", "-w", path)
			}
			outputs = append(outputs, "-map", fmt.Sprint(len(inputs)/2), "-f", "null", "-")
			inputs = append(inputs, "-i", path)
		}
	}
	wantSilence(t, "ffmpeg", slices.Concat([]string{"-v", "error"}, inputs, outputs)...)
}

// wantSilence runs a program that must succeed and print nothing.
func wantSilence(t *testing.T, program string, args ...string) {
	t.Helper()
	if output, err := exec.Command(testkit.Program(t, program), args...).CombinedOutput(); err != nil || len(output) > 0 {
		t.Errorf("%s %v: %v: %s", program, args, err, output)
	}
}

func TestTagsAndSpeakersAreCarriedOrNamed(t *testing.T) {
	const tags = " -metadata title=Žluť -metadata time_reference=158760000 -metadata mood=calm -af pan=5.1(side)|c0=c0|c5=c1"
	for options, c := range map[string]struct{ kept, dropped string }{
		"-f wav -write_bext 1 -write_peak on": {"Žluť 158760000 5.1(side)", "levl"},
		"-f flac":                             {"Žluť 158760000 5.1(side)", "MOOD"},
		"-f aiff":                             {"Žluť", "speaker layout"},
		"-f w64":                              {"5.1(side)", "tags"},
		"-f ogg -c:a flac":                    {"Žluť 5.1(side)", "ffmpeg"},
		"-f ipod -c:a alac -ac 2":             {"Žluť", "ffmpeg"},
	} {
		r := must(Open(convert(t, options+tags)[0]))
		m := must(r.Metadata())
		must(0, r.Close())
		said := string(must(exec.Command(testkit.Program(t, "ffprobe"), written(t, r.Channels, PCM24, m)).CombinedOutput()))
		for want := range strings.FieldsSeq(c.kept) {
			if !strings.Contains(said, want) || !strings.Contains(fmt.Sprint(m.Dropped), c.dropped) {
				t.Errorf("%s: dropped %q, and the output lacks %s:\n%s", options, m.Dropped, want, said)
			}
		}
	}
}

func metadataOf(path string) Metadata {
	r := must(Open(path))
	defer func() { must(0, r.Close()) }()
	return must(r.Metadata())
}

func TestNoSpeakerLayoutIsInvented(t *testing.T) {
	plain := header{rate: 8000, channels: 2, width: 2, tag: tagPCM}.encode(12)
	plain[22], plain[32] = 6, 12 // channels, and bytes per frame
	want := map[string]uint32{put(t, filepath.Join(t.TempDir(), "six.wav"), append(plain, make([]byte, 12)...)): 0}
	check := func() {
		for path, speakers := range want {
			if got := metadataOf(written(t, 6, Float32, metadataOf(path))).Speakers; got == nil || *got != speakers {
				t.Errorf("%s: the output's channel mask is not %#x", path, speakers)
			}
		}
	}
	check()
	// AU has no layout. FLAC defines one, even without a tag.
	paths := convert(t, "-f au -ac 6", "-f flac -af pan=5.1(side)|c0=c0")
	want = map[string]uint32{paths[0]: 0, paths[1]: 0x60f}
	check()
}

func TestAmbisonicFilesStayAmbisonic(t *testing.T) {
	const guid = "\x00\x00\x00\x21\x07\xd3\x11\x86\x44\xc8\xc1\xca\x00\x00\x00"
	file := must(os.ReadFile(written(t, 4, PCM16, Metadata{})))
	copy(file[44:], "\x01"+guid)
	m := metadataOf(put(t, filepath.Join(t.TempDir(), "b.amb"), file))
	for e, tag := range map[Encoding]string{PCM24: "\x01", Float32: "\x03"} {
		if got := must(os.ReadFile(written(t, 4, e, m)))[40:60]; string(got) != "\x00\x00\x00\x00"+tag+guid {
			t.Errorf("encoding %d has the channel mask and subformat %x", e, got)
		}
	}
}

func TestStandardInputIsReadAndLeavesNoCopy(t *testing.T) {
	scratch := t.TempDir()
	saved := os.Stdin
	t.Setenv("TMPDIR", scratch)
	defer func() { os.Stdin = saved }()
	in, out, err := os.Pipe()
	os.Stdin = must(in, err)
	go func() {
		must(io.Copy(out, bytes.NewReader(form("stream.flac"))))
		must(0, out.Close())
	}()
	_, got := samplesOf(t, "-")
	if _, want := samplesOf(t, filepath.Join(forms, "stream.flac")); !slices.Equal(got, want) || len(must(os.ReadDir(scratch))) > 0 {
		t.Errorf("%d samples for %d", len(got), len(want))
	}
}
