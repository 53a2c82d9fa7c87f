# Noisy samples, where the observations should not be matched exactly.
name: noisy
signals: [builtin]     # try your own: signals=recordings/
parameters: {tau: auto, pT: 0.8, snr: [10, 20]}
grid:
  fit: [consistent, distance, squared]
  lambda: [10, 30, 100, 300]
figures:
  - {kind: line, x: lambda, xscale: log, series: fit, facets: snr, size: page}
