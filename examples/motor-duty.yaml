# The short overloads do much of the damage. Averaging the temperatures would hide that.
kind: insulation
name: Class F motor over its duty
thermal_class: F
profile:
  - {temperature: 120 C, share: 70%}
  - {temperature: 145 C, share: 25%}
  - {temperature: 155 C, share: 5%}
time: 1 year
target_life: 8 year
