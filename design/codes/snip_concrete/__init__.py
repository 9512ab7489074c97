"""Reinforced heavy concrete to SNiP 2.03.01-84*, without prestress."""

from design.codes import sp63
from design.codes.citations import citations

CLAUSES = {
    **sp63.CLAUSES,
    **citations(
        "snip_concrete",
        {
            "concrete": "2.11|13, 15",
            "xi_limit": "3.12 (25), (26)",
            "rc_bending": "3.15, 3.16",
            "strut": "3.30 (72)",
            "inclined": "3.31, 3.32",
            "punching": "3.42 (107)",
            "face_punching": "3.42 (107)",
            "cover": "5.5, 5.12",
            "support_anchorage": "5.15",
            "steel_share": "5.16|38",
            "stirrup_spacing": "5.27",
        },
    ),
    **citations("snip_concrete_guide", {"column": "3.64 (119), (120)|26, 27"}),
}
