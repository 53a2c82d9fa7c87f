package experiments

import "audiorecon/dsp"

var tight = solver{
	name: "tight", help: "the paper's Algorithm 3",
	keys: l1Keys, iterates: true,
	settle: l1{dsp.Tight}.settle,
	cost:   l1{dsp.Tight}.cost,
	solve:  l1{dsp.Tight}.solve,
}
