package dsp

const adaptInterval = 30

type balancer struct{}

func newBalancer(Problem, variables, []Constraint, int) *balancer { return nil }
func (b *balancer) adapt(_ int, s Steps) Steps                    { return s }
