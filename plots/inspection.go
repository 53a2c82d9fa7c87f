package plots

import (
	"audiorecon/plots/internal/closeup"
	"audiorecon/plots/internal/figure"
	"audiorecon/plots/internal/folder"
)

// Spectrogram gives the Magnitude of each time-frequency coefficient in so many
// Frames and Bins, and the SecondsPerFrame and HertzPerBin.
type Spectrogram = closeup.Spectrogram

// Inspection is one case in detail: its Title and sample Rate; the Reference,
// Observed and Reconstructed signals and which samples were Kept; the
// spectrograms Original, ObservedTF and Result; and the Objective and SDR at some Iterations.
type Inspection closeup.Inspection

// Write stores the figures observation, result and, if there were iterations,
// convergence in dir, each as PDF, SVG and PNG.
func (i Inspection) Write(dir string) (files, warnings []string, err error) {
	var drawings []drawing
	for _, c := range closeup.Inspection(i).Charts(PageWidth) {
		drawings = append(drawings, drawing{figure.Drawing{Chart: c.Chart}, c.Name})
	}
	out, err := render(folder.New(dir), "", drawings)
	return out.Files, out.Warnings, err
}
