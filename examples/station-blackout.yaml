# The chance that a plant has no power: the mains are down, and so is the backup.
kind: system
name: Station blackout
time: 1 year
gates:
  dark: {and: [mains, backup]}
  backup: {or: [transfer_switch, starting, {and: [diesel_a, diesel_b]}]}
  starting: {and: [winter, {at_least: {k: 2, of: [battery]}}]}
events:
  mains: {rate: 2 /year, mttr: 4 h}
  transfer_switch: 0.001
  diesel_a: {rate: 5e-5, test_interval: 1 month}
  diesel_b: {rate: 5e-5, test_interval: 1 month}
  battery: {shape: 2.5, scale: 6 year, count: 3}
  winter: true
common_cause:
  fuel: {members: [diesel_a, diesel_b], beta: 10%}
cut_sets: 5
require:
  - mean_probability <= 5e-6
