package journal

import (
	"fmt"
	"hash/crc32"
	"math"
	"testing"
)

// contentsOf reads records that are given as JSON.
func contentsOf(bodies ...string) Contents {
	c := Contents{Done: map[string]Record{}, Failed: map[string]Record{}}
	for _, body := range bodies {
		c.addAll(fmt.Appendf(nil, "%08x %s", crc32.ChecksumIEEE([]byte(body)), body))
	}
	return c
}

func TestOnlyAmbiguousInfinitiesOfAnEarlierRevisionAreOutdated(t *testing.T) {
	for body, wantMeasures := range map[string]int{
		`{"key":"k","measures":{"sdr":9,"sdr_missing":3,"sdr_observed":"+Inf"}}`:              3,
		`{"key":"k","measures":{"sdr":3,"sdr_missing":3,"sdr_observed":"+Inf"}}`:              2,
		`{"key":"k","measures":{"sdr":9,"sdr_missing":"-Inf","sdr_observed":12}}`:             2,
		`{"key":"k","measures":{"sdr":9,"sdr_missing":"+Inf","sdr_observed":9},"revision":1}`: 3,
	} {
		r := contentsOf(body).Done["k"]
		if len(r.Measures) != wantMeasures || r.Outdated.PartialSDR != (wantMeasures < 3) {
			t.Errorf("%s is read as %v, %+v", body, r.Measures, r.Outdated)
		}
	}
}

func TestANewSolveReplacesAnOutdatedTraceInEitherOrder(t *testing.T) {
	const old = `{"key":"k","case":"clip=0.5 reliable=replace","traces":{"1":[[1,0,5,0],[2,0,7,0]]}}`
	const current = `{"key":"k","traces":{"2":[[2,0,7,0]]},"revision":1}`
	r := contentsOf(old).Done["k"]
	if points := r.Traces[1]; !r.Outdated.Trace || !math.IsNaN(float64(points[0][pointSDR])) || points[1][pointSDR] != 7 {
		t.Errorf("%+v", r)
	}
	for _, c := range []Contents{contentsOf(old, current), contentsOf(current, old)} {
		if r := c.Done["k"]; r.Outdated.Trace || len(r.Traces) != 1 || r.Traces[2] == nil {
			t.Errorf("%+v", r)
		}
	}
}
