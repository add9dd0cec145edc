# The inputs are illustrative. Measure your own wire: see docs/insulation.md.
kind: insulation
method: turn
name: Random winding under switching surges
# The wire, sampled after winding
defect_rate: 20%
sample_length: 100 mm
wire_diameter: 1.0 mm
insulated_diameter: 1.08 mm
damaged_breakdown: {mean: 0.6 kV, sd: 0.15 kV}
pair_breakdown: {mean: 0.9 kV, sd: 0.25 kV}
air_strength: 9 kV/mm
# The slot
fill_factor: 0.72
impregnant_strength: 10 kV/mm
impregnant_share: 30%
outer_conductors: 22
inner_conductors: 20
turn_length: 520 mm
slots: 36
coils_per_phase: 2
# The service
surge_mean: 2 kV
surge_sd: 0.8 kV
starts_per_hour: 5
time: 4000 h
target: 98%
