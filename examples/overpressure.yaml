# A requirement on a fault tree that is kept in the Open-PSA format.
kind: system
name: Vessel overpressure
model: overpressure.xml
time: 1 year
require:
  - mean_probability <= 1e-4
