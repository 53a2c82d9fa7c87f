# Hard clipping, with and without frequency weights.
name: declipping
signals: [builtin]     # try your own: signals=recordings/
parameters: {tau: auto, init: observed, window: hann, length: 4096, hop: 1024}
grid:
  clip_sdr: [3, 5, 10, 15, 20]
  weights: [none, parabola]
  model: [analysis, synthesis]
