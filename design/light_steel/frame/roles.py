"""What answers for each part of a tapered frame. A building reads it without loading the rest."""

from design.steel.roles import PartRoles

ROLES = PartRoles(
    {
        "frame_flange": "*/flange_outstand",
        "frame_web": "*/frame_web",
        "frame_stiffener": "*/frame_stiffener_thickness",
        "stay_rib": "restraints/strength",
        "cleat": "*/cleat_bending",
        "cleat_rib": "*/cleat_rib",
        "frame_panel": "knee/frame_panel",
        "frame_end_plate": "*/frame_end_plate",
    },
    constructive=("frame_diaphragm",),
)
