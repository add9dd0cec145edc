# Only four gearboxes can be spared. How long must they run to stand for many more?
kind: test-plan
name: Demonstration with few units and a longer test
reliability: 95%
confidence: 80%
units: 4
time: 2000 h               # of service
mechanism: bending-fatigue
acceleration: 2
true_reliability: 99.9%    # for the chance that a good design fails the test
