package markup

import (
	"fmt"
	"strings"

	"golang.org/x/text/unicode/norm"
)

// LaTeX returns a label as LaTeX that compiles with any engine and no package.
func LaTeX(s string) string {
	var b strings.Builder
	for _, part := range split(s) {
		if part.formula != nil {
			b.WriteString("$" + part.formula.latex + "$")
			continue
		}
		for _, run := range part.runs() {
			switch {
			case run.Level == Subscript:
				b.WriteString(`\textsubscript{` + latexString(run.Text) + "}")
			case run.Italic:
				b.WriteString(`\textit{` + latexString(run.Text) + "}")
			default:
				b.WriteString(latexString(run.Text))
			}
		}
	}
	return b.String()
}

// latexString escapes text, and keeps TeX from joining repeated hyphens, commas and quotes into one sign.
func latexString(s string) string {
	var b strings.Builder
	var previous rune
	for _, r := range s {
		if r == previous && strings.ContainsRune("-,'’", r) {
			b.WriteString("{}")
		}
		b.WriteString(latexRune(r))
		previous = r
	}
	return b.String()
}

func latexRune(r rune) string {
	if s, ok := latexText[r]; ok {
		return s
	}
	if s, ok := latexMath[r]; ok {
		return "$" + s + "$"
	}
	if r < 0x80 {
		return string(r)
	}
	if parts := []rune(norm.NFD.String(string(r))); len(parts) == 2 && parts[0] < 0x80 && latexAccents[parts[1]] != "" {
		return fmt.Sprintf(`\%s{%c}`, latexAccents[parts[1]], parts[0])
	}
	// pdfLaTeX stops at a character that it has no font for; Unicode engines do not.
	return fmt.Sprintf(`{\ifdefined\Umathchar %c\else[U+%04X]\fi}`, r, r)
}

// Brackets and the star are braced because, after \\, they would be its arguments.
var latexText = map[rune]string{
	'\\': `\textbackslash{}`, '{': `\{`, '}': `\}`, '$': `\$`, '&': `\&`, '#': `\#`, '%': `\%`, '_': `\_`,
	'^': `\textasciicircum{}`, '~': `\textasciitilde{}`, '<': `\textless{}`, '>': `\textgreater{}`,
	'|': `\textbar{}`, '[': `{[}`, ']': `{]}`, '*': `{*}`, '`': "{`}", '"': `\texttt{"}`,
	'ß': `\ss{}`, 'æ': `\ae{}`, 'Æ': `\AE{}`, 'œ': `\oe{}`, 'Œ': `\OE{}`, 'ø': `\o{}`, 'Ø': `\O{}`, 'ł': `\l{}`, 'Ł': `\L{}`,
	'–': `\textendash{}`, '—': `\textemdash{}`, '…': `\dots{}`, '‘': "{`}", '’': "'", '“': "{``}", '”': "''",
}

var latexMath = map[rune]string{
	'−': "-", '±': `\pm`, '×': `\times`, '·': `\cdot`, '∞': `\infty`, '≤': `\leq`, '≥': `\geq`, '°': `^\circ`, 'µ': `\mu`,
	'ℓ': `\ell`, '≈': `\approx`, '→': `\rightarrow`, '√': `\surd`, '≠': `\neq`, '↑': `\uparrow`, '↓': `\downarrow`, '∂': `\partial`,
	'₀': "_0", '₁': "_1", '₂': "_2", '²': "^2",
	'α': `\alpha`, 'β': `\beta`, 'γ': `\gamma`, 'δ': `\delta`, 'ε': `\varepsilon`, 'ζ': `\zeta`, 'η': `\eta`, 'θ': `\theta`,
	'ι': `\iota`, 'κ': `\kappa`, 'λ': `\lambda`, 'μ': `\mu`, 'ν': `\nu`, 'ξ': `\xi`, 'ο': "o", 'π': `\pi`, 'ρ': `\rho`,
	'σ': `\sigma`, 'τ': `\tau`, 'υ': `\upsilon`, 'φ': `\varphi`, 'χ': `\chi`, 'ψ': `\psi`, 'ω': `\omega`,
	'Γ': `\Gamma`, 'Δ': `\Delta`, 'Θ': `\Theta`, 'Λ': `\Lambda`, 'Π': `\Pi`, 'Σ': `\Sigma`, 'Φ': `\Phi`, 'Ψ': `\Psi`, 'Ω': `\Omega`,
}

var latexAccents = map[rune]string{
	0x300: "`", 0x301: "'", 0x302: "^", 0x303: "~", 0x304: "=", 0x306: "u", 0x307: ".",
	0x308: `"`, 0x30A: "r", 0x30B: "H", 0x30C: "v", 0x327: "c",
}
