# The ℓ1 analysis model of the declipping survey by Záviška, Rajmic, Ozerov and
# Rencker, IEEE JSTSP 15(1), 2021. survey is your own folder of that name if
# there is one, and otherwise sqam-full, which `audiorecon fetch survey` gets.
name: survey
signals: [survey]
metrics: [sdr]
excerpt: {normalize: false}
parameters:
  window: hann
  length: 8192
  hop: 2048
  channels: 16384
  init: observed
  tau: 1
  sigma: 1
  iterations: 3000
grid:
  clip_sdr: [5, 10, 20]
  weights: [none, parabola]
