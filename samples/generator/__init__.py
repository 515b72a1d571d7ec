"""Writes the invented station in samples/station."""
