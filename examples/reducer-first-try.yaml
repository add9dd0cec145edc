# Every bearing has an L10h above 10000 h, yet the reducer falls short of that,
# because it stops when any one of them fails. See why:
#   reliacli bearing reducer-first-try.yaml --target-life 10000h
# reducer.yaml is the mended design.
kind: bearing
name: Reducer whose bearings pass one by one
bearings:
  input_a: {rating: 20.3 kN, radial: 1.95 kN, speed: 1450 rpm}
  input_b: {rating: 20.3 kN, radial: 1.75 kN, speed: 1450 rpm}
  output_a: {rating: 35.1 kN, radial: 4.6 kN, speed: 360 rpm}
  output_b: {rating: 35.1 kN, radial: 2.9 kN, speed: 360 rpm}
