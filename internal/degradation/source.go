package degradation

import (
	"crypto/sha256"
	"fmt"
	"math/rand/v2"

	"audiorecon/internal/parameter"
)

// PublishedSeed is the value of Seed that gives the authors' time masks.
const PublishedSeed = "published"

// Seed is the key seed.
var Seed = parameter.IntOrWord(parameter.Declaration{
	Name: "seed", Label: "seed", Default: "0",
	Numbers: parameter.Between(-1e15, 1e15),
	Help:    "Seed of all random numbers. `published` keeps the same samples as the paper's authors did",
}, PublishedSeed)

// A Source is an original signal. It must not change once it has been degraded.
type Source struct {
	Samples []float64
	Rate    int
	// Checksum identifies the samples, so that each signal gets random numbers of its own.
	Checksum string
	// Paper is the signal's position among the paper's ten, from 1, or 0.
	Paper int
}

// Random returns the random numbers for one purpose. They depend only on the seed,
// the signal's samples and the purpose, so adding noise, say, does not move the gaps.
func (s *Source) Random(v *parameter.Values, purpose string) *rand.Rand {
	seed := Seed.Of(v)
	number := int64(seed.Number)
	if seed.Word == PublishedSeed {
		number = -1 << 62 // no config can give this number, and stored results depend on it
	}
	return rand.New(rand.NewChaCha8(sha256.Sum256(fmt.Appendf(nil, "%d %s %s", number, s.Checksum, purpose))))
}
