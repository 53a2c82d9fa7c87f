package chart

import (
	"math"
	"os"
	"strings"
	"sync"

	xfont "golang.org/x/image/font"
	"golang.org/x/image/font/sfnt"
	"golang.org/x/image/math/fixed"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/font/liberation"
	"gonum.org/v1/plot/vg"

	"audiorecon/plots/internal/markup"
)

// faces holds Liberation Sans, upright and italic.
var faces = sync.OnceValue(func() map[bool]font.Face {
	found := map[bool]font.Face{}
	for _, f := range liberation.Collection() {
		if f.Font.Variant == "Sans" && f.Font.Weight == xfont.WeightNormal {
			found[f.Font.Style == xfont.StyleItalic] = f
		}
	}
	return found
})

// fallbacks is read only when a label needs a glyph that Liberation lacks.
var fallbacks = sync.OnceValue(func() (fonts []*sfnt.Font) {
	for _, path := range []string{
		os.Getenv("AUDIORECON_FONT"),
		"/usr/share/fonts/truetype/dejavu/DejaVuSans.ttf",
		"/usr/share/fonts/opentype/noto/NotoSansCJK-Regular.ttc",
		"/usr/share/fonts/noto-cjk/NotoSansCJK-Regular.ttc",
		"/usr/share/fonts/truetype/droid/DroidSansFallbackFull.ttf",
		"/System/Library/Fonts/Supplemental/Arial Unicode.ttf",
		`C:\Windows\Fonts\msyh.ttc`, `C:\Windows\Fonts\malgun.ttf`,
	} {
		data, err := os.ReadFile(path)
		if err != nil {
			continue
		}
		if collection, err := sfnt.ParseCollection(data); err == nil {
			if f, err := collection.Font(0); err == nil {
				fonts = append(fonts, f)
			}
		}
	}
	return fonts
})

// glyph is a character's shape at a size of one point.
type glyph struct {
	outline sfnt.Segments
	advance float64
	missing bool
}

type glyphKey struct {
	r      rune
	italic bool
}

const em = 1024 * 64 // the size at which outlines are loaded, in 26.6 fixed point

var glyphs sync.Map

func glyphOf(r rune, italic bool) *glyph {
	if g, ok := glyphs.Load(glyphKey{r, italic}); ok {
		return g.(*glyph)
	}
	g := load(faces()[italic].Face, r)
	for i := 0; g.missing && i < len(fallbacks()); i++ {
		if other := load(fallbacks()[i], r); !other.missing {
			g = other
		}
	}
	glyphs.Store(glyphKey{r, italic}, g)
	return g
}

func load(f *sfnt.Font, r rune) *glyph {
	index, errIndex := f.GlyphIndex(nil, r)
	outline, errOutline := f.LoadGlyph(nil, index, em, nil)
	advance, errAdvance := f.GlyphAdvance(nil, index, em, xfont.HintingNone)
	return &glyph{outline, float64(advance) / em, index == 0 || errIndex != nil || errOutline != nil || errAdvance != nil}
}

// path returns the outline with cubic curves only: vgpdf draws quadratic ones wrongly.
func (g *glyph) path(p vg.Path, x, y, size float64) vg.Path {
	at := func(q fixed.Point26_6) vg.Point { return pt(x+size*float64(q.X)/em, y-size*float64(q.Y)/em) }
	for _, s := range g.outline {
		switch s.Op {
		case sfnt.SegmentOpMoveTo:
			p.Move(at(s.Args[0]))
		case sfnt.SegmentOpLineTo:
			p.Line(at(s.Args[0]))
		case sfnt.SegmentOpQuadTo:
			from, control, to := p[len(p)-1].Pos, at(s.Args[0]).Scale(2), at(s.Args[1])
			p.CubeTo(from.Add(control).Scale(1.0/3), to.Add(control).Scale(1.0/3), to)
		case sfnt.SegmentOpCubeTo:
			p.CubeTo(at(s.Args[0]), at(s.Args[1]), at(s.Args[2]))
		}
	}
	return p
}

func runSize(run markup.Run, size float64) float64 {
	if run.Role == markup.Subscript {
		return 0.74 * size
	}
	return size
}

func textWidth(s string, size float64) (w float64) {
	for _, run := range markup.Parse(s) {
		for _, r := range run.Text {
			w += glyphOf(r, run.Role == markup.Variable).advance * runSize(run, size)
		}
	}
	return w
}

// shorten cuts the middle out of a label that is wider than width.
func shorten(s string, size, width float64) string {
	if textWidth(s, size) <= width {
		return s
	}
	r := []rune(markup.Plain(s))
	for keep := min(len(r)/2, int(width/size*2)); keep > 0; keep-- {
		if cut := string(r[:keep]) + "…" + string(r[len(r)-keep:]); textWidth(cut, size) <= width {
			return cut
		}
	}
	return "…"
}

// unbreakable hides the spaces at which a line must not end.
var unbreakable = strings.NewReplacer(" %", "\x00%", " = ", "\x00=\x00")

// wrap breaks a label into at most limit lines.
func wrap(s string, size, width float64, limit int) (lines []string) {
	for _, word := range strings.Fields(unbreakable.Replace(s)) {
		word = strings.ReplaceAll(word, "\x00", " ")
		if n := len(lines); n == limit || n > 0 && textWidth(lines[n-1]+" "+word, size) <= width {
			lines[n-1] += " " + word
		} else {
			lines = append(lines, word)
		}
	}
	for i := range lines {
		lines[i] = shorten(lines[i], size, width)
	}
	return lines
}

// text draws s centred vertically on y. align is the share of its width left of x.
func (p *pen) text(s string, x, y, size, align float64) {
	x, y = x-align*textWidth(s, size), y-0.35*size
	for _, run := range markup.Parse(s) {
		italic, own, base := run.Role == markup.Variable, runSize(run, size), y
		if run.Role == markup.Subscript {
			base -= 0.2 * size
		}
		start := x
		for _, r := range run.Text {
			g := glyphOf(r, italic)
			if g.missing {
				p.missing[r] = true
			}
			if !p.liveText && len(g.outline) > 0 {
				p.scratch = g.path(p.scratch[:0], x, base, own)
				p.Fill(p.scratch)
			}
			x += g.advance * own
		}
		if p.liveText && run.Text != "" {
			face := faces()[italic]
			face.Font.Size = vg.Length(own)
			p.FillString(face, pt(start, base), run.Text)
			p.spans = append(p.spans, x-start)
		}
	}
}

func (p *pen) turnedText(s string, x, y, size, align, degrees float64) {
	p.Push()
	p.Translate(pt(x, y))
	p.Rotate(degrees * math.Pi / 180)
	p.text(s, 0, 0, size, align)
	p.Pop()
}
