# What follows from a Weibull law that is already known.
kind: weibull-fit
name: Valve seat
life_unit: cycles
beta: 2.2
eta: 400000
time: 100000
b_life: [1, 5]
