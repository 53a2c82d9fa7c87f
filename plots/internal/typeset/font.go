// Package typeset measures, wraps and sets labels. It replaces gonum/plot's
// text handlers, of which one has no subscripts and the other panics on them.
package typeset

import (
	"cmp"
	"fmt"
	"os"
	"regexp"
	"sync"

	xfont "golang.org/x/image/font"
	"golang.org/x/image/font/sfnt"
	"gonum.org/v1/plot/font/liberation"
)

// Font is a typeface, with fallback fonts for the characters that it lacks.
// It is safe for concurrent use.
type Font struct {
	// Families lists what an SVG viewer should look for, best first.
	Families []string
	Serif    bool

	own     *sfnt.Font // from the user's file, if any
	bundled [2]*sfnt.Font
	glyphs  sync.Map
}

// The bundled fonts have the widths of Arial and of Times.
var (
	Sans  = sync.OnceValue(func() *Font { return bundled("Sans", "Liberation Sans", "Arial", "Helvetica", "sans-serif") })
	serif = sync.OnceValue(func() *Font { return bundled("Serif", "Liberation Serif", "Times New Roman", "Times", "serif") })
)

func bundled(variant string, families ...string) *Font {
	f := &Font{Families: families, Serif: variant == "Serif"}
	for _, face := range liberation.Collection() {
		if string(face.Font.Variant) == variant && face.Font.Weight == xfont.WeightNormal {
			f.bundled[face.Font.Style] = face.Face
		}
	}
	return f
}

// Bundled reports whether Open needs no file for a name.
func Bundled(name string) bool { return name == "" || name == "sans" || name == "serif" }

// Open returns sans, which is the default, serif, or the font in a TrueType or OpenType file.
func Open(name string) (*Font, error) {
	if name == "serif" {
		return serif(), nil
	}
	if Bundled(name) {
		return Sans(), nil
	}
	own, err := read(name)
	if err != nil {
		return nil, fmt.Errorf("%q is not sans, serif or a TrueType or OpenType file: %w", name, err)
	}
	family := cmp.Or(nameOf(own, sfnt.NameIDTypographicFamily), nameOf(own, sfnt.NameIDFamily))
	return &Font{Families: append([]string{family}, serif().Families...), Serif: true, own: own, bundled: serif().bundled}, nil
}

func read(path string) (*sfnt.Font, error) {
	data, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	collection, err := sfnt.ParseCollection(data)
	if err != nil {
		return nil, err
	}
	return collection.Font(0)
}

// nameOf returns one of a font's names, without the characters that PDF or CSS would have to escape.
func nameOf(f *sfnt.Font, id sfnt.NameID) string {
	name, _ := f.Name(nil, id) // a font may lack any name
	return unsafeInName.ReplaceAllString(name, "")
}

var unsafeInName = regexp.MustCompile(`[^\w -]`)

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
		if f, err := read(path); err == nil {
			fonts = append(fonts, f)
		}
	}
	return fonts
})
