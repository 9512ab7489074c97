"""Bases of foundations to SP 22.13330.2016."""

from design.codes.citations import citations

CLAUSES = citations("sp22", {"ground_water": "5.6.7, 5.6.10"})
