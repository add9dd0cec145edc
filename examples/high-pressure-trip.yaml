# Two of three transmitters shut either of two valves. Is a yearly proof test enough for SIL 2?
kind: redundancy
method: safety
name: High-pressure trip
test_interval: 1 year
mttr: 8 h
stages:
  sensors: {voting: 2oo3, rate: 2500 FIT, coverage: 90%, beta: 10%}
  logic_solver: {voting: 1oo1, lambda_du: 10 FIT, lambda_dd: 1200 FIT, test_interval: 5 year}
  final_elements: {voting: 1oo2, rate: 4000 FIT, beta: 10%, mttr: 24 h}
require: [sil >= 2]
