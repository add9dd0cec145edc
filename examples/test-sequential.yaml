# The risks of test-fixed-duration.yaml, in a test that is far shorter on average.
kind: test-plan
method: sequential
name: Sequential MTBF test under way
good_mtbf: 400 h
bad_mtbf: 200 h
producer_risk: 10%
consumer_risk: 10%
failure_times: [310 h, 820 h, 1150 h]   # in total time, summed over the units
elapsed: 1500 h
