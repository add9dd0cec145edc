# The life is fitted from field data in seals.yaml.
kind: optimal-life
method: replacement
name: When to change the shaft seals
from: seals.yaml
planned_cost: 180
failure_cost: 2400
