# Two of three pumps must run. The mains supply has a diesel set in standby.
kind: system
name: Pump station
time: 2000 h
components:
  pump: {shape: 1.8, scale: 16000 h, count: 3, loss: 40}
  controller: {rate: 4000 FIT, loss: 15}
  valve: {median: 60000 h, sigma: 1.1, loss: 25}
  mains: {mttf: 20000 h, loss: 60}
  diesel: {shape: 1.4, scale: 5000 h, loss: 60}
blocks:
  pumps: {k_of_n: {k: 2, of: [pump]}}
  power: {standby: {units: [mains, diesel], switch: 97%}}
structure: {series: [power, controller, pumps, valve]}
cut_sets: 4
require:
  - reliability >= 97%
