"""Rolling bearings and bearing sets."""
