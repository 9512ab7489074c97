"""Sections, steels and other materials: CSV data and look-ups."""
