package journal

import (
	"bytes"
	"errors"
	"fmt"
	"maps"
	"math"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"sync"
	"syscall"
	"testing"
)

func check(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func success(key string) Record {
	return Record{Key: key, Signal: "violin", Case: "pT=0.5 bT=4", Metrics: []string{"sdr"}, Stop: "iterations",
		Measures: map[string]Float{"sdr": 12.345678901234567, "sdr_missing": 1.0 / 3, "bitrate": 88200, "seconds": 0.0812345}}
}

func lines(t testing.TB, records ...Record) (b []byte) {
	for _, r := range records {
		line, err := r.line()
		check(t, err)
		b = append(b, line...)
	}
	return b
}

func folderWith(t testing.TB, files ...[]byte) string {
	dir := t.TempDir()
	check(t, os.Mkdir(filepath.Join(dir, folder), 0o777))
	for i, b := range files {
		check(t, os.WriteFile(filepath.Join(dir, folder, strconv.Itoa(i)+".log"), b, 0o666))
	}
	return dir
}

func read(t testing.TB, dir string) Contents {
	t.Helper()
	c, err := Read(dir)
	check(t, err)
	return c
}

func keys(c Contents) string { return strings.Join(slices.Sorted(maps.Keys(c.Done)), "") }

var scratch = make([]byte, 4*maxRecord)

func parse(t *testing.T, b []byte) Contents {
	c := Contents{Done: map[string]Record{}, Failed: map[string]Record{}}
	check(t, c.readLines("0.log", bytes.NewReader(b), scratch))
	return c
}

func TestFormat(t *testing.T) {
	got := string(lines(t, Record{Key: "k", Measures: map[string]Float{"odg": -0.5, "sdr": Float(math.Inf(1))}}))
	if want := `1fb7b7bf {"key":"k","measures":{"odg":-0.5,"sdr":"+Inf"},"revision":1}` + "\n"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestRoundTrip(t *testing.T) {
	dir, want := t.TempDir(), success("a")
	want.Signal = "žluť\n00000000 {\"key\":\"b\"}"
	for i, x := range []float64{math.Inf(1), math.Inf(-1), math.NaN(), 5e-324, math.MaxFloat64, math.Copysign(0, -1)} {
		want.Measures[strconv.Itoa(i)] = Float(x)
	}
	w := NewWriter(dir)
	check(t, errors.Join(w.Append(want), w.Append(Record{Key: "f", Error: strings.Repeat("\x00", 1<<20)}), w.Close()))
	c := read(t, dir)
	if fmt.Sprint(c.Done["a"]) != fmt.Sprint(want) || c.Records != 1 || len(c.Failed) != 1 || c.Warnings != nil {
		t.Errorf("read %v and %q, want %v", c.Done, c.Warnings, want)
	}
	if w.Append(want) == nil || NewWriter(dir).Append(Record{}) == nil {
		t.Error("appended after Close, or without a key")
	}
}

func TestUnusedWriterLeavesNothing(t *testing.T) {
	dir := filepath.Join(t.TempDir(), "out")
	check(t, NewWriter(dir).Close())
	if _, err := os.Stat(dir); err == nil || read(t, dir).Records != 0 {
		t.Error("the folder exists or has records")
	}
}

func TestConcurrentWriters(t *testing.T) {
	dir := t.TempDir()
	writers := []*Writer{NewWriter(dir), NewWriter(dir)}
	var wg sync.WaitGroup
	for g := range 8 {
		wg.Go(func() {
			for i := range 50 {
				if err := writers[g%2].Append(success(fmt.Sprint(g, i))); err != nil {
					t.Error(err)
				}
			}
		})
	}
	wg.Wait()
	check(t, errors.Join(writers[0].Close(), writers[1].Close()))
	files, err := os.ReadDir(filepath.Join(dir, folder))
	if c := read(t, dir); err != nil || len(files) != 2 || len(c.Done) != 400 || c.Warnings != nil {
		t.Errorf("%d files, %d records, %q, %v", len(files), len(c.Done), c.Warnings, err)
	}
}

func TestMetricsAreUnitedAndASuccessHidesFailuresInAnyOrder(t *testing.T) {
	files := [][]byte{
		lines(t, Record{Key: "a", Metrics: []string{"sdr"}, Measures: map[string]Float{"sdr": 1, "seconds": 2}}),
		lines(t, Record{Key: "a", Error: "failed"}, Record{Key: "b", Error: "first"}, Record{Key: "b", Error: "second"}),
		lines(t, Record{Key: "a", Metrics: []string{"odg"}, Measures: map[string]Float{"odg": -1}, Stop: "done"}),
	}
	want := Contents{
		Done: map[string]Record{"a": {Key: "a", Metrics: []string{"odg", "sdr"}, Stop: "done",
			Measures: map[string]Float{"sdr": 1, "odg": -1, "seconds": 2}}},
		Failed:  map[string]Record{"b": {Key: "b", Error: "second"}},
		Records: 2,
	}
	for _, o := range [][3]int{{0, 1, 2}, {0, 2, 1}, {1, 0, 2}, {1, 2, 0}, {2, 0, 1}, {2, 1, 0}} {
		if got := read(t, folderWith(t, files[o[0]], files[o[1]], files[o[2]])); !reflect.DeepEqual(got, want) {
			t.Errorf("order %v: got %+v", o, got)
		}
	}
}

func TestARepeatKeepsTheFirstValuesButPrefersAnUntracedTime(t *testing.T) {
	untraced := func(x Float) Record { return Record{Key: "a", Measures: map[string]Float{"sdr": x, Seconds: x}} }
	traced := func(x Float) Record {
		r := untraced(x)
		r.Traces = map[int][]Point{1: {{1, x, x, x}}}
		return r
	}
	byProgram := func(x Float) Record {
		r := untraced(x)
		r.Solved = int64(x)
		return r
	}
	scoreOnly := Record{Key: "a", Measures: map[string]Float{"odg": -1}}
	for i, c := range []struct {
		records      []Record
		sdr, seconds Float
		isTraced     bool
		ignored      int
	}{
		{[]Record{untraced(2), untraced(3), untraced(1)}, 2, 2, false, 0},
		{[]Record{untraced(2), traced(9)}, 2, 2, false, 1},
		{[]Record{traced(9), untraced(2), untraced(3)}, 9, 2, false, 0},
		{[]Record{traced(8), scoreOnly, traced(9)}, 8, 8, true, 0},
		{[]Record{scoreOnly, traced(9)}, 9, 9, true, 0},
		{[]Record{byProgram(1), byProgram(3), byProgram(2)}, 3, 3, false, 0},
	} {
		stored := parse(t, lines(t, c.records...))
		r := stored.Done["a"]
		if r.Measures["sdr"] != c.sdr || r.Measures[Seconds] != c.seconds || r.TimeIsTraced != c.isTraced || stored.IgnoredTracedTimes != c.ignored {
			t.Errorf("case %d gives %+v", i, stored)
		}
	}
}

func TestFilesAreReadInTheOrderOfTheirNamesWhereverTheyAre(t *testing.T) {
	first := Record{Key: "a", Stop: "first"}
	dir := folderWith(t, nil, lines(t, Record{Key: "a", Stop: "second"}))
	check(t, os.Rename(filepath.Join(folderWith(t, lines(t, first)), folder), filepath.Join(dir, folder, folder)))
	if got := read(t, dir).Done["a"].Stop; got != "first" {
		t.Errorf("the %s record was read first", got)
	}
}

func TestCopiedJournals(t *testing.T) {
	dir, other := folderWith(t, lines(t, success("a"))), folderWith(t, lines(t, success("b")))
	check(t, os.Rename(filepath.Join(other, folder), filepath.Join(dir, folder, folder)))
	check(t, os.WriteFile(filepath.Join(dir, folder, ".DS_Store"), []byte("junk\n"), 0o666))
	if c := read(t, dir); keys(c) != "ab" || c.Warnings != nil {
		t.Errorf("read %q with %q", keys(c), c.Warnings)
	}
}

func TestTornLastRecord(t *testing.T) {
	a, b := lines(t, success("a")), lines(t, success("b"))
	for n := range len(b) - 1 {
		if c := parse(t, slices.Concat(a, b[:n])); keys(c) != "a" || c.Warnings != nil {
			t.Fatalf("cut at %d: read %q with %q", n, keys(c), c.Warnings)
		}
	}
}

func TestEveryDamagedByteSparesNeighbours(t *testing.T) {
	a, b, c := lines(t, success("a")), lines(t, success("b")), lines(t, success("c"))
	whole := slices.Concat(a, b, c)
	for i := len(a) - 1; i < len(a)+len(b); i++ {
		for _, with := range []string{"\x00", "\n", "~", "}", ""} {
			if with == string(whole[i]) {
				continue
			}
			got := parse(t, slices.Concat(whole[:i], []byte(with), whole[i+1:]))
			want, place := "ac", "0.log:2:"
			if i == len(a) && with == "\n" {
				place = "0.log:3:" // line 2 is now merely blank
			}
			if whole[i] == '\n' {
				want = "abc"
			}
			if keys(got) != want || want == "ac" && (got.Warnings == nil || !strings.HasPrefix(got.Warnings[0], place)) {
				t.Fatalf("byte %d as %q: read %q with %q", i, with, keys(got), got.Warnings)
			}
		}
	}
}

func TestLargerDamage(t *testing.T) {
	a, b := lines(t, success("a")), lines(t, success("b"))
	for name, c := range map[string]struct {
		file     []byte
		keys     string
		warnings int
	}{
		"CRLF":              {bytes.ReplaceAll(slices.Concat(a, b), []byte("\n"), []byte("\r\n")), "ab", 0},
		"no last newline":   {slices.Concat(a, b[:len(b)-1]), "ab", 0},
		"torn, then joined": {slices.Concat(a[:30], b), "b", 1},
		"lost checksum":     {slices.Concat(a[:len(a)-1], b[5:]), "a", 1},
		"NULs at the end":   {slices.Concat(a, make([]byte, 4096)), "a", 0},
		"many bad lines":    {slices.Concat(a, bytes.Repeat([]byte("bad\n"), 1000), b), "ab", maxWarnings + 1},
	} {
		if got := parse(t, c.file); keys(got) != c.keys || len(got.Warnings) != c.warnings {
			t.Errorf("%s: read %q with %q", name, keys(got), got.Warnings)
		}
	}
	// The record after a huge line straddles the buffer's end at each offset.
	for n := len(scratch) - 2*len(a) - 20; n < len(scratch); n += 3 {
		if got := parse(t, slices.Concat(a[:len(a)-1], make([]byte, n), b)); keys(got) != "ab" || len(got.Warnings) != 1 {
			t.Fatalf("%d NULs: read %q with %q", n, keys(got), got.Warnings)
		}
	}
}

// smallDisk takes only as many bytes as are free.
type smallDisk struct {
	file
	free *int
}

func (d smallDisk) Write(b []byte) (int, error) {
	n, err := d.file.Write(b[:min(len(b), *d.free)])
	*d.free -= n
	if err == nil && n < len(b) {
		err = syscall.ENOSPC
	}
	return n, err
}

func TestFullDisk(t *testing.T) {
	dir, free := t.TempDir(), len(lines(t, success("a")))+40
	w := NewWriter(dir)
	w.create = func(dir string) (file, error) {
		f, err := createFile(dir)
		return smallDisk{f, &free}, err
	}
	check(t, w.Append(success("a")))
	for _, key := range []string{"b", "c"} {
		if err := w.Append(success(key)); !errors.Is(err, syscall.ENOSPC) || !strings.Contains(err.Error(), dir) {
			t.Errorf("error %v, want a full disk in %s", err, dir)
		}
	}
	free = 1 << 20
	check(t, errors.Join(w.Append(success("d")), w.Close()))
	if c := read(t, dir); keys(c) != "ad" || c.Warnings != nil {
		t.Errorf("read %q with %q", keys(c), c.Warnings)
	}
}

func BenchmarkRead100000(b *testing.B) {
	var file []byte
	for i := range 100_000 {
		file = append(file, lines(b, success(fmt.Sprintf("%032x", i)))...)
	}
	dir := folderWith(b, file)
	for b.Loop() {
		if c := read(b, dir); c.Records != 100_000 {
			b.Fatal(c.Records)
		}
	}
}
