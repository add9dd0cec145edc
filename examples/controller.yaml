kind: system
name: Motor controller, from its parts list
components: controller-parts.csv
time: 5 years
require:
  - mttf >= 300000 h
