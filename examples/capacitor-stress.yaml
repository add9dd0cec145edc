kind: weibull-fit
method: stress
name: Film capacitors in service, from a hot overvoltage test
data: capacitor-lives.csv
stresses: {temperature: arrhenius, voltage: power}
use: {temperature: 60 C, voltage: 40 V}
time: 1 year
require:
  - lower.b10 >= 8000 h
