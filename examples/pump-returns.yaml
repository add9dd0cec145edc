# How many circulation pumps will come back under warranty in the next half year? The data are invented.
kind: weibull-fit
method: warranty
name: Warranty returns of circulation pumps
data: pump-returns.csv
life_unit: month
warranty: 12 months
periods: 6
