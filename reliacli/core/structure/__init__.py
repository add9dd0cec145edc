"""Exact reliability of block structures."""
