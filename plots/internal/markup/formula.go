package markup

import (
	"errors"
	"fmt"
	"regexp"
	"strings"
	"unicode"
)

// formula is simple LaTeX mathematics: letters, numbers, symbols, and one level of subscripts and superscripts.
type formula struct {
	runs []Run
	// latex is written from the tokens that were understood, so that it needs no package and always compiles.
	latex string
}

var tokenPattern = regexp.MustCompile(`(?s)\\[a-zA-Z]+|\\.|.`)

// formulaParser consumes tokens, and appends to the formula.
type formulaParser struct {
	formula
	tokens       []string
	afterOperand bool // a + or − here is a binary operator, and not a sign
}

// mathStyle is how the tokens of a group are set.
type mathStyle struct {
	level   Level
	upright bool
}

func parseFormula(source string) (*formula, error) {
	if strings.ContainsFunc(source, unicode.IsControl) {
		return nil, errors.New(`it has a control character; write the label in single quotes, where \ is an ordinary character`)
	}
	p := formulaParser{tokens: tokenPattern.FindAllString(strings.ReplaceAll(source, string(joiner), " "), -1)}
	err := p.sequence(mathStyle{}, "")
	if err != nil {
		return nil, err
	}
	return &p.formula, nil
}

// next returns the next token, which is empty at the end.
func (p *formulaParser) next() string {
	if len(p.tokens) == 0 {
		return ""
	}
	token := p.tokens[0]
	p.tokens = p.tokens[1:]
	return token
}

func (p *formulaParser) nextVisible() string {
	token := p.next()
	for token == " " {
		token = p.next()
	}
	return token
}

func (p *formulaParser) add(text string, italic bool, level Level) {
	last := len(p.runs) - 1
	if last >= 0 && p.runs[last].Italic == italic && p.runs[last].Level == level {
		p.runs[last].Text += text
		return
	}
	p.runs = append(p.runs, Run{text, italic, level})
}

// sequence reads up to the closing token.
func (p *formulaParser) sequence(style mathStyle, closing string) error {
	scripts := "" // the signs of those that the last atom has
	for token := p.nextVisible(); token != closing; token = p.nextVisible() {
		var err error
		switch {
		case token != "_" && token != "^":
			scripts = ""
			err = p.atom(token, style)
		case style.level != Baseline || strings.Contains(scripts, token):
			err = errors.New("only one level of subscripts and superscripts can be set")
		default:
			scripts += token
			err = p.script(token, style)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func (p *formulaParser) script(sign string, style mathStyle) error {
	style.level = Subscript
	if sign == "^" {
		style.level = Superscript
	}
	p.latex += sign
	err := p.argument(style)
	p.afterOperand = true
	return err
}

// argument reads one token, or a group in braces.
func (p *formulaParser) argument(style mathStyle) error {
	token := p.nextVisible()
	if token == "{" {
		return p.atom(token, style)
	}
	p.latex += "{"
	err := p.atom(token, style)
	p.latex += "}"
	return err
}

func (p *formulaParser) atom(token string, style mathStyle) error {
	switch token {
	case "", "}", "_", "^":
		return errors.New("a brace or an argument is missing")
	case "{":
		p.latex += "{"
		err := p.sequence(style, "}")
		p.latex += "}"
		return err
	case `\mathrm`, `\operatorname`:
		p.latex += `\mathrm`
		style.upright = true
		return p.argument(style)
	case `\text`, `\textrm`:
		return p.text(style)
	}
	s, known := symbolOf(token)
	if !known {
		return fmt.Errorf("%s is not among the symbols that can be set", token)
	}
	spaced := style.level == Baseline && p.afterOperand && (s.class == relation || s.class == operator)
	switch {
	case spaced && len(p.tokens) == 0:
		s.text = " " + s.text
	case spaced:
		s.text = " " + s.text + " "
	case style.level == Baseline && (s.class == separator || s.class == relation) && len(p.tokens) > 0, s.class == function && p.operandFollows():
		s.text += " "
	}
	p.add(s.text, s.class == variable && !style.upright, style.level)
	p.latex += s.latex
	p.afterOperand = s.class == variable || s.class == ordinary
	return nil
}

// operandFollows reports whether the next token needs a space after the name of a function.
func (p *formulaParser) operandFollows() bool {
	rest := strings.TrimSpace(strings.Join(p.tokens, ""))
	return rest != "" && !strings.ContainsAny(rest[:1], "(_^}")
}

var plainWords = regexp.MustCompile(`^[a-zA-Z0-9 .]*$`)

// text reads the argument of \text, which keeps its spaces.
func (p *formulaParser) text(style mathStyle) error {
	if p.nextVisible() != "{" {
		return errors.New(`\text needs its argument in braces`)
	}
	var words string
	for token := p.next(); token != "}"; token = p.next() {
		if token == "" || strings.ContainsAny(token, `\{`) {
			return errors.New(`\text takes plain text, and a closing brace`)
		}
		words += Clean(token)
	}
	p.add(words, false, style.level)
	if plainWords.MatchString(words) { // without amsmath, only \mathrm is smaller in a subscript
		p.latex += `\mathrm{` + strings.ReplaceAll(words, " ", `\ `) + "}"
	} else {
		p.latex += `\textrm{` + latexString(words) + "}"
	}
	p.afterOperand = true
	return nil
}
