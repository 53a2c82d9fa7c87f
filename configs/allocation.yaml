# How to split a bit budget between the domains: unequal and finer depths, few
# coefficients, and up to every sample.
name: allocation
signals: [sqam]
parameters: {seed: published, selection: largest, tau: auto}
grid:
  - pT: [0.05, 0.1, 0.25, 0.5, 1]
    bT: [2, 4, 6, 8, 12, 16]
    pTF: [0.005, 0.01, 0.025, 0.05, 0.1, 0.2]
    bTF: [6, 9, 12, 16]
  # Finer, where a few samples join the best coefficient-only settings.
  - pT: [0.02, 0.05, 0.1]
    bT: [6, 12, 16]
    pTF: [0.015, 0.035, 0.05, 0.075, 0.1, 0.15, 0.3]
    bTF: [10, 12, 14, 16]
  # The single-domain rivals.
  - pT: [0.05, 0.1, 0.15, 0.2, 0.25, 0.375, 0.5, 0.75, 1]
    bT: [2, 3, 4, 5, 6, 8, 10, 12, 16]
  - solver: [tight, direct]
    pT: 0
    pTF: [0.005, 0.01, 0.015, 0.025, 0.035, 0.05, 0.075, 0.1, 0.15, 0.2, 0.3, 0.4, 0.5]
    bTF: [6, 8, 9, 10, 12, 14, 16, 20]
figures:
  - {name: rate, kind: allocation, x: bitrate}
  - {name: positions, kind: allocation, x: bitrate_with_positions}
  - {name: best, kind: best-rate, x: bitrate_with_positions}
tables:
  - {name: rate, kind: allocation, x: bitrate}
  - {name: positions, kind: allocation, x: bitrate_with_positions}
