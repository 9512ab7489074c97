"""Structural solvers."""
