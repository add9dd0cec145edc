kind: optimal-life
method: best-load
name: Load with the least liner wear per tonne
points:                    # [load, wear rate]
  - [10 t/h, 2.0 g/h]
  - [20 t/h, 2.4 g/h]
  - [30 t/h, 3.0 g/h]
  - [40 t/h, 4.2 g/h]
  - [50 t/h, 6.5 g/h]
