# Four machines that stop together, and what a buffer in the middle could gain at most.
kind: system
method: line
name: Transfer line with a buffer
time: 8 h
machines:
  saw: {mttf: 90 h, mttr: 3 h}
  lathe: {mttf: 40 h, mttr: 2.5 h, downtime: 30 min}
  mill: {mttf: 55 h, mttr: 4 h}
  washer: {mttf: 120 h, mttr: 2 h}
buffers_after: [lathe]
require:
  - utilisation >= 80%
