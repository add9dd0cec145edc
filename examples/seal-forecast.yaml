# How many of the seals in service will fail in the next half year of running?
kind: weibull-fit
name: Seals to stock
data: seal-lives.csv
forecast: 2000 h
