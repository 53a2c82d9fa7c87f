package plots

import (
	"encoding/binary"
	"image/png"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"golang.org/x/image/font/gofont/gomono"

	"audiorecon/internal/testkit"
)

// run returns the output of an outside program, or skips the test.
func run(t *testing.T, dir, program string, args ...string) string {
	t.Helper()
	cmd := exec.CommandContext(t.Context(), testkit.Program(t, program), args...)
	cmd.Dir = dir
	out, err := cmd.CombinedOutput()
	if err != nil {
		t.Fatalf("%s: %v\n%s", program, err, out[max(0, len(out)-3000):])
	}
	return string(out)
}

// compile makes paper.pdf in dir from the body of a document, and returns LaTeX's log.
func compile(t *testing.T, dir, body string) string {
	t.Helper()
	if exec.CommandContext(t.Context(), testkit.Program(t, "kpsewhich"), "pgfplots.sty").Run() != nil {
		t.Skip("needs LaTeX's package pgfplots")
	}
	document := `\documentclass{article}\usepackage{booktabs,pgfplots}\pgfplotsset{compat=1.16}\usetikzlibrary{patterns.meta}` +
		`\textwidth=178mm \parindent=0pt \begin{document}` + body + `\end{document}`
	if err := os.WriteFile(filepath.Join(dir, "paper.tex"), []byte(document), 0o666); err != nil {
		t.Fatal(err)
	}
	return run(t, dir, "pdflatex", "-interaction=nonstopmode", "-halt-on-error", "-no-shell-escape", "paper.tex")
}

func TestPDFTextIsRealAndItsFontsEmbedded(t *testing.T) {
	t.Parallel()
	const title = "Záviška: Δτ für ℓ1, Привет"
	file := filepath.Join(t.TempDir(), "own.ttf")
	if err := os.WriteFile(file, gomono.TTF, 0o666); err != nil {
		t.Fatal(err)
	}
	fonts := map[string]string{"sans": "LiberationSans", "serif": "LiberationSerif", file: "GoMono"}
	// The outlines of TeX's OpenType fonts are of the other kind.
	if path, err := exec.CommandContext(t.Context(), "kpsewhich", "lmroman10-regular.otf").Output(); err == nil {
		fonts[strings.TrimSpace(string(path))] = "LMRoman10"
	}
	for font, name := range fonts {
		dir, out := write(t, paperLike(2, 3, 4), []Figure{{Name: "f", Kind: "line", Metric: "sdr", X: "pT", Title: title, Style: Style{Font: font, DPI: 300}}})
		if size := len(read(t, dir, "figures/f.pdf")); size > 30_000 || slices.ContainsFunc(out.Warnings, func(w string) bool { return strings.Contains(w, "font") }) {
			t.Errorf("%s: %d bytes, %q", name, size, out.Warnings)
		}
		wantText(t, run(t, dir, "pdftotext", "figures/f.pdf", "-"), title, "SDR (dB)")
		listing := run(t, dir, "pdffonts", "figures/f.pdf")
		wantText(t, listing, "+"+name)
		for _, line := range strings.Split(strings.TrimSpace(listing), "\n")[2:] {
			if !strings.Contains(line, "CID TrueType") || !strings.Contains(line, "yes yes yes") {
				t.Errorf("not an embedded subset with its characters: %s", line)
			}
		}
		if complaints := run(t, dir, "pdftoppm", "-png", "-gray", "-r", "300", "-singlefile", "figures/f.pdf", "page"); complaints != "" {
			t.Errorf("%s: %s", name, complaints)
		}
		// The PNG fills the outlines itself, so it shows what the embedded glyphs should cover.
		got := inkOfTitle(t, dir, "page.png")
		want := inkOfTitle(t, dir, "figures/f.png")
		if math.Abs(got-want) > 0.1*want {
			t.Errorf("%s: the title has %.0f pixels of ink in the PDF and %.0f in the PNG", name, got, want)
		}
	}
}

