package markup

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"gonum.org/v1/plot/font/liberation"

	"audiorecon/internal/testkit"
)

func TestTheBundledFontsHaveEverySymbol(t *testing.T) {
	for _, face := range liberation.Collection() {
		for token, s := range symbols {
			for _, r := range s.text {
				if index, _ := face.Face.GlyphIndex(nil, r); index == 0 {
					t.Errorf("%s lacks %s", face.Font.Name(), token)
				}
			}
		}
	}
}

func TestEverySymbolCompilesWithoutAPackage(t *testing.T) {
	document := `\documentclass{article}\begin{document}`
	for token := range symbols {
		label := strings.ReplaceAll(`$@ x^2@ y_@ \mathrm@ x_\text{5%} {}$`, "@", token)
		if reason := Unset(label); reason != "" {
			t.Errorf("%s: %s", label, reason)
		}
		document += LaTeX(label) + "\n\n"
	}
	cmd := exec.CommandContext(t.Context(), testkit.Program(t, "pdflatex"), "-draftmode", "-interaction=nonstopmode", "-no-shell-escape", "all.tex")
	cmd.Dir = t.TempDir()
	if err := os.WriteFile(filepath.Join(cmd.Dir, "all.tex"), []byte(document+`\end{document}`), 0o666); err != nil {
		t.Fatal(err)
	}
	if log, err := cmd.Output(); err != nil {
		t.Fatalf("%v\n%s", err, log)
	}
}
