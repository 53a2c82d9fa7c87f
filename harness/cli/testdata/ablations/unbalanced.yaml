# The second grid is averaged into the analysis curve alone, which calls for a warning that names `iterations`.
signals: [builtin]
metrics: [sdr]
parameters: {tau: auto, gaps: 4, window: hann, length: 4096, hop: 1024, weights: energy}
grid:
  - {gap_ms: [5, 20, 50], model: [analysis, synthesis]}
  - {gap_ms: [5, 20, 50], iterations: 0, init: observed}
figures: [{name: gaps, kind: line, metric: sdr_missing, x: gap_ms, series: model}]
