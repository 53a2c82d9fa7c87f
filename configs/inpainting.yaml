# Drop-outs of growing length, with and without weights that keep them from fading.
name: inpainting
signals: [builtin]     # try your own: signals=recordings/
parameters: {tau: auto, gaps: 4, window: hann, length: 4096, hop: 1024}
grid:
  gap_ms: [5, 10, 20, 30, 40]
  weights: [none, energy]
  model: [analysis, synthesis]
figures:
  - {kind: line, metric: sdr_missing, x: gap_ms, series: weights, facets: model, size: page}
  - {kind: line, metric: odg, x: gap_ms, series: weights, facets: model, size: page}
