name: padding
signals: [builtin:pluck]
metrics: [sdr]
grid: {solver: direct, bits: 16, pTF: 0.05, window: hann, hop: [512, 500]}
