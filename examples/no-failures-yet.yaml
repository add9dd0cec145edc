# A redesigned part has not failed yet. The shape known from the old design still gives a bound.
kind: weibull-fit
name: A bound on life with no failures (Weibayes)
shape: 2.2
suspension_times: [3100, 3100, 2800, 2500, 2500, 1900]
sides: 1
require:
  - lower.b10 >= 1200 h
