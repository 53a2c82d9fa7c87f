package solver

import (
	"fmt"

	"audiorecon/dsp/ar"
	"audiorecon/internal/degradation"
	"audiorecon/internal/parameter"
)

// The keys of the autoregressive model, which the solvers janssen and extrapolation share.
var (
	AROrder = parameter.Int(parameter.Declaration{
		Name: "order", Label: "model order", Default: "1024",
		Numbers: parameter.Between(1, 1<<14),
		Help:    "Order of the autoregressive model",
	})
	arEstimator = parameter.Choice(parameter.Declaration{
		Name: "estimator", Label: "estimator", Default: "burg",
		Help: "How the autoregressive model is fitted",
	}, []parameter.Option[ar.Estimator]{
		{Word: "burg", Value: ar.Burg},
		{Word: "lpc", Value: ar.LPC},
	})
	ARContext = parameter.Int(parameter.Declaration{
		Name: "context", Label: "context", Unit: "samples", Default: "4096",
		Numbers: parameter.Between(2, 1<<20),
		Help:    "Length of the signal on each side of a gap to which the model is fitted",
	})

	arKeys = parameter.Keys{AROrder, arEstimator, ARContext}
)

func arModel(v *parameter.Values) ar.Model {
	return ar.Model{Estimator: arEstimator.Of(v), Order: AROrder.Of(v), Context: ARContext.Of(v)}
}

// declinesAllButGaps is the reason of a solver that treats the kept samples as exact.
func declinesAllButGaps(damage degradation.Damage, _ *parameter.Values) string {
	switch {
	case damage.Has(degradation.ClippedSamples):
		return "it fills gaps but cannot remove clipping. Solvers social and spade do both"
	case damage.Has(degradation.ScatteredLoss):
		return "it fills gaps between long intact stretches, so it needs pT 1. Solver tight takes scattered samples"
	case !damage.Has(degradation.Gaps):
		return "it fills gaps, and there are none. Set a key that makes gaps, such as gaps or gap_table"
	}
	return ""
}

// validateOrder refuses an order that is too high for a model that is fitted to so many contexts.
func validateOrder(contexts int) func(*parameter.Values) error {
	return func(v *parameter.Values) error {
		m := arModel(v)
		if supported := m.Supported(contexts * m.Context); supported < m.Order {
			return fmt.Errorf("order %d is too high for context %d, which supports %d; lower order or raise context", m.Order, m.Context, supported)
		}
		return nil
	}
}

// arFitWork is the Work of fitting the model once to so many samples.
func arFitWork(v *parameter.Values, samples int) float64 {
	return 0.2 * float64(AROrder.Of(v)) * float64(samples)
}
