# Two feeders with a tie between them: neither series nor parallel.
kind: system
name: Two feeders with a tie
time: 1 year
components:
  line_a: {rate: 0.2/year, mttr: 12 h}
  line_b: {rate: 0.3/year, mttr: 12 h}
  tie: {rate: 0.05/year, mttr: 4 h}
  cable_a: {rate: 0.1/year, mttr: 48 h}
  cable_b: {rate: 0.1/year, mttr: 48 h}
structure:
  network:
    between: [grid, plant]
    links:
      - [grid, bus_a, line_a]
      - [grid, bus_b, line_b]
      - [bus_a, bus_b, tie]
      - [bus_a, plant, cable_a]
      - [bus_b, plant, cable_b]
require:
  - availability >= 99.9999%
