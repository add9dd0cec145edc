# The share of the seals that survives, from the records alone.
kind: weibull-fit
name: Shaft seals, with no law assumed
data: seal-lives.csv
distribution: kaplan-meier
time: 8000 h
