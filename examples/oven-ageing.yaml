kind: insulation
method: endurance
name: Thermal class of an enamel
data: oven-lives.csv
temperature: 160 C
require:
  - lower.temperature_index >= 155 C   # class F, with confidence
