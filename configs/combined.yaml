# Clipping, quantization, missing samples and drop-outs at once, helped by a
# few clipped and quantized coefficients.
name: combined
signals: [builtin]     # try your own: signals=recordings/
parameters: {tau: auto, clip: 50%, bT: 8, gaps: 2, gap_ms: 10, clipTF: 80%, bTF: 10}
grid:
  pT: [0.2, 0.4, 0.6, 0.8]
  pTF: [0, 0.01, 0.05]
  model: [analysis, synthesis]
