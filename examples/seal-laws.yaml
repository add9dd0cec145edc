# Which law suits the seals best, and does it fit at all?
kind: weibull-fit
name: Laws for the shaft seals
data: seal-lives.csv
distribution: best
candidates: [weibull, lognormal, loglogistic, gamma, gumbel, logistic]
time: 4000 h
