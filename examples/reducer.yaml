# The four bearings of a single-stage reducer, sized as a set.
# It mends reducer-first-try.yaml with a heavier bearing at input_a.
kind: bearing
name: Single-stage reducer
reliability: 90%       # of the whole set
target_life: 10000 h
bearings:
  input_a: {rating: 29.6 kN, radial: 1.95 kN, speed: 1450 rpm}
  input_b: {rating: 20.3 kN, radial: 1.75 kN, speed: 1450 rpm}
  output_a: {rating: 35.1 kN, radial: 4.6 kN, speed: 360 rpm}
  output_b: {rating: 35.1 kN, radial: 2.9 kN, speed: 360 rpm}
