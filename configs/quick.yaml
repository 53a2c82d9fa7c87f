# A small version of the paper's experiment, on synthetic signals.
name: quick
signals: [builtin]     # or sqam, or files, folders and globs relative to this file
metrics: [sdr, odg]    # odg is an open approximation of PEMO-Q
parameters:            # shared by every grid
  tau: auto
  iterations: 90
grid:                  # the union of these mappings
  - model: [analysis, synthesis]
    bits: [4, 8, 16]
    pT: [0, 0.1, 0.3, 0.5, 0.7]
    pTF: [0, 0.1, 0.2]
  - solver: direct
    bits: [4, 8, 16]
    pTF: [0.1, 0.2]
figures:               # leave this section out to get figures of whatever varies
  - {kind: budget-bars, filter: {bits: 8, model: analysis}}
  - {kind: rate-scatter}
  - {kind: best-rate}
  - {kind: allocation, metric: sdr, filter: {model: analysis}}
  - {kind: line, metric: sdr, x: pT, series: bits, facets: model, filter: {pTF: 0}, size: page}
  - {kind: bar, metric: sdr, x: signal, series: model, filter: {pT: 0.3, pTF: 0.1, bits: 8}}
  - {kind: box, metric: sdr, x: bits, series: model, filter: {pT: 0.3, pTF: 0.1}}
  - {kind: heatmap, metric: sdr, x: pT, y: pTF, filter: {solver: tight, model: analysis, bits: 8}}
tables:
  - {metric: sdr, rows: pT, columns: pTF, filter: {solver: tight, model: analysis, bits: 8}}
