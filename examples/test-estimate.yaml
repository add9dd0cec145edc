kind: test-plan
method: estimate
name: Twelve of 150 relays failed
units: 150
failures: 12
require:
  - lower >= 85%
