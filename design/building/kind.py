"""The building as a kind of job."""

from design.building.bracing import system as bracing
from design.building.cranes import roles as cranes
from design.building.design import design_building
from design.building.job import BuildingJob
from design.building.rails.system import ROLES as _OF_RAILS
from design.kinds import Kind
from design.light_steel.frame.roles import ROLES as _OF_TAPERED
from design.steel.roles import PartRoles
from design.truss.roles import ROLES as _OF_TRUSSES

_STARTER = """\
kind = "building"
frame = "angle_truss"

spans_m = [18]
bay_m = 6
bays = 5
clear_height_m = 6
roof_slope = 0.1
# parapet_m = 0.6
# heated = true
# openings = [{ wall = "start", bay = 2, width_m = 4.2, height_m = 4.2 }]

roof_load_kpa = 0.3
wall_load_kpa = 0.25
# hung_load_kpa = 0.1
snow_region = "III"
wind_region = "II"
# terrain = "B"
# responsibility = "КС-2"

steel = "С255"
# chord_steel = "С355"
# support_concrete = "B15"

[sections]
# column = "35Ш1"

[title_block]
designation = "0000"
site = ""
building = ""
organisation = ""
"""

_OF_COLUMNS = PartRoles(
    {
        **dict.fromkeys(("shaft", "web", "flange"), "*column/column_out_of_plane"),
        "cap": "*/cap_bending",
        "cap_rib": "*/end_bearing",
        "traverse": "*/traverse_bending",
        "anchor_plate": "*/anchor_plate",
        "bearing_plate": "bearing_plate/base_plate_bending",
    }
)
_PARTS = (
    _OF_TRUSSES,
    _OF_TAPERED,
    _OF_COLUMNS,
    bracing.ROLES,
    _OF_RAILS,
    cranes.ROLES,
)
ROLES = PartRoles(
    {
        role: " ".join(roles.checks.get(role, "") for roles in _PARTS)
        for known in _PARTS
        for role in known.checks
    },
    tuple(role for roles in _PARTS for role in roles.constructive),
)
KIND = Kind(BuildingJob, design_building, _STARTER, ROLES)
