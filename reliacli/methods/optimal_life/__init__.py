"""When to overhaul, replace or scrap."""
