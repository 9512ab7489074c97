"""The clauses that only a runway cites."""

from design.codes.citations import citations
from design.loads import cranes

CLAUSES = cranes.CLAUSES | citations(
    "sp16",
    {
        "two_way_bending": "8.3.1, 8.2.1 (43)",
        "wheel_spread": "8.2.2 (49)",
        "crane_web": "8.3.3 (63)-(68)",
        "crane_lateral": "8.4.3 (70)",
        "fatigue": "12.1.2 (170)|35",
        "web_fatigue": "12.2 (173)",
        "seams": "14.4.1|43",
        "crane_ribs": "8.5.9, 15.6.3",
    },
)
