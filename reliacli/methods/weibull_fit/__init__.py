"""Life data."""
