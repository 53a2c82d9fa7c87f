package main

// transpose exchanges the rows and lanes of a square of vectors.
func (b *builder) transpose(v []value) []value {
	for distance := 1; distance < b.width; distance *= 2 {
		next := make([]value, b.width)
		for i := range v {
			if i&distance == 0 {
				next[i], next[i+distance] = b.exchange(v[i], v[i+distance], distance)
			}
		}
		v = next
	}
	return v
}

func (b *builder) exchange(x, y value, distance int) (value, value) {
	if distance == 1 {
		return b.apply(opUnpackLow, x, y), b.apply(opUnpackHigh, x, y)
	}
	low, high := b.apply(opShuffle128, x, y), b.apply(opShuffle128, x, y)
	low.selector, high.selector = 0x88, 0xdd
	if b.width == 4 {
		low.selector, high.selector = 0x20, 0x31
	}
	return low, high
}

// A laneMatrix is a matrix with a row for each lane, read and written by columns.
// It transposes a square of them at a time.
type laneMatrix struct {
	b *builder
	// read and write take a vector from the given column of a lane's row.
	read    func(lane, column int) value
	write   func(lane, column int, v value)
	columns [block]value
}

// laneMatrix takes rows that lie p.laneStep apart.
func (b *builder) laneMatrix(p *pointer) *laneMatrix {
	return &laneMatrix{
		b:     b,
		read:  func(lane, column int) value { return b.load(p.at(lane*p.laneStep + column)) },
		write: func(lane, column int, v value) { b.store(p.at(lane*p.laneStep+column), v) },
	}
}

// heldRows never pass through memory. Each vector stands at its first column.
type heldRows [lanes][block]value

func (b *builder) heldLaneMatrix(rows *heldRows) *laneMatrix {
	return &laneMatrix{
		b:     b,
		read:  func(lane, column int) value { return rows[b.lane+lane][column] },
		write: func(lane, column int, v value) { rows[b.lane+lane][column] = v },
	}
}

func (s *laneMatrix) square(column int) (first int, columns []value) {
	first = column - column%s.b.width
	return first, s.columns[first : first+s.b.width]
}

func (s *laneMatrix) load(column int) value {
	first, square := s.square(column)
	if s.columns[column].node == nil {
		for lane := range square {
			square[lane] = s.read(lane, first)
		}
		copy(square, s.b.transpose(square))
	}
	return s.columns[column]
}

// store writes once it has a whole square, the rows in order.
func (s *laneMatrix) store(column int, v value) {
	s.columns[column] = s.b.materialize(v)
	first, square := s.square(column)
	for _, c := range square {
		if c.node == nil {
			return
		}
	}
	for lane, v := range s.b.transpose(square) {
		s.write(lane, first, v)
	}
}

func (s *laneMatrix) loadComplex(column int) complexValue {
	var parts [2]value
	s.b.interleave(2, func(i int) { parts[i] = s.load(column + i*lanes) })
	return complexValue{parts[0], parts[1]}
}

func (s *laneMatrix) storeComplex(column int, z complexValue) {
	s.store(column, z.re)
	s.store(column+lanes, z.im)
}
