# On a numeric axis every point stands at its own value.
signals: [builtin]
metrics: [sdr]
parameters: {clip_sdr: 10, init: observed}
grid: {tau: [0.01, 0.1, 1, auto], iterations: [0, 3, 10, 30, 100, 300, 1000]}
figures: [{name: steps, kind: line, metric: sdr, x: iterations, series: tau}]
