package degradation

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"audiorecon/internal/parameter"
)

var (
	lossRate = parameter.Float(parameter.Declaration{
		Name: "loss", Label: "packet loss", Default: "0",
		Numbers: parameter.Fraction,
		Help:    "Fraction of the packets that is lost, on average",
	})
	packetMilliseconds = parameter.Float(parameter.Declaration{
		Name: "packet_ms", Label: "packet length", Unit: "ms", Default: "20",
		Numbers: parameter.Positive(1e6),
		Help:    "Length of each packet",
	})
	burstLength = parameter.Float(parameter.Declaration{
		Name: "burst", Label: "mean burst length", Unit: "packets", Default: "1",
		Numbers: parameter.Between(1, 1e6),
		Help:    "Mean number of packets that are lost in a row",
	})
)

// packetLoss follows Gilbert's model, a Markov chain with the states received and lost.
var packetLoss = Degradation{
	Name:    "packets",
	Switch:  lossRate.Parameter,
	Options: parameter.Keys{packetMilliseconds, burstLength},
	Random:  true,
	Damage:  Gaps,
	ApplyToSamples: func(s *Samples, v *parameter.Values) {
		random := s.Source.Random(v, "packets")
		toLost, toReceived := transitionProbabilities(v)
		probabilityOfLoss := lossRate.Of(v) // the chain starts in its stationary distribution
		for packet := range slices.Chunk(s.Kept, toSamples(packetMilliseconds.Of(v), s.Source.Rate)) {
			isLost := random.Float64() < probabilityOfLoss
			probabilityOfLoss = toLost
			if isLost {
				clear(packet)
				probabilityOfLoss = 1 - toReceived
			}
		}
	},
	Validate: func(v *parameter.Values) error {
		loss := lossRate.Of(v)
		if loss == 1 {
			return errors.New("loss 1 leaves no packet; give a lower loss")
		}
		if toLost, _ := transitionProbabilities(v); toLost > 1+1e-12 {
			return fmt.Errorf("loss %g is impossible with burst %g, because a received packet follows each burst; set burst to at least %.4g",
				loss, burstLength.Of(v), math.Ceil(1000*loss/(1-loss)-1e-9)/1000)
		}
		return nil
	},
	GapSizes: func(v *parameter.Values, samples, rate int) (count, length int) {
		burstSamples := burstLength.Of(v) * float64(toSamples(packetMilliseconds.Of(v), rate))
		return int(math.Ceil(lossRate.Of(v) * float64(samples) / burstSamples)), min(int(burstSamples), samples)
	},
}

// transitionProbabilities are those from received to lost, and from lost to received.
func transitionProbabilities(v *parameter.Values) (toLost, toReceived float64) {
	loss := lossRate.Of(v)
	toReceived = 1 / burstLength.Of(v)
	return toReceived * loss / (1 - loss), toReceived
}
