# The two hops score within 1.5 dB of each other.
signals: ["sqam:a08"]
metrics: [sdr]
grid: {solver: direct, bits: 16, pTF: 0.05, window: hann, hop: [512, 500]}
