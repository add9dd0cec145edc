"""A data file as the components of a structure. Only `keys` and `tables` are loaded for a case that has none."""
