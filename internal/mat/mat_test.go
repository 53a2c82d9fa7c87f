package mat

import (
	"bytes"
	"compress/zlib"
	"errors"
	"math"
	"os"
	"reflect"
	"slices"
	"strings"
	"testing"
)

var header = append(bytes.Repeat([]byte(" "), 124), "\x00\x01IM"...)

func tagged(kind uint32, body []byte) []byte {
	if len(body) > 0 && len(body) <= 4 {
		return slices.Concat(le.AppendUint32(nil, kind|uint32(len(body))<<16), body, make([]byte, 4-len(body)))
	}
	b := append(le.AppendUint32(le.AppendUint32(nil, kind), uint32(len(body))), body...)
	if kind != miCompressed {
		b = append(b, make([]byte, -len(b)&7)...)
	}
	return b
}

func matrix(name string, class byte, rows, columns, kind uint32, values []byte) []byte {
	return tagged(miMatrix, slices.Concat(
		tagged(miUint32, []byte{class, 0, 0, 0, 0, 0, 0, 0}),
		tagged(miInt32, le.AppendUint32(le.AppendUint32(nil, rows), columns)),
		tagged(miInt8, []byte(name)), tagged(kind, values)))
}

func compressed(t testing.TB, b []byte) []byte {
	var packed bytes.Buffer
	w := zlib.NewWriter(&packed)
	if _, err := w.Write(b); err != nil {
		t.Fatal(err)
	}
	if err := w.Close(); err != nil {
		t.Fatal(err)
	}
	return tagged(miCompressed, packed.Bytes())
}

const maxInflated = 8 << 20

func example(t testing.TB) []byte {
	return slices.Concat(header,
		matrix("fs", classDouble, 1, 1, miUint16, le.AppendUint16(nil, 44100)),
		compressed(t, matrix("nbits", classDouble, 1, 5, miUint8, []byte{2, 4, 8, 16, 32})),
		matrix("text", classChar, 1, 2, miUint8, []byte("hi")),
		matrix("x", classDouble, 1, 1, miDouble, le.AppendUint64(nil, math.Float64bits(-0.1))))
}

func TestParse(t *testing.T) {
	got, err := Parse(example(t), maxInflated)
	want := map[string]Array{
		"fs":    {[]int{1, 1}, []float64{44100}, true},
		"nbits": {[]int{1, 5}, []float64{2, 4, 8, 16, 32}, true},
		"x":     {[]int{1, 1}, []float64{-0.1}, true},
	}
	if err != nil || !reflect.DeepEqual(got, want) {
		t.Errorf("got %v, %v; want %v", got, err, want)
	}
}

func TestParseRefuses(t *testing.T) {
	whole := example(t)
	for cause, file := range map[string][]byte{
		"MAT v5":    []byte("<html>"),
		"cut short": whole[:len(whole)-3],
		"1 values":  slices.Concat(header, matrix("x", classDouble, 1<<31, 1<<31, miUint8, []byte{1})),
		"expands":   slices.Concat(header, compressed(t, matrix("x", classDouble, 1, maxInflated, miUint8, make([]byte, maxInflated)))),
		"inflating": slices.Concat(header, tagged(miCompressed, []byte("not zlib"))),
	} {
		if _, err := Parse(file, maxInflated); err == nil || !strings.Contains(err.Error(), cause) {
			t.Errorf("error %v, want one with %q", err, cause)
		}
	}
}

func FuzzParse(f *testing.F) {
	f.Add(example(f))
	f.Fuzz(func(t *testing.T, file []byte) {
		arrays, _ := Parse(file, maxInflated) // an error is a fine outcome
		_, _ = Find(file, "x", maxInflated)   // it must not panic
		total := 0
		for name, a := range arrays {
			places := 1
			for _, n := range a.Dims {
				places *= n
			}
			total += len(a.Values)
			if places != len(a.Values) || total > len(file)+maxInflated {
				t.Errorf("%q has %d values for dimensions %v", name, len(a.Values), a.Dims)
			}
		}
	})
}

func TestWhatIsEncodedIsParsed(t *testing.T) {
	file, err := Encode(Variable{"skipped", Struct{{"text", Text("é")}}}, Variable{"x", Column(1, math.Inf(-1), 3)},
		Variable{"complex", Doubles{1, []float64{1}, []float64{2}}}, Variable{"mask", Logicals{1, []bool{true, false}}})
	if err != nil {
		t.Fatal(err)
	}
	want := map[string]Array{"x": {[]int{3, 1}, []float64{1, math.Inf(-1), 3}, true}, "mask": {[]int{1, 2}, []float64{1, 0}, false}}
	if got, err := Parse(file, 0); err != nil || !reflect.DeepEqual(got, want) {
		t.Errorf("got %v, %v", got, err)
	}
}

// Octave 7.3 saved these files with -v7. Before reconstructed, one has a character
// matrix whose size is overstated, and the other a sparse logical array.
func TestFindSkipsOctavesOtherVariables(t *testing.T) {
	for _, name := range []string{"cm.mat", "mask.mat"} {
		file, err := os.ReadFile("testdata/" + name)
		if err != nil {
			t.Fatal(err)
		}
		if got, err := Find(file, "reconstructed", 1000); err != nil || !slices.Equal(got.Values, []float64{0.5, 0.25, 1}) {
			t.Errorf("%s gives %v, %v", name, got, err)
		}
	}
}

func TestFind(t *testing.T) {
	file := slices.Concat(example(t),
		compressed(t, matrix("large", classDouble, 1, 9000, miUint8, make([]byte, 9000))),
		matrix("wrong", classDouble, 5, 5, miUint8, []byte{1}),
		tagged(miMatrix, slices.Concat(tagged(miUint32, []byte{classOpaque, 0, 0, 0, 0, 0, 0, 0}), tagged(miInt8, []byte("object")))),
		matrix("signed", classUint64-1, 1, 1, miInt64, le.AppendUint64(nil, math.MaxUint64)),
		matrix("x", classUint64, 1, 1, miUint64, le.AppendUint64(nil, 1<<40)))
	for name, want := range map[string][]float64{"nbits": {2, 4, 8, 16, 32}, "signed": {-1}, "x": {1 << 40}} {
		if got, err := Find(file, name, 1000); err != nil || !slices.Equal(got.Values, want) {
			t.Errorf("%s is %v, %v; want %v", name, got, err, want)
		}
	}
	for name, want := range map[string]error{"text": ErrNotReal, "object": ErrNotReal, "other": ErrAbsent} {
		if _, err := Find(file, name, 1000); !errors.Is(err, want) {
			t.Errorf("%s gives %v, want %v", name, err, want)
		}
	}
	unfinished := slices.Concat(file, tagged(miMatrix, nil), tagged(miUint32, make([]byte, 8)))
	for _, damaged := range [][]byte{unfinished, file[:len(file)-3]} {
		if _, err := Find(damaged, "fs", 1000); !errors.Is(err, errShort) {
			t.Errorf("an unfinished file gives %v", err)
		}
	}
}

func TestTextHasOneUnitForEachCharacter(t *testing.T) {
	for text, want := range map[Text][]byte{
		"a音b": tagged(miUTF16, []byte("a\x00\xf3\x97b\x00")),
		"a🎹b": tagged(miUTF32, []byte("a\x00\x00\x00\xb9\xf3\x01\x00b\x00\x00\x00")),
	} {
		_, _, columns, data := text.content()
		if got := data(nil); columns != 3 || !bytes.Equal(got, want) {
			t.Errorf("%s has %d columns and the bytes %x", text, columns, got)
		}
	}
}
