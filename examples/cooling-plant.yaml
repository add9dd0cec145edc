# How often the cooling stops, and for how long, when every part is repaired.
kind: system
name: Cooling plant
time: 1 year
components:
  pumps: {from: cooling-pumps.yaml}     # a standby pump, and one crew for both
  chiller: {mttf: 6000 h, mttr: 36 h, count: 3}
  controller: {mttf: 150000 h, mttr: 6 h}
structure: {series: [pumps, {k_of_n: {k: 2, of: [chiller]}}, controller]}
require:
  - downtime_per_year <= 2 h
  - repaired_reliability >= 85%
