kind: test-plan
method: acceptance
name: Incoming inspection of valves
good_reliability: 95%
bad_reliability: 80%
producer_risk: 10%
consumer_risk: 10%
failures: 2                # seen; leave it out to get the plan alone
require:
  - decision == accept
