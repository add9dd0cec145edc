# Two tapered roller bearings set against each other. Each induces thrust on the other.
kind: bearing
name: Bevel pinion shaft on opposed tapered bearings
type: tapered              # top-level bearing keys are defaults for all
speed: 960 rpm
e: 0.37
y: 1.6
bearings:
  head: {rating: 75 kN, radial: 7.2 kN}
  tail: {rating: 51 kN, radial: 2.6 kN}
pairs:
  - {bearings: [head, tail], axial: 2.4 kN}   # the gear's thrust goes into head
target_life: 20000 h
