# The most reliable drive train that the budget and the weight allow.
kind: redundancy
method: optimize
name: Spares within a budget
time: 5000 h
elements:
  supply: {mttf: 25000 h, cost: 120, weight: 4 kg}
  sensor: {mttf: 14000 h, cost: 35, weight: 0.3 kg}
  controller:
    options:
      - {mttf: 30000 h, cost: 210, weight: 1.5 kg}
      - {mttf: 70000 h, cost: 380, weight: 2 kg}
  fan: {shape: 2, scale: 12000 h, cost: 48, weight: 1.1 kg}
max_cost: 1100
max_weight: 18 kg
require:
  - reliability >= 92%
