kind: test-plan
method: repair-time
name: Demonstration of a one-hour repair
good_mttr: 1 h
bad_mttr: 2 h
producer_risk: 20%
consumer_risk: 20%
repair_times: [50 min, 85 min, 40 min, 2 h, 65 min, 30 min, 70 min]
