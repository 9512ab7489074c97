"""The three editions of the steel code, as data."""

from collections.abc import Mapping

from design.codes.citations import MECHANICS, cite
from design.frozen import frozen
from design.messages import Message, message


@frozen(eq=False)  # there is one of each, so it can key a cache
class Edition:
    name: str
    key: str  # of its rows in the steel table
    clauses: Mapping[str, Message]
    has_buckling_curves: bool  # φ by section type, else the one curve of SNiP
    has_amended_least_legs: bool
    has_amended_lateral_stability: bool
    has_wide_bearing_rib: bool  # a girder's bearing rib is as wide as its flange
    lateral_factor: float  # γc of a beam with φb below 1
    stiffener_allowance: float  # added to hw / 30 in the outstand of a pair of stiffeners
    truss_member_factor: float  # γc of roof truss members that no other row covers
    net_section_factor: float
    warmest_impact_test: int  # °C
    base_plate_factors: tuple[float, float, float]  # to 40, 60 and 80 mm thick

    @property
    def title(self) -> Message:
        return message(f"code.{self.key}")

    def clauses_with(self, places: "Places") -> dict[str, Message]:
        """The common clauses and a package's own, given as `_PLACES` gives them."""
        return {**self.clauses, **_clauses(self.key, places)}


Places = Mapping[str, tuple[str | None, str | None, str | None]]


# Where a rule stands in SP 16, SNiP and MSN: "clause", "clause|table" or "|table".
# MSN gives few formulas; a place marked * is in SP 16.13330.2011, which it follows.
_PLACES: Places = {
    "service_factor": ("|1", "|6*", "|1"),
    "steel_choice": ("5.2|В.1", "2.1*|50*", "|В.1"),
    "strength": ("7.1.1 (5)", "5.1 (5)", "7.1"),
    "bolted_angle": ("7.1.2 (6)|6", "*7.1.2 (6)|6", "*7.1.2 (6)|6"),
    "buckling": ("7.1.3 (7)", "5.3 (7)", "7.1"),
    "phi": ("7.1.3 (8), (9)|7", "5.3 (8)-(10)", "*7.1.3 (8), (9)|7"),
    "effective_length": ("10.1.1|24", "6.1|11", "*10.1.1|24"),
    "angle_gyration": ("10.1.4", "6.4", "*10.1.4"),
    "compression_slenderness": ("10.4.1|32", "6.15|19*", "|Д.1"),
    "tension_slenderness": ("10.4.1|33", "6.16|20*", "|Д.2"),
    "outstand": ("7.3.8|10", "7.23*|29*", "*7.3.8|10"),
    "plate_relief": ("7.3.11", "7.27*", "*7.3.11"),
    "spacers": ("7.2.6", "5.7", "*7.2.6"),
    "shear": ("8.2.1 (42)", "5.12 (29)", "7.2"),
    "reduced_stress": ("8.2.1 (44)", "5.14* (33)", "7.2"),
    "axial_bending": ("9.1.1", "5.25*", "7.3"),
    "base_plate": ("8.6|Е.2", None, "*8.6|Е.2"),
    "fillet": ("14.1.16 (176), (177)", "11.2* (120), (121)", "10.2.3"),
    "fillet_limits": ("14.1.7|38", "12.8|38*", "11.1.7|9"),
    "bending": ("8.2.1 (41)", "5.12 (28)", "7.2"),
    "plastic": ("8.2.3 (50)|Е.1", "5.18 (39)|66", "*8.2.3 (50)|Е.1"),
    "twist": ("8.2.1 (43)", "*8.2.1 (43)", "*8.2.1 (43)"),
    "held": ("8.4.5", "*8.4.5", "*8.4.5"),
    "stocky_web": ("8.5.1, 8.5.9", "7.3, 7.10", "*8.5.1, 8.5.9"),
    "local_stress": ("8.2.2 (46)-(48)", "5.13 (31)", "*8.2.2 (46)-(48)"),
    "lateral": ("8.4.1 (69)", "5.15 (34)", "*8.4.1 (69)"),
    "two_way_lateral": ("8.4.1 (70)", "*8.4.1 (70)", "*8.4.1 (70)"),
    "post_length": ("10.3.3|30", "6.9*|71а", "*10.3.3|30"),
    "box_column": ("9.2.10 (120)", "*9.2.10 (120)", "*9.2.10 (120)"),
    "no_lateral": ("8.4.4|11", "5.16*|8*", "*8.4.4|11"),
    "phi_b": ("Ж.2, Ж.3|Ж.1", "5.15|77", "*Ж.2, Ж.3|Ж.1"),
    "girder_flange": ("8.5.18 (97)", "7.24|30", "*8.5.18 (97)"),
    # SNiP has other tables for a web under a local load; those of SP 16 serve all editions.
    "panel": ("8.5.3-8.5.5", "*8.5.3-8.5.5", "*8.5.3-8.5.5"),
    "stiffeners": ("8.5.9", "7.10", "*8.5.9"),
    "bare_web": ("8.5.17", "*8.5.17", "*8.5.17"),
    "bearing_stiffener": ("8.5.17", "7.12", "*8.5.17"),
    "bearing_rib_thickness": ("7.3.8|10", "*8.5.17", "*8.5.17"),
    "column_web": ("7.3.2|9", "7.14*|27*", "*7.3.2|9"),
    "battened": ("7.2.2, 7.2.3|8", "5.6|7", "*7.2.2, 7.2.3|8"),
    "eccentric": ("9.2.2 (109)|Д.3", "*9.2.2 (109)|Д.3", "*9.2.2 (109)|Д.3"),
    "two_moments": ("9.2.9 (116)", "*9.2.9 (116)", "*9.2.9 (116)"),
    "eccentric_battened": ("9.3.2, 9.3.4|Д.4", "*9.3.2, 9.3.4|Д.4", "*9.3.2, 9.3.4|Д.4"),
    "beam_column": ("9.2.4, 9.2.5", "5.30, 5.31", "*9.2.4, 9.2.5"),
    "notional": ("7.2.7, 7.2.8", "5.8*, 5.9", "*7.2.7, 7.2.8"),
    "butt": ("14.1.14|4", "11.1*|3", "*14.1.14|4"),
    "fillet_moment": ("14.1.19", "11.5", "*14.1.19"),
    "flange_welds": ("14.4.1|43", "11.16|37*", "*14.4.1|43"),
    "bolts": ("14.2.9 (186)-(188)", "11.7* (127)-(129)", "*14.2.9 (186)-(188)"),
    "bolt_interaction": ("14.2.13 (190)", "*14.2.13 (190)", "*14.2.13 (190)"),
    "long_joint": ("14.2.10", "*14.2.10", "*14.2.10"),
    "bolt_spacing": ("14.2.2|40", "12.19*|39", "|10"),
    "friction": ("14.3.3, 14.3.4|42", "11.13*|36*", "*14.3.3, 14.3.4|42"),
    "friction_net": ("14.3.11", "11.14", "*14.3.11"),
    "anchor_bolts": ("14.2.15|Г.7", "3.6|60*", "*14.2.15"),
    "camber": ("15.2.6", "13.7", "12.2.4"),
}
_COMMON = MECHANICS | {
    "loads": cite("sp20", "7"),
    "snow": cite("sp20", "10.1"),
    "snow_parapet": cite("sp20", "Б.13"),
    "snow_step": cite("sp20", "Б.8"),
    "wind": cite("sp20", "11.1.3"),
    "peak_wind": cite("sp20", "11.2"),
    "wind_gusts": cite("sp20", "11.1.8"),
    "deflection": cite("sp20", "|Д.1"),
    "drift": cite("sp20", "|Л.2"),
    "system_buckling": cite("sp16", "4.3.2"),
    "lamellar": cite("sp16", "13.5 (174)|37"),
    "anchorage": message("code.sp43"),
    "concrete": cite("sp63", "8.1.44"),
}


