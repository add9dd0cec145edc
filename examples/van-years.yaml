kind: optimal-life
method: annual
name: How many years to keep a van
price: 32000
interest: 8%
costs: [3000, 3400, 4100, 5200, 6800, 8900, 11500]
resale: [23000, 18000, 14500, 11500, 9000, 6500, 4000]
