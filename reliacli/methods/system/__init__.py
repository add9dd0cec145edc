"""The reliability of a machine from its parts."""
