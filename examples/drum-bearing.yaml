# One ball bearing. Does it run 20000 h with 99% reliability?
kind: bearing
name: Conveyor drum bearing
rating: 32.5 kN        # C, from the maker's table
radial: 2 kN
load_factor: 1.4       # moderate shock
speed: 250 rpm
reliability: 99%
target_life: 20000 h   # a requirement: missing it gives exit status 1
