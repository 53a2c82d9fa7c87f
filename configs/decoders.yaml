# The paper's question again, with a better decoder beside ℓ1: how many bits does
# it save, and does a split between the domains pay now? The grid is the part of
# `allocation` near its winners. `go run ./experiments/internal/saved` gives the bits saved.
name: decoders
signals: [sqam]
metrics: [sdr, odg, peaq]
parameters: {seed: published, selection: largest}
methods:
  ℓ1: {tau: auto}
  Posterior: {solver: posterior}
grid:
  # Samples alone.
  - {pT: [0.1, 0.15, 0.25, 0.375], bT: [6, 8, 10]}
  - {pT: [0.5, 0.75], bT: [6, 8, 10, 12]}
  - {pT: 1, bT: [2, 3, 4, 6, 8, 9, 10, 11, 12]}
  # Coefficients alone.
  - {pT: 0, pTF: [0.015, 0.025, 0.035, 0.05, 0.075], bTF: [8, 10, 12]}
  - {pT: 0, pTF: [0.075, 0.1, 0.15, 0.2, 0.3], bTF: [12, 14, 16]}
  # Both.
  - {pT: [0.05, 0.125, 0.25], bT: 8, pTF: [0.01, 0.025, 0.05], bTF: 10}
  - {pT: [0.05, 0.125, 0.25, 0.375], bT: 10, pTF: [0.01, 0.025, 0.05, 0.1], bTF: 12}
  - {pT: [0.05, 0.125, 0.25], bT: 12, pTF: [0.05, 0.1, 0.15, 0.2], bTF: 14}
  - {pT: 0.5, bT: 12, pTF: [0.05, 0.1, 0.15], bTF: 14}
  # With those above, the thirteen settings of docs/unpublished.md.
  - {pT: 0.5, bits: [2, 4, 16]}
  - {pT: 0.3, pTF: 0.1, bits: [4, 8, 16]}
  - {pT: 0.1, pTF: [0, 0.2], bits: 16}
  - {pT: 0, pTF: 0.25, bits: 8}
figures:
  - {name: best, kind: best-rate, x: bitrate_with_positions, facets: method}
  - {name: split, kind: allocation, x: bitrate_with_positions, facets: method}
  - {name: depth, kind: line, x: bT, series: method, against: {method: ℓ1}, filter: {pT: 1, pTF: 0, method: Posterior}}
tables:
  - {name: split, kind: allocation, x: bitrate_with_positions, rows: method}
  - {name: gain, rows: [pT, bT, pTF, bTF], columns: method, against: {method: ℓ1}, filter: {method: Posterior}}
