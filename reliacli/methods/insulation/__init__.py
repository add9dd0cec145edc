"""Windings of electrical machines."""
