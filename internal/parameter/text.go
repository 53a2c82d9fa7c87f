package parameter

import (
	"fmt"
	"slices"
	"strings"
)

// These keep a file's name one word of a setting's text.
var (
	escaper   = strings.NewReplacer("%", "%25", " ", "%20")
	unescaper = strings.NewReplacer("%25", "%", "%20", " ")
)

// Pair writes a parameter's resolved value as name=value.
func (p *Parameter) Pair(v *Values) string {
	return p.Name + "=" + escaper.Replace(p.Resolved(v).String())
}

// Parse reads space-separated pairs, such as "pT=0.5 bT=4", for some of the known parameters.
func Parse(text string, known []*Parameter) (Values, error) {
	var v Values
	for pair := range strings.FieldsSeq(text) {
		name, value, _ := strings.Cut(pair, "=")
		i := slices.IndexFunc(known, func(p *Parameter) bool { return p.Name == name })
		if i < 0 {
			return Values{}, fmt.Errorf("unknown parameter %q", name)
		}
		if err := known[i].Set(&v, ParseValue(unescaper.Replace(value))); err != nil {
			return Values{}, err
		}
	}
	return v, nil
}

// Keys is a list of parameters. Any Key or GapTable may stand in it.
type Keys []interface{ parameter() *Parameter }

func (p *Parameter) parameter() *Parameter { return p }

// Parameters returns the listed parameters.
func (keys Keys) Parameters() []*Parameter {
	parameters := make([]*Parameter, len(keys))
	for i, key := range keys {
		parameters[i] = key.parameter()
	}
	return parameters
}

// Contains reports whether the list has the parameter.
func (keys Keys) Contains(p *Parameter) bool { return slices.Contains(keys.Parameters(), p) }
