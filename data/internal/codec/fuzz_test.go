package codec

import (
	"bytes"
	"math"
	"os"
	"path/filepath"
	"runtime/metrics"
	"testing"
)

func allocated() uint64 {
	sample := []metrics.Sample{{Name: "/gc/heap/allocs:bytes"}}
	metrics.Read(sample)
	return sample[0].Value.Uint64()
}

func seeds(f *testing.F) (files [][]byte) {
	paths, err := filepath.Glob("../../testdata/*-forms/*")
	if err != nil || len(paths) == 0 {
		f.Fatal("no seed files", err)
	}
	for _, path := range paths {
		b, err := os.ReadFile(path)
		if err != nil {
			f.Fatal(err)
		}
		// Short seeds keep the mutations on headers and first blocks.
		limit := 900
		if has(b, 0, "fLaC") {
			limit = 16000
		}
		files = append(files, b[:min(len(b), limit)])
	}
	return files
}

func FuzzOpen(f *testing.F) {
	for _, seed := range seeds(f) {
		f.Add(seed)
	}
	buffer := make([]float64, 1<<14)
	f.Fuzz(func(t *testing.T, file []byte) {
		before := allocated()
		defer func() {
			if used := allocated() - before; used > 64<<20 {
				t.Errorf("%d bytes of input allocated %d", len(file), used)
			}
		}()
		s, err := Open(bytes.NewReader(file), int64(len(file)))
		if err != nil {
			return
		}
		if m, _ := s.Metadata(); len(m.Chunks) > len(file) { // an error is a fine outcome
			t.Errorf("%d chunks", len(m.Chunks))
		}
		total, err := s.Skip(3)
		// FLAC packs hours of silence into kilobytes, so the reading is bounded.
		for i := 0; i < 32 && err == nil; i++ {
			var n int
			n, err = s.Read(buffer)
			total += int64(n)
			for _, x := range buffer[:n*s.Channels] {
				if math.IsNaN(x) || math.IsInf(x, 0) {
					t.Fatalf("read %g", x)
				}
			}
		}
		if s.Frames >= 0 && total > s.Frames {
			t.Errorf("read %d of %d frames", total, s.Frames)
		}
	})
}
