package experiments

import "audiorecon/dsp"

var general = solver{
	name: "general", help: "its Algorithm 2",
	keys: l1Keys, iterates: true,
	settle: l1{dsp.General}.settle,
	cost:   l1{dsp.General}.cost,
	solve:  l1{dsp.General}.solve,
}
