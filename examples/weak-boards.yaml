# A few boards of a batch have a bad solder joint and fail early. The others run on.
kind: weibull-fit
name: A batch with weak units
data: weak-boards.csv
limited_population: true
time: 100 h
b_life: [1]
