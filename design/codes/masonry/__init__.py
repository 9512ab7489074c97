"""Brickwork to SNiP II-22-81."""

from design.codes import sp15
from design.codes.citations import citations

CLAUSES = sp15.CLAUSES | citations(
    "snip_masonry",
    {
        "resistance": "3.1, 3.11|2",
        "elastic": "3.20 (4), (6)",
        "compression": "4.1 (10)",
        "slenderness": "4.2|18",
        "mesh": "4.30 (26), (27)",
    },
)
