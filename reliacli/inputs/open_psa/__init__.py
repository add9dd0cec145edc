"""Fault trees in the Open-PSA Model Exchange Format. `reader.read_model` is the way in."""
