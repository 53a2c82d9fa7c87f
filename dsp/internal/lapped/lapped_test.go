package lapped

import (
	"fmt"
	"math"
	"math/cmplx"
	"math/rand/v2"
	"slices"
	"sync/atomic"
	"testing"

	"gonum.org/v1/gonum/floats"

	"audiorecon/dsp/internal/kernel"
)

func noise(n int) []float64 {
	random := rand.New(rand.NewPCG(uint64(n), 1))
	x := kernel.Aligned(n)
	for i := range x {
		x[i] = random.NormFloat64()
	}
	return x
}

func wantClose(t *testing.T, what string, got, want []float64) {
	t.Helper()
	if distance := floats.Distance(got, want, math.Inf(1)); !(distance < 1e-10) {
		t.Errorf("%s: the maximum error is %g", what, distance)
	}
}

// The reference sums follow the definition, with a window that has no symmetry.
func TestGaborMatchesItsDefinition(t *testing.T) {
	const frames = 12
	for _, size := range []struct{ window, hop, channels int }{{64, 32, 64}, {48, 12, 64}, {15, 5, 21}, {22, 11, 22}, {7, 1, 9}} {
		g := noise(size.window)
		x := noise(frames * size.hop)
		gabor := NewGabor(g, size.hop, size.channels)
		bank := NewBank(gabor, frames, gabor.Reach(), 2)
		rows := NewRows(frames, gabor.RowLength())
		want := make([]float64, frames*gabor.RowLength())
		wantAdjoint := make([]float64, len(x))
		for n := range frames {
			for m := range size.channels {
				atom := make([]complex128, len(x))
				var c complex128
				for i, weight := range g {
					j := i - len(g)/2
					at := (n*size.hop + j + len(x)) % len(x)
					atom[at] = cmplx.Rect(weight, 2*math.Pi*float64(m*j)/float64(size.channels))
					c += complex(x[at], 0) * cmplx.Conj(atom[at])
				}
				for i, a := range atom {
					wantAdjoint[i] += real(c * a)
				}
				if 2*m <= size.channels {
					re := n*gabor.RowLength() + gabor.Plan.Index(m)
					want[re], want[re+lanes] = real(c), imag(c)
				}
			}
			Analyse(gabor, rows[n], x, n)
		}
		wantClose(t, fmt.Sprint("single frames of ", size), slices.Concat(rows...), want)
		got := kernel.Aligned(len(want))
		bank.Analyse(got, x)
		wantClose(t, fmt.Sprint("analysis of ", size), got, want)
		y := noise(len(x)) // must be overwritten
		bank.Synthesise(y, got)
		wantClose(t, fmt.Sprint("synthesis of ", size), y, wantAdjoint)
	}
}

func sineWindow(length int) []float64 {
	g := make([]float64, length)
	for j := range g {
		g[j] = math.Sin(math.Pi * (float64(j) + 0.5) / float64(length))
	}
	return g
}

func TestMDCTMatchesItsDefinitionAndIsInvertible(t *testing.T) {
	const frames = 9
	for _, bins := range []int{4, 22, 64} {
		g := sineWindow(2 * bins)
		x := noise(frames * bins)
		mdct := NewMDCT(g)
		bank := NewBank(mdct, frames, mdct.Reach(), 2)
		got := kernel.Aligned(frames * mdct.RowLength())
		bank.Analyse(got, x)
		want := make([]float64, len(got))
		K := float64(bins)
		for n := range frames {
			for k := range bins {
				for j, weight := range g {
					cosine := math.Cos(math.Pi / K * (float64(j) + 0.5 + K/2) * (float64(k) + 0.5))
					want[n*mdct.RowLength()+mdct.Index(k)] += math.Sqrt(2/K) * x[((n-1)*bins+j+len(x))%len(x)] * weight * cosine
				}
			}
		}
		wantClose(t, fmt.Sprint(bins, " bins"), got, want)
		y := make([]float64, len(x))
		bank.Synthesise(y, got)
		wantClose(t, fmt.Sprint("the inverse of ", bins, " bins"), y, x)
	}
}

