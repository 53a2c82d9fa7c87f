package experiments

var direct = solver{
	name: "direct", help: "plain synthesis of the kept coefficients, and ignores pT",
	ignoresSamples: true,
	settle:         needsTightFrame,
	cost:           free,
	solve:          asObserved,
}
