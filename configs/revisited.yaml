# The paper's grid three times, on the same time masks: as published, with the
# selection that its text describes, and with that and converged solves.
name: revisited
signals: [sqam]
parameters:
  seed: published
  model: [analysis, synthesis]
  bits: [2, 4, 8, 16, 32]
  pT: {from: 0, to: 0.9, step: 0.1}
  pTF: {from: 0, to: 0.9, step: 0.1}
grid:
  - {selection: mirrored}
  - {selection: largest}
  - {selection: largest, tau: auto}
  - {solver: direct, selection: [mirrored, largest]}
figures:
  - {name: rate, kind: best-rate, x: bitrate, facets: [selection, tau], filter: {model: analysis}}
  - {name: positions, kind: best-rate, x: bitrate_with_positions, facets: [selection, tau], filter: {model: analysis}}
tables:
  - {name: rate, kind: allocation, x: bitrate, rows: [selection, tau], filter: {model: analysis}}
  - {name: positions, kind: allocation, x: bitrate_with_positions, rows: [selection, tau], filter: {model: analysis}}
  - name: budget
    rows: [bits, pT, pTF]
    columns: [selection, tau]
    filter: {solver: tight, model: analysis, bits: [4, 16], pT: [0.1, 0.3, 0.5], pTF: [0, 0.1, 0.2]}
  - name: models
    rows: [bits, pTF, selection, tau]
    columns: [model]
    filter: {solver: tight, bits: [4, 16], pT: 0.3, pTF: [0, 0.1]}
