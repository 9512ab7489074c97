"""Timber to SP 64.13330.2017."""

from design.codes.citations import citations

CLAUSES = citations("sp64", {"timber_conditions": "6.1, 6.9|3, 4", "chord_deflection": "7.37 (62)"})
