kind: test-plan
method: fixed-duration
name: MTBF test of set length
good_mtbf: 400 h
bad_mtbf: 200 h
producer_risk: 10%
consumer_risk: 10%
