# Gap filling as Mokrý and Rajmic compared autoregressive methods: ten gaps in each
# of nine whole recordings. They chose Janssen's best iteration by the original;
# here it always stops at the third.
name: inpainters
signals: [sqam-full:a08, sqam-full:a16, sqam-full:a18, sqam-full:a25, sqam-full:a35,
  sqam-full:a41, sqam-full:a42, sqam-full:a58, sqam-full:a60]
excerpt: {normalize: false}
metrics: [sdr, odg, peaq]
methods:
  Gaps: {solver: observed}
  ℓ1: {window: hann, length: 8192, hop: quarter, weights: energy, init: observed, tau: auto}
  Extrapolation: {solver: extrapolation, order: 2048}
  Janssen 1024: {solver: janssen}
  Janssen 2048: {solver: janssen, order: 2048}
parameters: {gap_table: published}
grid:
  gap_ms: {from: 10, to: 80, step: 10}
figures:
  - {name: sdr, kind: line, metric: sdr_missing, x: gap_ms, series: [method], intervals: false}
  - {name: peaq, kind: line, metric: peaq, x: gap_ms, series: [method], intervals: false}
  - {name: odg, kind: line, metric: odg, x: gap_ms, series: [method], intervals: false}
tables:
  - {name: sdr, metric: sdr_missing, rows: [gap_ms], columns: [method], intervals: false}
  - {name: peaq, metric: peaq, rows: [gap_ms], columns: [method], intervals: false}
