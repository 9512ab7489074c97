"""Bases of foundations to SP 22.13330.2016. Its tables and formula (5.7) are in `codes.soil`."""

from design.codes.citations import MECHANICS, citations

CLAUSES = MECHANICS | citations(
    "sp22",
    {
        "soil_formula": "5.6.7 (5.7), (5.8)|5.4, 5.5",
        "ground_water": "5.6.7, 5.6.10",
        "edge_pressure": "5.6.26, 5.6.28, 5.6.29",
        "contact": "5.6.27",
        "settlement": "5.6.31-5.6.35, 5.6.41",
        "settlement_limit": "|Г.1",
        "sliding": "5.7.2, 5.7.12",
    },
)
