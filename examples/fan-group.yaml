# Four fans must run. How many more keep the hall cool for five years?
kind: redundancy
method: group
name: Cooling fans with repair
mttf: 30000 h
need: 4
standby: hot
mttr: 72 h
time: 5 year
target: 99.9%