// movingSum is a RowFilter that sums seven frames.
type movingSum struct{ rows, sums Rows }

func (movingSum) Lag() int                       { return Persistence }
func (f movingSum) Take(_, n int, row []float64) { copy(f.rows[n], row) }
func (f movingSum) Give(worker, n int) []float64 {
	f.rows.SumAround(f.sums[worker], n)
	return f.sums[worker]
}

func TestAPipelineEqualsItsThreeStages(t *testing.T) {
	const hop = 8
	for _, frames := range []int{4, 7, 31, 95} {
		gabor := NewGabor(sineWindow(4*hop), hop, 4*hop)
		length := gabor.RowLength()
		x := noise(frames * hop)
		bank := NewBank(gabor, frames, gabor.Reach(), 1)
		c := kernel.Aligned(frames * length)
		bank.Analyse(c, x)
		filtered := kernel.Aligned(len(c))
		for n, row := range Cut(filtered, frames) {
			for d := -Persistence; d <= Persistence; d++ {
				floats.Add(row, Cut(c, frames).At(n+d))
			}
		}
		want := make([]float64, len(x))
		bank.Synthesise(want, filtered)

		run := func(workers int) []float64 {
			y := noise(len(x)) // must be overwritten
			filter := movingSum{NewRows(frames, length), NewRows(workers, length)}
			NewBank(gabor, frames, gabor.Reach(), workers).Pipeline(filter).Run(y, x)
			return y
		}
		wantClose(t, fmt.Sprint(frames, " frames"), run(1), want)
		if !slices.Equal(run(1), run(3)) {
			t.Errorf("%d frames: the result depends on the number of workers", frames)
		}
	}
}

func TestBinsSumTheirNeighbours(t *testing.T) {
	for _, channels := range []int{6, 22, 105, 1024} {
		plan := NewGabor(noise(channels), 1, channels).Plan
		count := channels/2 + 1
		place := func(bin int) int { return kernel.EnergyIndex(plan.Index(min(max(bin, 0), count-1))) }
		energies := noise(plan.RowLength() / 2)
		want := make([]float64, len(energies))
		for m := range count {
			want[place(m)] = energies[place(m-1)] + energies[place(m)] + energies[place(m+1)]
		}
		got := make([]float64, len(energies))
		index := func(bin, _ int) (re, im int) { return plan.Index(bin), plan.Index(bin) + lanes }
		NewBins(count, index).SumAround(got, energies)
		wantClose(t, fmt.Sprint(channels, " channels"), got, want)
	}
}

func TestMirrorRepeatsTheEdges(t *testing.T) {
	var got []int
	for i := -4; i < 7; i++ {
		got = append(got, Mirror(i, 3))
	}
	if want := []int{2, 2, 1, 0, 0, 1, 2, 2, 1, 0, 0}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestTilesCoverTheFrames(t *testing.T) {
	const size = 5
	for frames := 1; frames < 60; frames++ {
		tiles := NewTiles(frames, size)
		next := 0
		for i := range tiles.Count {
			lo, hi := tiles.Bounds(i)
			if lo != next || hi-lo < min(size, frames) {
				t.Errorf("tile %d of %d frames is %d to %d", i, frames, lo, hi)
			}
			next = hi
		}
		if next != frames || tiles.Count > 1 && tiles.Count%2 == 1 {
			t.Errorf("%d tiles cover %d of %d frames", tiles.Count, next, frames)
		}
	}
}

func TestParallelForDoesEachPieceOnce(t *testing.T) {
	for workers := 1; workers <= 4; workers++ {
		var calls [50]atomic.Int32
		ParallelFor(JobFunc(func(worker, piece int) {
			if worker < workers {
				calls[piece].Add(1)
			}
		}), len(calls), workers)
		for piece := range calls {
			if n := calls[piece].Load(); n != 1 {
				t.Errorf("with %d workers, piece %d is done %d times", workers, piece, n)
			}
		}
	}
}
