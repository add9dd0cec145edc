# A spherical roller bearing whose load, speed and oil temperature change over a shift.
kind: bearing
name: Crusher bearing over a duty cycle
type: spherical
rating: 425 kN
fatigue_limit: 49 kN
bore: 100 mm
outer_diameter: 180 mm
viscosity_40: 220 cSt      # ISO VG 220
viscosity_100: 19 cSt
contamination: slight
duty:
  - {time: 30 min, radial: 110 kN, speed: 120 rpm, temperature: 40 C}
  - {time: 5 h, radial: 60 kN, speed: 400 rpm, temperature: 70 C}
  - {time: 90 min, radial: 25 kN, speed: 400 rpm, temperature: 60 C}
  - {time: 1 h, radial: 12 kN, speed: 0}   # at rest: time passes, no damage
target_life: 30000 h
