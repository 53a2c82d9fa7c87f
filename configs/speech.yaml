# Declipping of 20 speech clips at 48 kHz, as Mokrý and Rajmic set it up in
# "Regularized autoregressive modeling and its application to audio signal
# reconstruction", arXiv 2410.17790.
name: speech
signals: [voicebank]
metrics: [sdr, stoi, estoi, peaq]
scores: [published:speech] # their SS PEW and CSL1, which are quoted and not run
methods:
  Clipped: {solver: observed}
  A-SPADE: {solver: spade, length: 2048}
  Annealed: {solver: annealed, windows: auto} # ours, and unpublished
grid:
  clip_sdr: [3, 5, 7, 10] # the quoted scores lack 7 dB
figures:
  - {name: gain, kind: line, metric: sdr, x: clip_sdr, series: [method], against: {method: Clipped}}
  - {name: stoi, kind: line, metric: stoi, x: clip_sdr, series: [method], intervals: false}
tables:
  - {name: gain, metric: sdr, rows: [clip_sdr], columns: [method], against: {method: Clipped}}
  - {name: stoi, metric: stoi, rows: [clip_sdr], columns: [method], intervals: false}
