"""Reinforced heavy concrete to SP 63.13330.2018, without prestress."""

from design.codes.citations import citations

CLAUSES = citations(
    "sp63",
    {
        "least_class": "6.1.6",
        "casting": "6.1.12",
        "new_xi_limit": "8.1.6",
        "accidental": "8.1.7",
        "flange": "8.1.11",
        "eccentric": "8.1.14",
        "critical_force": "8.1.15",
        "local_compression": "8.1.44",
        "cracking": "8.2.11, 8.2.12",
        "crack_width": "8.2.6, 8.2.15-8.2.18",
        "stiffness": "8.2.24-8.2.30",
        "anchorage": "10.3.24, 10.3.25",
    },
)
