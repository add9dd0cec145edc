kind: test-plan
method: mtbf
name: MTBF of three drives on test
units: 3
test_time: 600 h
failures: 4
confidence: 80%
sides: 1
require:
  - lower >= 250 h
