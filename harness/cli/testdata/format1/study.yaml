name: format1
signals: [builtin:pluck, builtin:bell]
parameters: {iterations: 20}
grid:
  - {pT: [0.5, 1], pTF: [0, 0.1], bits: [4, none]}
  - {solver: direct, pTF: 0.1, bTF: 8}
  - {clip: 50%, gaps: 1, tau: auto, weights: energy, seed: published}
figures:
  - {kind: line, metric: sdr, x: pT, series: bits, filter: {pTF: 0, clip: none}, size: column}
tables:
  - {metric: odg, rows: pT, columns: bits, digits: 1}
