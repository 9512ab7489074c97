"""The checks that answer for each part of a truss."""

from design.steel.roles import PartRoles

ROLES = PartRoles(
    {
        **dict.fromkeys(
            ("top_chord", "bottom_chord", "support_brace", "support_post", "brace", "post"),
            "*/strength */slenderness",
        ),
        "gusset": "*/gusset_*",
        "cover": "*/cover_strength",
        "packing": "*/packing_shear",
        "side_cover": "*/side_covers",
        "seat": "*/seat_bending",
        "seat_rib": "*/seat_rib",
        "lug": "lugs/strength",
        "rib": "*/weld_metal",
        "support_stub": "*/tube_stress",
        "chord_plate": "*/tube_face",
        "tube_flange": "*/flange_weld",
        "division_plate": "*/flange_weld",
        "flange_rib": "*/flange_rib",
    },
    constructive=("spacer", "chord_cap"),
)
