# Belts wear out, so the first failures come in a wave, not at a constant rate.
kind: redundancy
method: spares
name: Belts to stock for a year
shape: 3.5
scale: 4000 h
installed: 24
time: 1 year
assurance: 95%
