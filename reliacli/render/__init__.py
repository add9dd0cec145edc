"""Turning a report into text and pictures. Nothing is computed here."""
