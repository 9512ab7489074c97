"""Masonry to SP 15.13330.2020."""

from design.codes.citations import citations

CLAUSES = citations("sp15", {"proportion": "9.21-9.24|9.3, 9.5"})
