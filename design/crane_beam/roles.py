"""The checks that answer for each part of a runway."""

from design.steel.roles import PartRoles

ROLES = PartRoles(
    {
        **dict.fromkeys(("crane_beam", "flange"), "crane_beam/top_flange"),
        "web": "web/web_reduced_stress",
        "bearing_rib": "bearing_rib/rib_buckling",
        "stiffener": "stiffener/end_bearing",
        "end_stop": "end_stop/elastic_bending",
        "stop_rib": "stop_rib/stop_butt",
        "braking_plate": "braking_girder/web_shear",
        "braking_chord": "braking_girder/braking_chord",
        "clamp_block": "crane_fixings/clamp_slip",
        "crane_seat": "crane_fixings/seat_slip",
    },
    ("clamp_plate",),
)
