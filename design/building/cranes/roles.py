"""The checks that answer for each part that cranes bring."""

from design.crane_beam import roles as runway
from design.steel.roles import PartRoles

RAIL = "crane_rail"
ROLES = PartRoles(
    {
        **{role: f"runway*/{pattern}" for role, pattern in runway.ROLES.checks.items()},
        RAIL: "runway*/crane_fixings/rail_overturning",
        "bracket_plate": "*_bracket/bracket_plate",
        "bracket_web": "*_bracket/bracket_web",
        "bracket_stiffener": "*_bracket/bracket_stiffener",
        "tie_shelf": "*_tie/one_bolt_bearing",
        "crane_tie": "*_tie/crane_tie",
    },
    runway.ROLES.constructive,
)
