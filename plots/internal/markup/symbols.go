package markup

import (
	"strings"
	"unicode"
)

// class decides a symbol's slant and the space around it.
type class int

const (
	ordinary class = iota
	variable
	operator
	relation
	opening
	separator
	function
)

// symbol is a token of a formula, as text and as LaTeX.
type symbol struct {
	text, latex string
	class       class
}

// symbols has those of one character and the commands. The bundled fonts have all their characters.
var symbols = func() map[string]symbol {
	all := map[string]symbol{}
	// Each entry is a token, followed by a space and its text if that differs.
	for c, entries := range map[class]string{
		variable: `\alpha α|\beta β|\gamma γ|\delta δ|\epsilon ε|\varepsilon ε|\zeta ζ|\eta η|\theta θ|\iota ι|\kappa κ|\lambda λ|\mu μ|` +
			`\nu ν|\xi ξ|\pi π|\rho ρ|\sigma σ|\tau τ|\upsilon υ|\phi φ|\varphi φ|\chi χ|\psi ψ|\omega ω|\ell ℓ`,
		ordinary: `\Gamma Γ|\Delta Δ|\Theta Θ|\Lambda Λ|\Xi Ξ|\Pi Π|\Sigma Σ|\Phi Φ|\Psi Ψ|\Omega Ω|\infty ∞|\partial ∂|\dots …|\ldots …|` +
			`\% %|\# #|\& &|\_ _|\$ $|\} }|)|]|.|/|!|' ′`,
		operator:  `+|- −|*|\pm ±|\times ×|\cdot ·`,
		relation:  `=|<|>|:|\le ≤|\leq ≤|\ge ≥|\geq ≥|\ne ≠|\neq ≠|\approx ≈|\sim ~|\to →|\rightarrow →|\uparrow ↑|\downarrow ↓`,
		opening:   `(|[|\{ {`,
		separator: `,|;`,
		function:  `\log log|\ln ln|\exp exp|\min min|\max max|\sin sin|\cos cos`,
	} {
		for entry := range strings.SplitSeq(entries, "|") {
			fields := strings.Fields(entry)
			s := symbol{text: fields[len(fields)-1], latex: fields[0], class: c}
			if commandPattern.MatchString(s.latex) {
				s.latex += " "
			}
			all[fields[0]] = s
		}
	}
	all["'"] = symbol{"′", `{}^\prime{}`, ordinary} // a plain ' would be a second superscript after x^2
	all["|"] = symbol{"|", "|", ordinary}
	all[`\|`] = symbol{"||", `\|`, ordinary}
	for _, space := range []string{`\,`, `\;`, `\ `, "~"} {
		all[space] = symbol{" ", space, opening}
	}
	return all
}()

// symbolOf also accepts Latin letters, digits, and a character such as λ in place of its command.
func symbolOf(token string) (symbol, bool) {
	r := []rune(token)[0]
	switch {
	case r < 0x80 && unicode.IsLetter(r):
		return symbol{token, token, variable}, true
	case r < 0x80 && unicode.IsDigit(r):
		return symbol{token, token, ordinary}, true
	case latexMath[r] != "":
		token = latexMath[r]
	}
	s, known := symbols[token]
	return s, known
}
