# Two units ran 200 h. Their wear is extrapolated to the limit.
kind: test-plan
method: forecast
name: Acceptance from a short wear test
mtbf: 2000 h
test_time: 200 h
modes:
  guide_play: {initial: 10 um, limit: 40 um, measured: [14 um, 11 um]}
  filter_flow: {initial: 100, limit: 60, measured: [90, 92], maintained: true}
require:
  - decision == accept
