# A worn housing shortens the life of each new friction plate.
kind: optimal-life
method: pair
name: Friction plates in one housing
life_factor: 0.9
base_wear: {initial: 20 mm, measurements: [[1000 h, 19.6 mm]], limit: 16 mm}
mate_wear: {initial: 12 mm, measurements: [[1000 h, 11 mm]], limit: 9 mm}
