# Four ways to treat clipped music, with figures styled for a paper: the README's,
# paired differences, and quality against iterations and time.
name: showcase
signals: [sqam]
metrics: [sdr]
methods:
  No repair: {solver: observed}
  ℓ1: {init: observed, tau: auto}
  Weighted ℓ1: {init: observed, tau: auto, weights: parabola}
  A-SPADE: {solver: spade}
grid:
  clip_sdr: [1, 3, 5, 7, 10, 15]
trace: 10
style:
  colors: {No repair: gray}
figures:
  - name: repair
    kind: line
    metric: sdr
    x: clip_sdr
    series: method
    title: "Repairing clipped music: higher is better"
    xlabel: quality of the clipped signal (SDR in dB)
    ylabel: quality after repair (SDR in dB)
    order: [A-SPADE, Weighted ℓ1, ℓ1]
    legend: upper left
    intervals: false
    size: [110, 72]
  - {name: bands, kind: line, metric: sdr, x: clip_sdr, series: method, intervals: band, font: serif, legend: best}
  - {name: paired, kind: bar, metric: sdr, x: clip_sdr, series: method, against: {method: Weighted ℓ1}, filter: {method: [ℓ1, A-SPADE]}}
  - {name: convergence, kind: convergence, metric: sdr, series: method, xscale: log, filter: {clip_sdr: 10}}
  - {name: time, kind: line, metric: sdr, x: seconds, series: method, filter: {clip_sdr: 10}}
  - {name: spread, kind: box, metric: sdr, x: method, filter: {clip_sdr: 10}}
  - {name: grid, kind: heatmap, metric: sdr, x: clip_sdr, y: method}
tables:
  - {name: means, metric: sdr, rows: clip_sdr, columns: method, bold: true}
  - {name: paired, metric: sdr, rows: clip_sdr, columns: method, against: {method: A-SPADE}}
