package typeset

import (
	"math/rand/v2"
	"strings"
	"testing"

	"gonum.org/v1/plot/vg"

	"audiorecon/plots/internal/markup"
)

func TestWrapKeepsEveryLetterOrSaysSo(t *testing.T) {
	random := rand.New(rand.NewPCG(14, 1))
	pieces := []string{"a", "Wide", " ", " ", "p_{TF}", " %", " = ", "(dB)", "\u200b", "\x00", "Δτ", strings.Repeat("long", 9)}
	letters := func(s string) string { return strings.Join(strings.Fields(markup.Plain(s)), "") }
	for range 2000 {
		var label string
		for range random.IntN(8) {
			label += pieces[random.IntN(len(pieces))]
		}
		width := vg.Length(random.IntN(100) - 5)
		limit := 1 + random.IntN(5)
		wrapped, whole := Sans().Wrap(label, 8, width, limit)
		lines := Sans().Lines(wrapped)
		if whole && letters(wrapped) != letters(label) || len(lines) > limit || width > 10 && Sans().Style(8, nil).Width(wrapped) > width {
			t.Fatalf("%q in %d lines of %v is %q, whole %v", label, limit, width, lines, whole)
		}
	}
}

func TestALineDoesNotEndInsideAFormula(t *testing.T) {
	wrapped, _ := Sans().Wrap(`Proposed $\lambda + \mu_1$`, 8, 45, 3)
	lines := Sans().Lines(wrapped)
	if len(lines) != 2 || markup.HTML(lines[1]) != "λ + μ<sub>1</sub>" {
		t.Errorf("the lines are %q", lines)
	}
}
