package study

import (
	"audiorecon/experiments"
	"audiorecon/harness/internal/program"
)

// Label tells a user's metric which case it scores.
func (p *Plan) Label(i int) program.Label {
	signal, v := p.Case(i)
	label := program.Label{
		ID:         p.ObservationID(i),
		Signal:     signal.Name,
		Method:     v.Method.Name,
		Parameters: map[string]experiments.Value{},
		Options:    map[string]experiments.Value{},
	}
	params := v.Params()
	for _, d := range experiments.Parameters() {
		if value, applies := d.Get(&params); applies {
			label.Parameters[d.Name] = value
		}
	}
	for _, o := range v.Options {
		label.Options[o.Name] = o.Value
	}
	return label
}
