# A Weibull law from field records, in which many seals are still running.
kind: weibull-fit
name: Shaft seals in the field
data: seal-lives.csv
time: 4000 h
require:
  - lower.b10 >= 4000 h   # hold the bound, not the estimate
