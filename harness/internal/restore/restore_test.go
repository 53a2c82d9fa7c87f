package restore

import (
	"errors"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"audiorecon/data"
	"audiorecon/dsp"
)

const testRate = 8000

// tones is one second of a chord.
func tones() []float64 {
	x := make([]float64, testRate)
	for i := range x {
		t := float64(i)
		x[i] = 0.5*math.Sin(0.11*t) + 0.25*math.Sin(0.237*t) + 0.1*math.Sin(0.41*t)
	}
	return x
}

func saveStereo(t *testing.T, left, right []float64) string {
	t.Helper()
	f, err := os.Create(filepath.Join(t.TempDir(), "in.wav"))
	if err != nil {
		t.Fatal(err)
	}
	w, err := data.NewWriter(f, testRate, 2, data.PCM16)
	for i := 0; i < len(left) && err == nil; i++ {
		err = w.Write([]float64{left[i], right[i]})
	}
	if err := errors.Join(err, w.Close(), f.Close()); err != nil {
		t.Fatal(err)
	}
	return f.Name()
}

func channelOf(t *testing.T, path string, channel int) []float64 {
	t.Helper()
	s, _, err := data.Source{Spec: path}.Load("", data.Excerpt{Channel: channel})
	if err != nil {
		t.Fatal(err)
	}
	return s.Samples
}

// run returns the path of the output, and all messages.
func run(t *testing.T, j Job) (out, messages string, err error) {
	j.Out = filepath.Join(t.TempDir(), "out.wav")
	j.Workers = 1
	j.Say = func(line string) { messages += line + "\n" }
	j.Warn = j.Say
	j.Progress = func(_, _ float64) {}
	err = j.Run(t.Context())
	return j.Out, messages, err
}

func TestAHeldSampleAtThePeakIsFilledAndNotDeclipped(t *testing.T) {
	x, damaged := tones(), tones()
	start := slices.Index(x, slices.Min(x[1000:7000])) + 1
	end := start + 80
	for i := start; i < end; i++ {
		damaged[i] = x[start-1]
	}
	in := saveStereo(t, damaged, x)
	out, messages, err := run(t, Job{In: in})
	if err != nil || !strings.Contains(messages, "Channel 1: no clipping found; drop-outs of a held sample: 1, 10 ms") {
		t.Fatal(messages, err)
	}
	before, after := channelOf(t, in, 1), channelOf(t, out, 1)
	if !slices.Equal(before[:start], after[:start]) || !slices.Equal(before[end:], after[end:]) {
		t.Error("samples outside the drop-out changed")
	}
	if sdr := dsp.SDR(x[start:end], after[start:end], nil); !(sdr > 40) {
		t.Errorf("the SDR in the drop-out is %.1f dB", sdr)
	}
}

func TestALabelAppliesToItsChannelOnly(t *testing.T) {
	left, right := tones(), tones()
	clear(left[2000:2080])
	clear(right[2040:2200])
	in := saveStereo(t, left, right)
	labels := filepath.Join(t.TempDir(), "labels.txt")
	detected, _, err := run(t, Job{In: in, Labels: labels})
	if err != nil {
		t.Fatal(err)
	}
	gaps, err := ReadGaps(labels)
	if err != nil || len(gaps) != 2 {
		t.Fatal(gaps, err)
	}
	listed, _, err := run(t, Job{In: in, Gaps: gaps})
	if err != nil {
		t.Fatal(err)
	}
	for channel := 1; channel <= 2; channel++ {
		if !slices.Equal(channelOf(t, listed, channel), channelOf(t, detected, channel)) {
			t.Errorf("reading the labels back changes channel %d", channel)
		}
	}
	if _, _, err := run(t, Job{In: in, Gaps: []Gap{{0.1, 0.2, 3}}}); err == nil || !strings.Contains(err.Error(), "channel 3") {
		t.Errorf("a gap in a channel that the file lacks gives %v", err)
	}
}
