# Two series, whole labels, and `filter: {hop: quarter}` matches.
signals: [builtin]
metrics: [sdr]
parameters: {tau: auto, init: observed, window: hann}
grid: {clip_sdr: [3, 7, 15], length: [1024, 2048, 2800, 4096], hop: [half, quarter]}
figures: [{name: windows, kind: line, metric: delta_sdr_clipped, x: length, series: hop, facets: clip_sdr, size: column}]
