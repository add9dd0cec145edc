# Two prototypes, tested longer and colder than service, and one calculated part.
kind: test-plan
method: machine
name: Actuator from two prototypes
confidence: 70%
time: 200 h
criteria:
  grease: {units: 2, test_time: 600 h, sigma10: 0.3}
  seizure:
    units: 2
    margin: {service: -40, test: -50, harsher: lower, sd: 6}   # in °C
  shaft: {reliability: 0.999}
target: 95%
