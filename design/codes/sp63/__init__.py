"""Reinforced heavy concrete to SP 63.13330.2018, without prestress."""

from design.codes.citations import MECHANICS, citations

CLAUSES = MECHANICS | citations(
    "sp63",
    {
        "least_class": "6.1.6",
        "concrete": "6.1.11, 6.1.12|6.8",
        "casting": "6.1.12",
        "plain_bending": "7.1.12",
        "new_xi_limit": "8.1.6",
        "accidental": "8.1.7",
        "rc_bending": "8.1.8-8.1.13",
        "flange": "8.1.11",
        "eccentric": "8.1.14",
        "critical_force": "8.1.15",
        "column": "8.1.16|8.1",
        "strut": "8.1.32",
        "inclined": "8.1.33",
        "shear_with_force": "8.1.34",
        "inclined_moment": "8.1.35",
        "local_compression": "8.1.44",
        "punching": "8.1.47, 8.1.49",
        "cracking": "8.2.11, 8.2.12",
        "crack_width": "8.2.6, 8.2.15-8.2.18",
        "stiffness": "8.2.24-8.2.30",
        "column_slenderness": "10.2.2",
        "cover": "10.3.2, 10.3.5",
        "steel_share": "10.3.6",
        "stirrup_spacing": "10.3.13",
        "ties": "10.3.12, 10.3.14",
        "anchorage": "10.3.24, 10.3.25",
        "lap": "10.3.30",
        "mandrel": "10.3.33",
        "support_anchorage": "10.3.25-10.3.27",
    },
)
CLAUSES["face_punching"] = MECHANICS["practice"]
