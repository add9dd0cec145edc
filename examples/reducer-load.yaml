# One scattered torque acts on every part, so their failures are not independent.
kind: system
method: load
name: Reducer under a common load
load: {mean: 1, cv: 10%}
elements:
  gears: {safety_factor: 1.5, cv: 10%}
  input_bearing: {safety_factor: 1.4, cv: 10%, count: 2}
  output_bearing: {safety_factor: 1.6, cv: 10%, count: 2}
  shaft: {safety_factor: 2, cv: 10%, count: 2}
target: 97%
