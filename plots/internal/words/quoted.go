package words

import (
	"fmt"

	"audiorecon/internal/english"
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
			subject += " of " + english.AllOf(methods)
		}
		sentences = append(sentences, fmt.Sprintf("%s are quoted from %s.", subject, markup.Literal(q.File)))
	}
	return sentences
}
