"""Projections and sections of model parts."""
