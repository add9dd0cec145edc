"""Which spares, where, and how many."""
