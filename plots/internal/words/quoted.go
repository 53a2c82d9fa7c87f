package words

import (
	"fmt"
	"strings"

	"audiorecon/internal/results/group"
	"audiorecon/plots/internal/markup"
)

// Quoted returns a sentence for each file from which the rows' values of a measure are quoted.
func Quoted(v group.View, measure string) (sentences []string) {
	for _, q := range v.Quotations(measure) {
		subject := "The "
		if q.Partial {
			subject = "Some "
		}
		subject += v.Data.Metric(measure).Title() + " scores"
		var methods []string
		for _, method := range q.Methods {
			methods = append(methods, Value(v.Data.Method.Column, method))
		}
		if methods != nil {
			subject += " of " + List(methods)
		}
		sentences = append(sentences, fmt.Sprintf("%s are quoted from %s.", subject, markup.Literal(q.File)))
	}
	return sentences
}

// List joins some texts, as in "a, b and c".
func List(texts []string) string {
	last := len(texts) - 1
	if last < 1 {
		return strings.Join(texts, "")
	}
	return strings.Join(texts[:last], ", ") + " and " + texts[last]
}
