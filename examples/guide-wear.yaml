kind: optimal-life
method: wear
name: Play in a machine guide
law: best
initial: 20 um
measurements:
  - [500 h, 31 um]
  - [1000 h, 38 um]
  - [2000 h, 50 um]
  - [3000 h, 59 um]
  - [4500 h, 73 um]
limit: 120 um
alarm: 100 um
time: 9000 h
sd: 8 um
target_life: 10000 h
