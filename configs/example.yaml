# The config that the README shows.
signals: [builtin]     # or a folder of your own recordings
methods:
  ℓ1: {tau: auto}
  Weighted ℓ1: {tau: auto, weights: parabola}
  A-SPADE: {solver: spade}
grid: {clip_sdr: [3, 5, 10, 15]}
figures:
  - {name: gain, kind: line, metric: delta_sdr_clipped, x: clip_sdr, series: method, intervals: false}
