package selection

import (
	"fmt"

	"audiorecon/internal/english"
)

// listenerCount says how many listeners and signals are behind the values of a Rated measure.
func (s *Selection) listenerCount() string {
	listeners := english.Count(s.MostUnits, "listener")
	if s.FewestUnits < s.MostUnits {
		listeners = fmt.Sprintf("%d–%d listeners", s.FewestUnits, s.MostUnits)
	} else if all := len(s.Levels(s.Data.Unit)); s.MostUnits < all {
		listeners = fmt.Sprintf("%d of %d listeners in each value", s.MostUnits, all)
	}
	return fmt.Sprintf("n = %s, %s", listeners, english.Count(len(s.Levels(s.Data.Signal)), "signal"))
}
