# Bearings with a bore and no rating are chosen from the catalogue:
# the cheapest four that together meet the target.
kind: bearing
name: Cheapest bearings for the reducer
catalog: bearing-catalog.csv
target_life: 10000 h
bearings:
  input_a: {bore: 30 mm, radial: 1.95 kN, speed: 1450 rpm}
  input_b: {bore: 30 mm, radial: 1.75 kN, speed: 1450 rpm}
  output_a: {bore: 45 mm, radial: 4.6 kN, speed: 360 rpm}
  output_b: {bore: 45 mm, radial: 2.9 kN, speed: 360 rpm}
