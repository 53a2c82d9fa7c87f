package data

import (
	"bytes"
	"encoding/binary"
	"encoding/csv"
	"errors"
	"io"
	"maps"
	"math"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"audiorecon/internal/testkit"
)

const forms = "testdata/audio-forms"

// must panics on a set-up error, which fails the test with a trace.
func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func wantError(t *testing.T, err error, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if err == nil || !strings.Contains(err.Error(), part) {
			t.Errorf("error %v, want one with %q", err, part)
		}
	}
}

func put(t *testing.T, path string, content []byte) string {
	t.Helper()
	if err := errors.Join(os.MkdirAll(filepath.Dir(path), 0o777), os.WriteFile(path, content, 0o666)); err != nil {
		t.Fatal(err)
	}
	return path
}

func form(name string) []byte { return must(os.ReadFile(filepath.Join(forms, name))) }

func readAll(path string) (r *Reader, samples []float64, err error) {
	if r, err = Open(path); err != nil {
		return nil, nil, err
	}
	defer func() { err = errors.Join(err, r.Close()) }()
	buffer := make([]float64, 1001) // not whole frames, nor whole FLAC blocks
	for {
		n, err := r.Read(buffer)
		if errors.Is(err, io.EOF) {
			return r, samples, nil
		}
		if err != nil {
			return r, nil, err
		}
		samples = append(samples, buffer[:n*r.Channels]...)
	}
}

func samplesOf(t *testing.T, path string) (*Reader, []float64) {
	t.Helper()
	r, samples, err := readAll(path)
	if err != nil {
		t.Fatal(err)
	}
	return r, samples
}

func TestAudioForms(t *testing.T) {
	// The reference is decoded here, independently of the reader.
	file := form("reference.wav")
	reference := make([]float64, 11025)
	must(binary.Decode(file[len(file)-8*len(reference):], binary.LittleEndian, reference))

	for _, row := range must(csv.NewReader(bytes.NewReader(form("expected.csv"))).ReadAll())[1:] {
		t.Run(row[0], func(t *testing.T) {
			t.Setenv("PATH", "")
			if row[1] == "refuse" {
				_, _, err := readAll(filepath.Join(forms, row[0]))
				wantError(t, err, row[0], "; ")
				return
			}
			r, samples := samplesOf(t, filepath.Join(forms, row[0]))
			frames := len(samples) / r.Channels
			if got := []string{strconv.Itoa(r.Rate), strconv.Itoa(r.Channels), strconv.Itoa(frames)}; !slices.Equal(got, row[2:5]) {
				t.Fatalf("rate, channels, frames = %v, want %v", got, row[2:5])
			}
			if r.Frames != int64(frames) && (row[0] != "stream.flac" || r.Frames != -1) {
				t.Errorf("Frames = %d, read %d", r.Frames, frames)
			}
			if warned := len(r.Warnings()) > 0; warned != (row[1] == "read-with-warning") {
				t.Errorf("warnings %q, want %s", r.Warnings(), row[1])
			}
			tolerance := must(strconv.ParseFloat(row[5], 64))
			for i, x := range samples {
				if want := reference[i/r.Channels]; math.Abs(x-want) > tolerance {
					t.Fatalf("sample %d = %g, want %g", i, x, want)
				}
			}
		})
	}
}

func ffmpeg(t *testing.T, args ...string) []byte {
	t.Helper()
	command := exec.Command(testkit.Program(t, "ffmpeg"), append([]string{"-v", "error", "-nostdin"}, args...)...)
	var message strings.Builder
	command.Stderr = &message
	out, err := command.Output()
	if strings.Contains(message.String(), "Unknown encoder") {
		t.Skip("this ffmpeg lacks the encoder")
	}
	if err != nil {
		t.Fatal(err, message.String())
	}
	return out
}

// testSound makes ffmpeg generate a stereo signal whose channels differ.
var testSound = []string{"-f", "lavfi", "-i", "aevalsrc=0.9*sin(2000*t)|0.8*sin(2000*t)+0.1*sin(9000*t):d=0.3"}

