# One file ties the design together. Each part's life comes from its own case,
# so a change to a bearing, the winding or the field data is held against the whole.
kind: system
name: Conveyor drive
time: 4000 h
components:
  bearings: {from: reducer.yaml}        # ISO 281, as a set
  winding: {from: motor-winding.yaml}   # switching surges
  seal: {from: seals.yaml, count: 2}    # fitted to field records
  inverter: {rate: 2500 FIT}
require:
  - reliability >= 93%
  - b10 >= 5000 h
