"""Exact reliability of block structures, and of parts that share a load or a line.

A structure is a `graph` of gates over parts. It is cut into independent `modules`, and a `plan` works each one out by
one of the `stages`: a closed form, or a decision `diagram`. A hard module gets a `rewriting` first, and a choice of
`orders`. `structure_law` makes a life law of the plan, and `measures` and `cut_sets` draw the results from it.

Throughout, a hazard is H = -ln R, and the cost of any other probability p is -ln p. An array of them has a row for
each part or block and a column for each time.
"""
