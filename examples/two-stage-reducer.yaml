# From the motor's power to six chosen bearings.
# The shafts lie side by side in one plane, along +y from input to output, and each turns against the one before.
kind: bearing
name: Two-stage helical reducer, 7.5 kW
catalog: standard
target_life: 12000 h
bearings:
  in_a: {bore: 30 mm}
  in_b: {bore: 30 mm}
  mid_a: {bore: 40 mm}
  mid_b: {bore: 40 mm}
  out_a: {bore: 55 mm}
  out_b: {bore: 55 mm}
shafts:
  input:
    speed: 1450 rpm
    power: 7.5 kW
    rotation: positive
    supports: {in_a: 0 mm, in_b: 180 mm}
    locating: in_b
    loads:
      - {at: 50 mm, gear: {diameter: 60 mm, helix_angle: 12, hand: right, role: driving, mesh: 0}}
  middle:
    speed: 362.5 rpm        # 1450 x 60/240
    power: 7.35 kW          # 2% is lost in each stage
    rotation: negative
    supports: {mid_a: 0 mm, mid_b: 180 mm}
    locating: mid_a
    loads:                  # both of one hand, so that their thrusts oppose
      - {at: 50 mm, name: wheel, gear: {diameter: 240 mm, helix_angle: 12, hand: left, role: driven, mesh: 180}}
      - {at: 120 mm, name: pinion, gear: {diameter: 90 mm, helix_angle: 10, hand: left, role: driving, mesh: 0}}
  output:
    speed: 108.75 rpm       # 362.5 x 90/300
    power: 7.2 kW
    rotation: positive
    supports: {out_a: 0 mm, out_b: 180 mm}
    locating: out_a
    loads:
      - {at: 120 mm, gear: {diameter: 300 mm, helix_angle: 10, hand: right, role: driven, mesh: 180}}
      - {at: 270 mm, sprocket: {diameter: 200 mm, factor: 1.2, direction: 270}}
