# The best sparse declippers of the survey by Záviška, Rajmic, Ozerov and Rencker,
# IEEE JSTSP 15(1), 2021, in its set-up. It takes hours; for a first look add
#   signals=sqam-full:a25 clip_sdr=20
name: declippers
signals: [sqam-full]
excerpt: {normalize: false}
metrics: [sdr, odg, peaq]
scores: [published:declippers] # the survey's NMF and reweighted ℓ1, which are quoted and not run
methods:
  Clipped: {solver: observed}
  ℓ1: &l1 {window: hann, length: 8192, hop: quarter, channels: 2x, init: observed, tau: 1, sigma: 1, iterations: 3000}
  Weighted ℓ1: {<<: *l1, weights: parabola}
  SS EW: {solver: social, shrinkage: ew}
  SS PEW: {solver: social}
  ASS EW: {solver: social, model: analysis, shrinkage: ew}
  ASS PEW: {solver: social, model: analysis}
  A-SPADE: {solver: spade}
  S-SPADE: {solver: spade, model: synthesis}
  Annealed: {solver: annealed} # ours, and unpublished
grid:
  clip_sdr: [1, 3, 5, 7, 10, 15, 20]
figures:
  - {name: gain, kind: line, metric: delta_sdr_clipped, x: clip_sdr, series: [method], intervals: false, size: page}
  - {name: peaq, kind: line, metric: peaq, x: clip_sdr, series: [method], intervals: false, size: page}
  - {name: odg, kind: line, metric: odg, x: clip_sdr, series: [method], intervals: false, size: page}
tables:
  - {name: gain, metric: delta_sdr_clipped, rows: [clip_sdr], columns: [method], intervals: false}
  - {name: peaq, metric: peaq, rows: [clip_sdr], columns: [method], intervals: false}
