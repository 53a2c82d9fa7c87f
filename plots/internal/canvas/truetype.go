package canvas

import (
	"encoding/binary"
	"math"
	"slices"

	"gonum.org/v1/plot/vg"

	"audiorecon/plots/internal/typeset"
)

const unitsPerEm = 2048

// appendInt16s appends 16-bit numbers, signed or not.
func appendInt16s(b []byte, values ...int) []byte {
	for _, v := range values {
		b = binary.BigEndian.AppendUint16(b, uint16(v))
	}
	return b
}

func units(x vg.Length) int { return int(math.Round(unitsPerEm * float64(x))) }

// node is a point of a TrueType contour: on the curve, or the control point of a parabola.
type node struct {
	vg.Point
	onCurve byte
}

// contours returns an outline's points, and the index of the last of each contour.
func contours(outline vg.Path) (nodes []node, ends []int) {
	for i, step := range outline {
		switch len(step.Control) {
		case 2:
			nodes = append(nodes, quadratics(outline[i-1].Pos, step.Control[0], step.Control[1], step.Pos, 2)...)
		case 1:
			nodes = append(nodes, node{step.Control[0], 0}, node{step.Pos, 1})
		default:
			nodes = append(nodes, node{step.Pos, 1})
		}
		if i+1 == len(outline) || outline[i+1].Type == vg.MoveComp {
			ends = append(ends, len(nodes)-1)
		}
	}
	return nodes, ends
}

// quadratics approximates a cubic curve, which it halves the given number of times. Each halving leaves an eighth of the error.
func quadratics(a, b, c, d vg.Point, halvings int) []node {
	if halvings == 0 {
		return []node{{b.Add(c).Scale(0.75).Sub(a.Add(d).Scale(0.25)), 0}, {d, 1}}
	}
	between := func(p, q vg.Point) vg.Point { return p.Add(q).Scale(0.5) }
	ab := between(a, b)
	bc := between(b, c)
	cd := between(c, d)
	left, right := between(ab, bc), between(bc, cd)
	middle := between(left, right)
	return append(quadratics(a, ab, left, middle, halvings-1), quadratics(middle, right, cd, d, halvings-1)...)
}

// glyphEntry encodes a glyph for the glyf table, and returns its left bearing.
func glyphEntry(nodes []node, ends []int) (entry []byte, bearing int) {
	if len(nodes) == 0 {
		return nil, 0
	}
	var flags, xs, ys []byte
	low := nodes[0].Point
	high := nodes[0].Point
	last := vg.Point{}
	for _, n := range nodes {
		flags = append(flags, n.onCurve)
		xs = appendInt16s(xs, units(n.X)-units(last.X))
		ys = appendInt16s(ys, units(n.Y)-units(last.Y))
		low = vg.Point{X: min(low.X, n.X), Y: min(low.Y, n.Y)}
		high = vg.Point{X: max(high.X, n.X), Y: max(high.Y, n.Y)}
		last = n.Point
	}
	entry = appendInt16s(nil, len(ends), units(low.X), units(low.Y), units(high.X), units(high.Y))
	entry = appendInt16s(appendInt16s(entry, ends...), 0) // no hints
	return padded(append(append(append(entry, flags...), xs...), ys...)), units(low.X)
}

func padded(b []byte) []byte { return append(b, make([]byte, -len(b)&3)...) }

// trueType makes a font of some glyphs, after an empty one, with the tables that
// PDF asks for. Starting from outlines serves every kind of font file alike.
func trueType(glyphs []*typeset.Glyph) []byte {
	var glyf, hmtx []byte
	loca := appendInt16s(nil, 0, 0)
	count := len(glyphs) + 1
	var mostNodes, mostContours, widest int
	for _, g := range append([]*typeset.Glyph{{}}, glyphs...) {
		nodes, ends := contours(g.Outline)
		entry, bearing := glyphEntry(nodes, ends)
		glyf = append(glyf, entry...)
		hmtx = appendInt16s(hmtx, units(g.Advance), bearing)
		loca = binary.BigEndian.AppendUint32(loca, uint32(len(glyf)))
		mostNodes = max(mostNodes, len(nodes))
		mostContours = max(mostContours, len(ends))
		widest = max(widest, units(g.Advance))
	}
	const ascent, descent, longOffsets = 1843, -430, 1
	head := appendInt16s(nil, 1, 0, 1, 0, 0, 0, 0x5F0F, 0x3CF5, 3, unitsPerEm, 0, 0, 0, 0, 0, 0, 0, 0, -1024, -820, 3072, 2253, 0, 8, 2, longOffsets, 0)
	hhea := appendInt16s(nil, 1, 0, ascent, descent, 0, widest, 0, 0, widest, 1, 0, 0, 0, 0, 0, 0, 0, count)
	maxp := appendInt16s(nil, 1, 0, count, mostNodes, mostContours, 0, 0, 1, 0, 0, 0, 0, 0, 0, 0, 0)

	names := []string{"glyf", "head", "hhea", "hmtx", "loca", "maxp"}
	tables := [][]byte{glyf, head, hhea, hmtx, loca, maxp}
	directory := appendInt16s(nil, 1, 0, len(tables), 64, 2, 32)
	start := 12 + 16*len(tables)
	var body []byte
	for i, table := range tables {
		directory = append(directory, names[i]...)
		for _, field := range []uint32{checksum(padded(table)), uint32(start + len(body)), uint32(len(table))} {
			directory = binary.BigEndian.AppendUint32(directory, field)
		}
		body = padded(append(body, table...))
	}
	file := slices.Concat(directory, body)
	binary.BigEndian.PutUint32(file[start+len(glyf)+8:], 0xB1B0AFBA-checksum(file)) // head makes the file's sum this constant
	return file
}

func checksum(b []byte) (sum uint32) {
	for i := 0; i < len(b); i += 4 {
		sum += binary.BigEndian.Uint32(b[i:])
	}
	return sum
}
