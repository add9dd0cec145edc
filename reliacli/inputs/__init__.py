"""Reading what users write: YAML, quantities and data tables."""
