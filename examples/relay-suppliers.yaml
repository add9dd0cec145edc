# Which supplier's relays last longer, and is the difference more than chance?
kind: weibull-fit
name: Relays of two suppliers
data: relay-lives.csv
by: Supplier
