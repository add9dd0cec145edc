kind: test-plan
method: acceleration
name: Overload and heat on a gear rig
stress: 200 MPa
test_stress: 240 MPa
exponent: 6
temperature: 70 C
test_temperature: 85 C
halving: 10 K
time: 10000 h
