# Each fault of the prototype is designed out as it is found. What MTBF has the design reached by the end of the test?
kind: weibull-fit
method: recurrent
name: Reliability growth of a prototype drive
data: prototype-faults.csv
require: lower.current_mtbf >= 120 h