func inkOfTitle(t *testing.T, path ...string) (ink float64) {
	t.Helper()
	img, err := png.Decode(strings.NewReader(read(t, path...)))
	if err != nil {
		t.Fatal(err)
	}
	for y := range 56 {
		for x := range img.Bounds().Dx() {
			_, green, _, _ := img.At(x, y).RGBA()
			ink += 1 - float64(green)/0xffff
		}
	}
	return ink
}

func TestAnUnreadableFontIsNamed(t *testing.T) {
	t.Parallel()
	out, err := Request{Style: Style{Font: "absent.ttf"}}.Preview(threeMethods())
	if err != nil || len(out.Warnings) != 1 {
		t.Fatal(out.Warnings, err)
	}
	wantText(t, out.Warnings[0], `"absent.ttf" is not sans, serif or a TrueType or OpenType file`)
}

func TestPNGHasItsPhysicalSize(t *testing.T) {
	t.Parallel()
	dir, _ := write(t, threeMethods(), []Figure{{Name: "f", Kind: "bar", Metric: "sdr", X: "method", Size: Size{Width: 100, Height: 60}, Style: Style{DPI: 600}}})
	data := read(t, dir, "figures/f.png")
	img, err := png.Decode(strings.NewReader(data)) // checks the chunks' sums
	_, chunk, found := strings.Cut(data, "pHYs")
	if err != nil || !found || chunk[8] != 1 {
		t.Fatal(err, found)
	}
	size := img.Bounds().Size()
	millimetres := 1000 / float64(binary.BigEndian.Uint32([]byte(chunk)))
	w := float64(size.X) * millimetres
	h := float64(size.Y) * millimetres
	if math.Abs(w-100) > 0.1 || math.Abs(h-60) > 0.1 || size.X != 2362 {
		t.Errorf("it is %g by %g mm, and %v pixels", w, h, size)
	}
}

func TestPgfplotsSourceCompiles(t *testing.T) {
	t.Parallel()
	const odd = `[*] \input{x}, 50% a_{b} $&#^~ }{ =; <i>|Záviška Δτ 音`
	table := traced(paperLike(2, 4, 4))
	for i := range table.Rows {
		if r := &table.Rows[i]; r.Parameters[5].Word == "synthesis" {
			r.Parameters[5] = word(odd)
			r.Signal += odd
		} else {
			r.Signal += odd
		}
	}
	table.Rows[3].Measures[1], table.Rows[9].Measures[1] = number(math.Inf(1)), number(1e12)
	figures := append(everyKind(),
		Figure{Name: "cut", Kind: "line", Metric: "sdr", X: "pTF", Series: Names{"pT"}, Facets: Names{"model"}, YLimits: &[2]float64{1, 20},
			Style: Style{Intervals: "band", Legend: "best", YScale: "log"}},
		Figure{Name: "paired", Kind: "bar", Metric: "odg", X: "signal", Series: Names{"pT"}, Against: Baseline{"model": word(odd)}, Style: Style{Legend: "right"}})
	var body string
	for i, f := range figures {
		figures[i].Title = odd
		figures[i].XLabel = odd
		figures[i].Labels = map[string]string{"model": odd, "winner": odd}
		body += `\input{figures/` + f.Name + "}\\newpage\n"
	}
	dir, out := write(t, table, figures)
	if len(out.Figures) != len(figures) {
		t.Fatal(out.Warnings)
	}
	if log := compile(t, dir, body); strings.Contains(log, "Missing character") {
		t.Error(log)
	}
	if text := run(t, dir, "pdftotext", "paper.pdf", "-"); strings.Count(text, "input{x}, 50%") < len(figures) {
		t.Errorf("the titles are not text:\n%s", text)
	}
}

func TestPgfplotsSourceHasTheData(t *testing.T) {
	t.Parallel()
	dir, _ := write(t, threeMethods(), []Figure{{Name: "f", Kind: "line", Metric: "sdr", X: "clip", Series: Names{"method"}}})
	wantText(t, read(t, dir, "figures/f.tex"), "coordinates {(5,30) (10,35)}", "coordinates {(5,31) (10,35.06)}", `\addlegendentry{New}`)
}
