# Every sample kept, but coarsely. No iterations gives the quantized signal itself.
name: dequantization
signals: [builtin]     # try your own: signals=recordings/
parameters: {tau: auto, init: observed}
grid:
  bT: {from: 2, to: 8, step: 1}
  iterations: [0, 300]
  transform: [dgt, mdct]
