"""Reading a Nevada chart.

`labels` reads one period's name and `timeline` a row or a column of them. `columns` finds which column is which,
`grid` reads the counts, `alignment` gives each its age, and `reading` makes lots of them.
"""
