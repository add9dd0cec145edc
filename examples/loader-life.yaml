# Upkeep grows with age. When is a new machine, or an overhaul, cheaper?
kind: optimal-life
name: Economic life of a loader
price: 60000
resale: 4000
running_cost: 12           # per hour
records:                   # [age, upkeep spent so far]
  - [1000 h, 610]
  - [2000 h, 2300]
  - [4000 h, 10400]
  - [6000 h, 22000]
  - [8000 h, 43500]
overhaul: {cost: 22000, investment: 20000, return_rate: 15%, upkeep_factor: 1.4}
output: 90                 # tonnes per hour
