package experiments

// Cost is the setting's rough running time on a signal, in no particular unit.
//
// Deprecated: Use [Setting.Load], which takes the sample rate into account.
func (s Setting) Cost(samples int) float64 { return s.Load(samples, usualRate).Work }
