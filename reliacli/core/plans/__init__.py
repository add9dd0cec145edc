"""Designing and judging reliability tests."""
