"""Shafts, whose power and gears give the loads on the bearings of a set."""
