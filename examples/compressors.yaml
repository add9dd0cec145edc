# Repairs are not new lives: count them against each machine's age instead.
kind: weibull-fit
method: recurrent
name: Are the compressors wearing out?
data: compressor-repairs.csv
time: 8000 h
