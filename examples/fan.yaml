# One part from its data sheet, in the words of the data sheet.
kind: system
name: Cooling fan
MTBF: 70 kh
mttr: 4 h
time: 1 year
fleet: 120
require:
  - R >= 85%
