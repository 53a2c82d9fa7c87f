package experiments

import (
	"fmt"

	"audiorecon/dsp/ar"
)

var (
	estimators = []option[ar.Estimator]{{"burg", ar.Burg}, {"lpc", ar.LPC}}
	arKeys     = []string{"order", "estimator", "context"}
)

// fillsGapsOnly is the reason of a solver that takes the kept samples at face value.
func fillsGapsOnly(p *Params) string {
	switch {
	case inTransform(p):
		return usesSamplesOnly(p)
	case clipsSamples(p):
		return "it fills gaps, and would leave the clipping; solvers social and spade mend both"
	case p.pT < 1:
		return "it fills gaps between long intact stretches, so it needs pT 1; solver tight takes scattered samples"
	case !dropsSamples(p):
		return "it fills gaps, and there are none; set gaps or gap_table"
	}
	return ""
}

// orderFits refuses an order that a model fitted to so many contexts would never reach.
func orderFits(contexts int) func(*Params) error {
	return func(p *Params) error {
		if most := p.ar.Supported(contexts * p.ar.Context); most < p.ar.Order {
			return fmt.Errorf("order %d is too high for context %d, which supports %d; lower order or raise context", p.ar.Order, p.ar.Context, most)
		}
		return nil
	}
}

// fitWork is the Work of one fit to so many samples.
func (p *Params) fitWork(samples int) float64 { return 0.2 * float64(p.ar.Order) * float64(samples) }