def _cite(document: str, place: str | None) -> Message:
    if place is None:
        return _COMMON["practice"]
    if place.startswith("*"):
        document, place = "sp16_2011", place[1:]
    return cite(document, place)


def _clauses(document: str, places: Places) -> dict[str, Message]:
    column = ("sp16", "snip", "msn").index(document)
    return _COMMON | {rule: _cite(document, row[column]) for rule, row in places.items()}


SP16 = Edition(
    "SP 16.13330.2017",
    "sp16",
    _clauses("sp16", _PLACES),
    has_buckling_curves=True,
    has_amended_least_legs=True,
    has_amended_lateral_stability=True,
    has_wide_bearing_rib=True,
    lateral_factor=1.0,
    stiffener_allowance=25,
    truss_member_factor=1.0,
    net_section_factor=1.1,
    warmest_impact_test=0,
    base_plate_factors=(1.2, 1.15, 1.1),
)
SNIP = Edition(
    "SNiP II-23-81",
    "snip",
    _clauses("snip", _PLACES),
    has_buckling_curves=False,
    has_amended_least_legs=False,
    has_amended_lateral_stability=False,
    has_wide_bearing_rib=False,
    lateral_factor=0.95,
    stiffener_allowance=40,
    truss_member_factor=0.95,
    net_section_factor=1.0,
    warmest_impact_test=20,
    base_plate_factors=(1.0, 1.0, 1.0),
)
MSN = Edition(
    "MSN 53-01-2013",
    "msn",
    _clauses("msn", _PLACES),
    has_buckling_curves=True,
    has_amended_least_legs=False,
    has_amended_lateral_stability=False,
    has_wide_bearing_rib=True,
    lateral_factor=1.0,
    stiffener_allowance=25,
    truss_member_factor=1.0,
    net_section_factor=1.1,
    warmest_impact_test=20,
    base_plate_factors=(1.2, 1.15, 1.1),
)
EDITIONS = {edition.name: edition for edition in (SP16, SNIP, MSN)}
