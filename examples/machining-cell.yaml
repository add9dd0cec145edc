# The risk of a machining cell over one job must fall to a third.
# A spare that waits cold and is repaired does it; a hot one does not.
kind: redundancy
name: Machining cell
life_unit: min
time: 10.8
elements:
  machine: {mttf: 1200, loss: 120, mttr: 1000}
  magazine: {mttf: 2400, loss: 12, mttr: 2000}
  tool: {mttf: 12, loss: 12, mttr: 10}
  changer: {mttf: 60, loss: 24, mttr: 50}
system_mttr: 33.3
risk_reduction: 3
scheme: element_cold_repair
