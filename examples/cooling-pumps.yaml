kind: redundancy
method: group
name: Duty and standby pump
standby: cold
spares: 1
mttf: 4000 h
mttr: 20 h
crews: 1
require:
  - availability >= 99.99%