// convert writes testSound once for each set of options. It starts ffmpeg only once, because that is slow.
func convert(t *testing.T, options ...string) (paths []string) {
	t.Helper()
	args := slices.Clone(testSound)
	for _, o := range options {
		path := filepath.Join(t.TempDir(), "sound")
		paths = append(paths, path)
		args = slices.Concat(args, strings.Fields(o), []string{path})
	}
	ffmpeg(t, args...)
	return paths
}

// decoded returns the samples that ffmpeg reads from each file.
func decoded(t *testing.T, paths ...string) (all [][]float64) {
	var inputs, outputs []string
	for i, path := range paths {
		inputs = append(inputs, "-i", path)
		outputs = append(outputs, "-map", strconv.Itoa(i), "-f", "f64le", path+".raw")
	}
	ffmpeg(t, slices.Concat(inputs, outputs)...)
	for _, path := range paths {
		raw := must(os.ReadFile(path + ".raw"))
		samples := make([]float64, len(raw)/8)
		must(binary.Decode(raw, binary.LittleEndian, samples))
		all = append(all, samples)
	}
	return all
}

func TestDecodesAsFFmpegDoes(t *testing.T) {
	piped := []string{"-f aiff", "-f wav -rf64 always", "-f w64", "-f flac -ar 11025"}
	options := append([]string{
		"-f aiff -c:a pcm_s16le", "-f aiff -c:a pcm_f32be", "-f aiff -c:a pcm_f64be", "-f aiff -c:a pcm_s8",
		"-f aiff -c:a pcm_u8", "-f aiff -c:a pcm_s32be", "-f aiff -c:a pcm_alaw", "-f aiff -c:a pcm_mulaw",
		"-f aiff -write_id3v2 1 -metadata title=odd -ar 8000",
		"-f wav -c:a pcm_alaw", "-f wav -c:a pcm_mulaw", "-f wav -write_bext 1 -write_peak on",
		"-f w64 -c:a pcm_s24le -ac 1", "-f w64 -c:a pcm_f64le -ac 6",
		"-f flac -sample_fmt s16", "-f flac -ch_mode mid_side", "-f flac -ch_mode left_side", "-f flac -ch_mode right_side",
		"-f flac -ar 24000", "-f flac -ar 176400", "-f flac -ac 6 -compression_level 12",
	}, piped...)
	paths := convert(t, options...)
	for i, want := range decoded(t, paths...) {
		files := []string{paths[i]}
		if slices.Contains(piped, options[i]) {
			// A file written to a pipe has no length in its header.
			files = append(files, put(t, paths[i]+".piped", ffmpeg(t, slices.Concat(testSound, strings.Fields(options[i]+" -"))...)))
		}
		for _, path := range files {
			if _, got := samplesOf(t, path); !slices.Equal(got, want) {
				t.Errorf("%s, in %s: %d samples differ from ffmpeg's %d", options[i], filepath.Base(path), len(got), len(want))
			}
		}
	}
}

// TestReadsWhatTheFLACEncoderWrites covers each depth and each kind of subframe.
func TestReadsWhatTheFLACEncoderWrites(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for _, depth := range []int{8, 16, 24, 32} {
		var raw []byte
		var want []float64
		for i := range 2 * 5000 {
			tone := int32(2e9 * math.Sin(float64(i/2)/float64(20+i%2)))
			// Constant, noise, a tone, and a tone with unused low bits.
			x := []int32{-1 << 31, int32(random.Uint32()), tone, tone >> 27 << 27}[i/2500] >> (32 - depth)
			raw = append(raw, binary.LittleEndian.AppendUint32(nil, uint32(x))[:depth/8]...)
			want = append(want, math.Ldexp(float64(x), 1-depth))
		}
		for _, options := range []string{"-0 -b 192", "-8 -b 576", "-l 32 -b 1000 -m", "-5 -b 17"} {
			path := filepath.Join(t.TempDir(), "a.flac")
			encode := exec.Command(testkit.Program(t, "flac"), append(strings.Fields(options), "--lax", "--force-raw-format", "--endian=little",
				"--sign=signed", "--channels=2", "--bps="+strconv.Itoa(depth), "--sample-rate=12000", "-o", path, "-")...)
			encode.Stdin = bytes.NewReader(raw)
			if output, err := encode.CombinedOutput(); err != nil {
				t.Fatalf("%v: %s", err, output)
			}
			if _, got := samplesOf(t, path); !slices.Equal(got, want) {
				t.Errorf("%d bits, %s: the samples differ", depth, options)
			}
		}
	}
}

