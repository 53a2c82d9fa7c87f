package canvas

import (
	"bytes"
	"compress/zlib"
	"crypto/sha256"
	"fmt"
	"image"
	"slices"
	"strings"
	"unicode/utf16"

	"audiorecon/plots/internal/typeset"
)

// pdfFile numbers the objects of a PDF file as they are added. It holds no date
// and no random identifier, so equal pages give equal bytes.
type pdfFile struct {
	bytes.Buffer
	offsets []int
}

// reference is an object's number.
type reference int

func (r reference) String() string { return fmt.Sprintf("%d 0 R", int(r)) }

func (f *pdfFile) add(format string, args ...any) reference {
	f.offsets = append(f.offsets, f.Len())
	fmt.Fprintf(f, "%d 0 obj\n%s\nendobj\n", len(f.offsets), fmt.Sprintf(format, args...))
	return reference(len(f.offsets))
}

func (f *pdfFile) stream(keys string, data []byte) reference {
	var packed bytes.Buffer
	w := zlib.NewWriter(&packed)
	_, _ = w.Write(data) // a buffer takes everything
	_ = w.Close()
	return f.add("<<%s/Filter/FlateDecode/Length %d>>\nstream\n%s\nendstream", keys, packed.Len(), packed.Bytes())
}

func (c *pdfCanvas) bytes() []byte {
	var f pdfFile
	f.WriteString("%PDF-1.4\n%\xe2\xe3\xcf\xd3\n")
	var fonts, alphas, images strings.Builder
	for i, s := range c.subsets {
		fmt.Fprintf(&fonts, "/F%d %v", i, f.font(s))
	}
	for _, a := range c.alphas {
		fmt.Fprintf(&alphas, "/A%d<</ca %.3f/CA %.3[2]f>>", a, float64(a)/255)
	}
	for i, img := range c.images {
		fmt.Fprintf(&images, "/I%d %v", i, f.image(img))
	}
	content := f.stream("", c.content.Bytes())
	page := f.add("<</Type/Page/Parent %v/MediaBox[0 0 %.3f %.3f]/Contents %v/Resources<</Font<<%s>>/ExtGState<<%s>>/XObject<<%s>>>>>>",
		content+2, c.size.X, c.size.Y, content, &fonts, &alphas, &images)
	root := f.add("<</Type/Catalog/Pages %v>>", f.add("<</Type/Pages/Count 1/Kids[%v]>>", page))
	table := f.Len()
	fmt.Fprintf(&f, "xref\n0 %d\n0000000000 65535 f \n", root+1)
	for _, offset := range f.offsets {
		fmt.Fprintf(&f, "%010d 00000 n \n", offset)
	}
	fmt.Fprintf(&f, "trailer\n<</Size %d/Root %v>>\nstartxref\n%d\n%%%%EOF\n", root+1, root, table)
	return f.Bytes()
}

func (f *pdfFile) image(img image.Image) reference {
	box := img.Bounds()
	pixels := make([]byte, 0, 3*box.Dx()*box.Dy())
	for y := box.Min.Y; y < box.Max.Y; y++ {
		for x := box.Min.X; x < box.Max.X; x++ {
			r, g, b, _ := img.At(x, y).RGBA()
			pixels = append(pixels, byte(r>>8), byte(g>>8), byte(b>>8))
		}
	}
	return f.stream(fmt.Sprintf("/Subtype/Image/Width %d/Height %d/ColorSpace/DeviceRGB/BitsPerComponent 8", box.Dx(), box.Dy()), pixels)
}

// subset is the glyphs of one font that a page uses.
type subset struct {
	source string
	glyphs []*typeset.Glyph
}

// number returns a glyph's place in the subset. Place 0 is reserved.
func (s *subset) number(g *typeset.Glyph) int {
	if !slices.Contains(s.glyphs, g) {
		s.glyphs = append(s.glyphs, g)
	}
	return 1 + slices.Index(s.glyphs, g)
}

// font embeds a subset, with the map back to characters that makes text searchable.
func (f *pdfFile) font(s *subset) reference {
	program := trueType(s.glyphs)
	tag := sha256.Sum256(program)
	for i := range tag {
		tag[i] = 'A' + tag[i]%26
	}
	name := string(tag[:6]) + "+" + strings.ReplaceAll(s.source, " ", "")
	var widths, characters strings.Builder
	for i, g := range s.glyphs {
		fmt.Fprintf(&widths, "%.2f ", 1000*g.Advance)
		fmt.Fprintf(&characters, "1 beginbfchar <%04X> <", i+1)
		for _, unit := range utf16.AppendRune(nil, g.Rune) {
			fmt.Fprintf(&characters, "%04X", unit)
		}
		characters.WriteString("> endbfchar\n")
	}
	descriptor := f.add("<</Type/FontDescriptor/FontName/%s/Flags 4/FontBBox[-500 -400 1500 1100]/ItalicAngle 0"+
		"/Ascent 900/Descent -210/CapHeight 700/StemV 80/FontFile2 %v>>", name, f.stream(fmt.Sprint("/Length1 ", len(program)), program))
	glyphs := f.add("<</Type/Font/Subtype/CIDFontType2/BaseFont/%s/CIDSystemInfo<</Registry(Adobe)/Ordering(Identity)/Supplement 0>>"+
		"/FontDescriptor %v/CIDToGIDMap/Identity/W[1[%s]]>>", name, descriptor, &widths)
	toUnicode := f.stream("", []byte("/CIDInit/ProcSet findresource begin 12 dict begin begincmap\n"+
		"/CIDSystemInfo<</Registry(Adobe)/Ordering(UCS)/Supplement 0>> def /CMapName/Adobe-Identity-UCS def /CMapType 2 def\n"+
		"1 begincodespacerange <0000> <FFFF> endcodespacerange\n"+characters.String()+
		"endcmap CMapName currentdict /CMap defineresource pop end end"))
	return f.add("<</Type/Font/Subtype/Type0/BaseFont/%s/Encoding/Identity-H/DescendantFonts[%v]/ToUnicode %v>>", name, glyphs, toUnicode)
}
