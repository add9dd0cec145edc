"""Life laws from data."""