func TestOtherCodecsNeedFFmpeg(t *testing.T) {
	names := map[string]string{
		"-f mp3 -c:a libmp3lame": "MP3", "-f mp3 -c:a libmp3lame -id3v2_version 0": "MP3", "-f wav -c:a libmp3lame": "MP3",
		"-f ogg -c:a libvorbis": "Ogg Vorbis", "-f ogg -c:a libopus": "Ogg Opus", "-f ipod": "M4A", "-f adts": "AAC",
		"-f caf": "CAF", "-f aiff -c:a adpcm_ima_qt": "ima4",
	}
	options := slices.Sorted(maps.Keys(names))
	paths := convert(t, options...)
	for i, want := range decoded(t, paths...) {
		t.Run(options[i], func(t *testing.T) {
			r, got := samplesOf(t, paths[i])
			if !slices.Equal(got, want) || !strings.Contains(r.Warnings()[0], "through ffmpeg, as it is") {
				t.Errorf("%d samples for %d, and the warnings %q", len(got), len(want), r.Warnings())
			}
			t.Setenv("PATH", "")
			_, err := Open(paths[i])
			wantError(t, err, names[options[i]], "ffmpeg -i")
		})
	}
}

func TestImperfectFiles(t *testing.T) {
	wav := form("pcm16.wav")
	flac := form("pcm16.flac")
	aiff := form("pcm16.aiff")
	tag := append([]byte("TAG"), make([]byte, 125)...)
	stale := slices.Clone(wav)
	binary.LittleEndian.PutUint32(stale[40:], 2000)
	_, whole := samplesOf(t, filepath.Join(forms, "pcm16.wav"))
	for name, c := range map[string]struct {
		file    []byte
		warning string
	}{
		"fmt after data":       {slices.Concat(wav[:12], wav[36:], wav[12:36]), ""},
		"odd chunk, no pad":    {slices.Concat(wav[:36], []byte("JUNK\x03\x00\x00\x00abc"), wav[36:]), ""},
		"stale size":           {stale, "ignored"},
		"FLAC with a tag":      {slices.Concat(flac, tag), ""},
		"two FLACs end to end": {slices.Concat(flac, flac), "ignored"},
		"FLAC cut short":       {flac[:len(flac)-100], "cut short"},
		"AIFF cut short":       {aiff[:5001], "cut short"},
	} {
		t.Run(name, func(t *testing.T) {
			r, got := samplesOf(t, put(t, filepath.Join(t.TempDir(), "sound"), c.file))
			warnings := strings.Join(r.Warnings(), "\n")
			if !strings.Contains(warnings, c.warning) || c.warning == "" && (warnings != "" || len(got) != len(whole)) {
				t.Errorf("%d samples and warnings %q, want %q", len(got), warnings, c.warning)
			}
			if len(got) == 0 || !slices.Equal(got, whole[:len(got)]) {
				t.Error("the samples differ")
			}
		})
	}
}

func TestUnreadableFiles(t *testing.T) {
	flipped, padded := form("pcm16.flac"), form("pcm24.wav")
	flipped[len(flipped)/2] ^= 4
	padded[32] = 4
	for cause, file := range map[string][]byte{
		"FLAC data is damaged": flipped,
		"padded to 4 bytes":    padded,
		"git lfs pull":         []byte("version https://git-lfs.github.com/spec/v1\n"),
		"no samples":           append(form("no_frames.wav"), "LIST\x04\x00\x00\x00INFO"...),
		"not WAV":              []byte("\xff\xfeh\x00i\x00"),
	} {
		_, _, err := readAll(put(t, filepath.Join(t.TempDir(), "sound.wav"), file))
		wantError(t, err, "sound.wav", cause)
	}
	_, err := Open(t.TempDir())
	wantError(t, err, "is a folder")
}
