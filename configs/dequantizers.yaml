# Dequantization as Záviška, Rajmic and Mokrý set it up (ICASSP 2021), with their
# steps for each depth. They report the best iteration, which only the original
# tells: that is sdr_peak, and sdr is what a decoder gets.
name: dequantizers
signals: [sqam-full]
excerpt: {normalize: true}
metrics: [sdr, odg, peaq]
trace: 1
methods:
  Quantized: {solver: observed}
  ℓ1: {window: hann, length: 8192, hop: quarter, channels: 2x, init: observed, iterations: 500}
  SS PEW: {solver: social, iterations: 1000}
  S-SPADE: {solver: spade, model: synthesis}
  Posterior: {solver: posterior} # ours, and unpublished
grid:
  - {bits: 2, tau: 3.8e-3, sigma: 263}
  - {bits: 3, tau: 2.3e-3, sigma: 434}
  - {bits: 4, tau: 1.2e-3, sigma: 833}
  - {bits: 5, tau: 9.4e-5, sigma: 10638}
  - {bits: 6, tau: 3.2e-5, sigma: 31250}
  - {bits: 7, tau: 1.3e-5, sigma: 76923}
  - {bits: 8, tau: 5.5e-6, sigma: 181818}
figures:
  - {name: sdr, kind: line, metric: sdr, x: bits, series: [method], against: {method: Quantized}}
  - {name: sdr_peak, kind: line, metric: sdr_peak, x: bits, series: [method], against: {method: Quantized}}
  - {name: peaq, kind: line, metric: peaq, x: bits, series: [method], intervals: false}
  - {name: odg, kind: line, metric: odg, x: bits, series: [method], intervals: false}
tables:
  - {name: sdr, metric: sdr, rows: [bits], columns: [method], intervals: false}
  - {name: sdr_peak, metric: sdr_peak, rows: [bits], columns: [method], intervals: false}
