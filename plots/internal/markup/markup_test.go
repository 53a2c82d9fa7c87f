package markup

import (
	"math/rand/v2"
	"strings"
	"testing"
)

func TestFormulasAreSetInEveryFormat(t *testing.T) {
	for label, want := range map[string][2]string{
		`Proposed ($\lambda=0.1$)`:    {"Proposed (λ = 0.1)", `Proposed ($\lambda =0.1$)`},
		`$\ell_1$ and $x^2_i$`:        {"ℓ<sub>1</sub> and x<sup>2</sup><sub>i</sub>", `$\ell _{1}$ and $x^{2}_{i}$`},
		`$-a - 10^{-3}$`:              {"−a − 10<sup>−3</sup>", `$-a-10^{-3}$`},
		`$\mathrm{SDR}_\text{in dB}$`: {"SDR<sub>in dB</sub>", `$\mathrm{SDR}_{\mathrm{in\ dB}}$`},
		`$\log x, \log(τ) < 5\%$`:     {"log x, log(τ) &lt; 5%", `$\log x,\log (\tau )<5\%$`},
		`SDR $\uparrow$ √2`:           {"SDR ↑ √2", `SDR $\uparrow $ $\surd$2`},
		`p_{TF}`:                      {"p<sub>TF</sub>", `\textit{p}\textsubscript{TF}`},
		`$5 to $10`:                   {"$5 to $10", `\$5 to \$10`},
		`\$a\$`:                       {"$a$", `\$a\$`},
		Literal(`\$a$ $b$`):           {`\$a$ $b$`, `\textbackslash{}\$a\$ \$b\$`},
		"A, b --- c ,,":               {"A, b --- c ,,", "A, b -{}-{}- c ,{},"},
	} {
		if got := [2]string{HTML(label), LaTeX(label)}; got != want || Unset(label) != "" {
			t.Errorf("%s gives %q, want %q; %s", label, got, want, Unset(label))
		}
	}
}

func TestVariablesAreItalic(t *testing.T) {
	var italic string
	for _, run := range Parse(`a $b\lambda 2\Delta\mathrm{c}_d$`) {
		if run.Italic {
			italic += run.Text
		}
	}
	if italic != "bλd" {
		t.Errorf("the italic letters are %q", italic)
	}
}

func TestOtherLaTeXStaysTextAndIsExplained(t *testing.T) {
	for label, want := range map[string]string{
		`$\frac{a}{b}$`: `\frac is not among`, `$\input{x}$`: `\input is not among`, `$a_b_c$`: "one level", `$a^{b_c}$`: "one level",
		`${a$`: "missing", `$a}$`: "missing", `$a_$`: "missing", `$a%$`: "% is not among", "$\tau$": "single quotes", `\lambda`: "two $ signs", `$ \mu $`: "two $ signs",
	} {
		if got := Unset(label); !strings.Contains(got, want) || Plain(label) != Clean(label) || LaTeX(label) != latexString(Clean(label)) {
			t.Errorf("%s: the reason is %q, the text %q, and the LaTeX %s", label, got, Plain(label), LaTeX(label))
		}
	}
}

func TestLiteralTextIsUnchangedAndJoiningChangesNothing(t *testing.T) {
	random := rand.New(rand.NewPCG(28, 0))
	pieces := []string{"$", "$", `\`, `\mu`, `\text{`, "a", "1", " ", "_", "^", "{", "}", "="}
	for range 20000 {
		var s string
		for range random.IntN(9) {
			s += pieces[random.IntN(len(pieces))]
		}
		if Plain(Literal(s)) != s || LaTeX(JoinFormulas(s)) != LaTeX(s) {
			t.Fatalf("%q is %q as literal text, and %q when joined", s, Plain(Literal(s)), LaTeX(JoinFormulas(s)))
		}
	}
}
