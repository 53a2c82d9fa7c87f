# The paper's experiment, with Algorithm 2. Needs `audiorecon fetch`.
name: paper-general
signals: [sqam]
metrics: [sdr, odg]    # odg is an open approximation of PEMO-Q
parameters:
  selection: mirrored  # what produced the published numbers; the text describes `largest`
  seed: published
grid:
  - solver: general
    model: [analysis, synthesis]
    bits: [2, 4, 8, 16, 32]
    pT: {from: 0, to: 0.9, step: 0.1}
    pTF: {from: 0, to: 0.9, step: 0.1}
  - solver: direct
    bits: [2, 4, 8, 16, 32]
    pT: 0
    pTF: {from: 0.1, to: 0.9, step: 0.1}
