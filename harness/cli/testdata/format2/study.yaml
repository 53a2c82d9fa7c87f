signals: [a.wav, b.wav, copy.wav, pause.wav]
metrics: [sdr]
trace: 1
methods:
  Degraded: {solver: observed}
  Janssen: {solver: janssen, order: 16}
  Replaced: {length: 128, iterations: 3, fit: squared, lambda: 1, reliable: replace}
grid: {gaps: 1, gap_ms: 5}
