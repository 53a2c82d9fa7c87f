package typeset

import (
	"cmp"

	xfont "golang.org/x/image/font"
	"golang.org/x/image/font/sfnt"
	"golang.org/x/image/math/fixed"
	"gonum.org/v1/plot/vg"
)

// Glyph is a character's shape at a size of one point.
type Glyph struct {
	Rune    rune
	Outline vg.Path
	Advance vg.Length
	Source  string // the name of the font that it is from
	Missing bool   // no font has it, and the outline is a box
}

type glyphKey struct {
	r     rune
	style xfont.Style
}

// Glyph returns a character, upright or italic, from the first font that has it.
func (f *Font) Glyph(r rune, style xfont.Style) *Glyph {
	key := glyphKey{r, style}
	g, ok := f.glyphs.Load(key)
	if !ok {
		g, _ = f.glyphs.LoadOrStore(key, f.find(r, style))
	}
	return g.(*Glyph)
}

func (f *Font) find(r rune, style xfont.Style) *Glyph {
	slant := style == xfont.StyleItalic // a file holds one style only
	if f.own != nil {
		if g := load(f.own, r, slant); !g.Missing {
			return g
		}
	}
	g := load(f.bundled[style], r, false)
	for i := 0; g.Missing && i < len(fallbacks()); i++ {
		if other := load(fallbacks()[i], r, slant); !other.Missing {
			g = other
		}
	}
	return g
}

func load(f *sfnt.Font, r rune, slant bool) *Glyph {
	const em = 1024 * 64 // the size at which outlines are loaded, in 26.6 fixed point
	index, errIndex := f.GlyphIndex(nil, r)
	segments, errOutline := f.LoadGlyph(nil, index, em, nil)
	advance, errAdvance := f.GlyphAdvance(nil, index, em, xfont.HintingNone)
	g := &Glyph{Rune: r, Advance: vg.Length(advance) / em, Source: cmp.Or(nameOf(f, sfnt.NameIDPostScript), "Unnamed"),
		Missing: index == 0 || cmp.Or(errIndex, errOutline, errAdvance) != nil}
	var shear vg.Length
	if slant {
		shear = 0.2
		g.Source += "-Slanted"
	}
	at := func(q fixed.Point26_6) vg.Point {
		return vg.Point{X: (vg.Length(q.X) - shear*vg.Length(q.Y)) / em, Y: -vg.Length(q.Y) / em}
	}
	for _, s := range segments {
		switch s.Op {
		case sfnt.SegmentOpMoveTo:
			g.Outline.Move(at(s.Args[0]))
		case sfnt.SegmentOpLineTo:
			g.Outline.Line(at(s.Args[0]))
		case sfnt.SegmentOpQuadTo:
			g.Outline.QuadTo(at(s.Args[0]), at(s.Args[1]))
		case sfnt.SegmentOpCubeTo:
			g.Outline.CubeTo(at(s.Args[0]), at(s.Args[1]), at(s.Args[2]))
		}
	}
	return g
}
