# pT = 1 draws nothing, yet the two values of pT weigh the same for any number of seeds, and n = 8.
signals: ["builtin:pluck"]
metrics: [sdr]
parameters: {iterations: 20, seed: [1, 2, 3, 4, 5, 6, 7, 8]}
grid: {bits: 8, pT: [0.5, 1]}
figures: [{name: mean, kind: bar, x: bits}]
