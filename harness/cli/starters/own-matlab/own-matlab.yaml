# Your own method beside ours, on the same damage. Running this config runs its command.
name: own-matlab
signals: [builtin]     # try your own: signals=recordings/
methods:               # in the order of the legend
  Degraded: {solver: observed}
  Weighted ℓ1: {weights: parabola, tau: auto, init: observed}
  Mine:
    command: [octave, --no-gui, --quiet, --no-history, mine.m]
    # For MATLAB, give command: [matlab, -batch, mine]
    # depends: [mylib]      # what the script calls or reads, so that editing that reruns it too
    options: {rounds: 50}   # a list is swept, as the column options.rounds
    timeout: 600            # seconds per case
grid:
  clip_sdr: [5, 10, 20]
