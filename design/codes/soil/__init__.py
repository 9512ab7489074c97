"""Bases of foundations to SNiP 2.02.01-83*."""

from design.codes import sp22
from design.codes.citations import citations
from design.messages import message

CLAUSES = sp22.CLAUSES | citations("snip_soil", {"soil_formula": "2.41 (7)|3, 4"})
CLAUSES["soil_table"] = message("code.appendix", document=message("code.snip_soil"), number="3")
