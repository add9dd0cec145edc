"""The mathematics: pure functions on floats and arrays."""
