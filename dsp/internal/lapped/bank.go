package lapped

// A Bank applies a Transform to every frame of a signal.
type Bank struct {
	// Transforms holds a copy for each goroutine.
	Transforms []Transform
	tiles      Tiles
	reach      int

	// The call in progress, kept here so that it allocates nothing.
	signal, rows []float64
	parity       int
}

// NewBank distributes frames, each overlapping reach later ones, among workers.
func NewBank(t Transform, frames, reach, workers int) *Bank {
	b := &Bank{Transforms: []Transform{t}, tiles: NewTiles(frames, max(reach, 4)), reach: reach}
	for len(b.Transforms) < min(workers, b.tiles.Count) {
		b.Transforms = append(b.Transforms, t.Clone())
	}
	return b
}

// Analyse writes every frame of x to its row.
func (b *Bank) Analyse(rows, x []float64) {
	b.rows, b.signal = rows, x
	ParallelFor((*analysis)(b), b.tiles.Count, len(b.Transforms))
	b.rows, b.signal = nil, nil
}

// Synthesise is the adjoint of Analyse.
func (b *Bank) Synthesise(y, rows []float64) {
	clear(y)
	b.rows, b.signal = rows, y
	// Tiles of one parity never overlap.
	for b.parity = 0; b.parity < 2; b.parity++ {
		ParallelFor((*synthesis)(b), (b.tiles.Count+1-b.parity)/2, len(b.Transforms))
	}
	b.rows, b.signal = nil, nil
}

type (
	analysis  Bank
	synthesis Bank
)

func (b *analysis) Do(worker, piece int) {
	t := b.Transforms[worker]
	for n, end := b.tiles.Bounds(piece); n < end; n++ {
		Analyse(t, b.rows[n*t.RowLength():][:t.RowLength()], b.signal, n)
	}
}

func (b *synthesis) Do(worker, piece int) {
	t := b.Transforms[worker]
	for n, end := b.tiles.Bounds(2*piece + b.parity); n < end; n++ {
		Synthesise(t, b.signal, b.rows[n*t.RowLength():][:t.RowLength()], n)
	}
}
