package mat

import (
	"bytes"
	"compress/zlib"
	"math"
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
		"expands":   slices.Concat(header, compressed(t, make([]byte, maxInflated+1))),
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
