# Missing frames of the spectrogram: five gaps in each of eight clips at 16 kHz,
# as in "Janssen 2.0" by Mokrý, Balušík and Rajmic, and in arXiv 2601.18535.
# Every other coefficient is known exactly, and no sample is observed.
name: spectrogram
signals: [dpai]
metrics: [sdr]
scores: [published:spectrogram] # DPAI, Janssen-TF and U-PHAIN-TF, which are quoted and not run
parameters: {pT: 0, pTF: 1, window: hann, length: 2048, hop: 512, channels: 2048, gap_tableTF: published}
methods:
  ℓ1: {tau: auto}
  Janssen: {solver: janssen}
grid:
  gap_frames: [2, 4, 6]
figures:
  # With two missing frames Janssen is exact, which would compress the axis.
  - {name: sdr, kind: bar, metric: sdr, x: gap_frames, series: [method], filter: {gap_frames: [4, 6]}}
tables:
  - {name: sdr, metric: sdr, rows: [gap_frames], columns: [method], intervals: false}
