// Package dsp reconstructs audio from partial observations in several domains,
// after Mokrý, Rajmic and Záviška, "Flexible framework for audio
// reconstruction", DAFx 2020.
//
// A [Frame] maps signals to coefficients, a [Sensor] degrades values, and a
// [Box] holds the interval in which each original value must lie. A [Reconstruction] states
// the paper's problem in those terms and solves it with [Minimize], the
// generic Condat-Vũ algorithm. [SDR] and [Grader] score the result.
//
// Vectors are plain slices laid out as their [Space] says. A wrong length is a
// programming error and panics; a bad setting is an error.
package dsp

import "audiorecon/dsp/internal/kernel"

// CPUPath names the kernels in use: avx512, avx2, neon or portable. The fastest
// is chosen unless AUDIORECON_CPU names another. The error says that it named one
// which this machine lacks.
func CPUPath() (string, error) { return kernel.Active.Name, kernel.ErrChoice }
