"""A crane beam's section with its forces, and the checks of its flanges and stiffness."""

from functools import cached_property

from design.calculation import Formula, Trace
from design.catalog.profiles import Profile
from design.catalog.steels import ELASTIC_MODULUS as E
from design.codes.sp20.deflection import check_deflection
from design.codes.steel import bending, fatigue, webs
from design.crane_beam.basis import WEIGHT_FACTOR, Basis
from design.crane_beam.braking import LAP, BrakingGirder
from design.frozen import frozen

_LEAST_SWAY = 6  # mm that table Д.3 always allows
_CLAMP_TO_PLATE, _WELDERS_GAP = 10, 50

_MOMENT = Formula("M_x = F * m + q * l**2 / 8", "Nmm", "crane_moment", "crane_pair")
_SIDE_MOMENT = Formula("M_y = T * m", "Nmm", "crane_side_moment", "crane_pair")
_SHEAR = Formula("Q = F * y + q * l / 2", "N", "crane_shear", "crane_pair")
_TOP = Formula("sigma = M_x / W_n + M_y / W_y", "MPa", "normal_stress", "two_way_bending")
_BRAKED = Formula("sigma = (M_x + H * e) / W_n + H / A", "MPa", "normal_stress", "axial_bending")
_SAG = Formula("f = F_n * k / (E * I)", "mm", "crane_deflection", "statics")


@frozen
class CraneBeam:
    basis: Basis
    section: Profile
    braking: BrakingGirder | None
    panels: int = 1  # between stiffeners

    @property
    def mass_per_metre(self) -> float:
        return self.section.mass_per_metre + (self.braking.mass_per_metre if self.braking else 0)

    @cached_property
    def weight(self) -> float:
        return self.basis.weight(self.mass_per_metre)

    @cached_property
    def line_load(self) -> float:
        walkway = self.braking.design_walkway if self.braking else 0
        return self.basis.job.gamma_n * (WEIGHT_FACTOR * self.weight + walkway)

    def moment(self, x: float) -> float:
        basis = self.basis
        return basis.loads.vertical * basis.moment(x) + self.line_load * x * (basis.span - x) / 2

    def shear(self, x: float) -> float:
        basis = self.basis
        return basis.loads.vertical * basis.shear(x) + self.line_load * abs(basis.span / 2 - x)

    def greatest_moment(self, trace: Trace) -> float:
        basis = self.basis
        wheels = {"F": basis.loads.vertical, "m": basis.greatest_moment}
        return trace.step(_MOMENT, q=self.line_load, l=basis.span, **wheels)

    def reaction(self, trace: Trace) -> float:
        basis = self.basis
        wheels = {"F": basis.loads.vertical, "y": basis.end_shear}
        return trace.step(_SHEAR, q=self.line_load, l=basis.span, **wheels)

    def repeated_moments(self) -> tuple[float, float]:
        """Without the crane and with it."""
        basis = self.basis
        dead = basis.job.gamma_n * self.weight * basis.span**2 / 8
        return dead, dead + basis.loads.repeated * basis.one_crane.greatest_moment

    @property
    def _holes(self) -> float:
        """The area of a pair of clamps' holes."""
        return 2 * self.basis.bolt.hole * self.section.flange

    @cached_property
    def net_modulus(self) -> float:
        """At the top flange, through the clamps' holes. The bottom flange's is greater."""
        section, holes = self.section, self._holes
        arm, area = (section.height - section.flange) / 2, section.area - holes
        shift = holes * arm / area
        return (section.inertia_x - holes * arm**2 - area * shift**2) / (section.height / 2 + shift)

    @property
    def side_inertia(self) -> float:
        """Of what takes the side forces: the braking girder, or the top flange alone."""
        flange = self.section.flange * self.section.width**3 / 12
        return self.braking.inertia if self.braking else flange

    @property
    def net_side_modulus(self) -> float:
        """At the top flange's inner edge."""
        centroid = self.braking.centroid if self.braking else 0
        lost = self._holes * (self.basis.bolt_line**2 + centroid**2)
        return (self.side_inertia - lost) / (self.section.width / 2 + centroid)

    def sag(self, trace: Trace) -> float:
        basis = self.basis
        crane = {"F_n": basis.loads.greatest, "k": basis.one_crane.deflection}
        return trace.step(_SAG, E=E, I=self.section.inertia_x, **crane)

    def sway(self, trace: Trace) -> float:
        basis = self.basis
        crane = {"F_n": basis.loads.braking, "k": basis.one_crane.deflection}
        return trace.step(_SAG, E=E, I=self.side_inertia, **crane)

    @property
    def end_travel(self) -> float:
        """How far the top of an end moves along the runway as the beam bends."""
        basis, section = self.basis, self.section
        slope = basis.loads.greatest * max(train.end_slope for train in basis.trains)
        return slope / (E * section.inertia_x) * section.height


def least_flange(basis: Basis, *, is_braked: bool) -> float:
    """The width that holds the rail, its clamps and the lap of a braking plate."""
    return 2 * (basis.bolt_line + basis.bolt_edge + is_braked * (_CLAMP_TO_PLATE + LAP))


def check_room(trace: Trace, beam: CraneBeam) -> None:
    section, girder = beam.section, beam.braking
    least = least_flange(beam.basis, is_braked=bool(girder))
    trace.check("clamp_room", least, section.width, "mm", "practice", is_detailing=True)
    if girder:
        needed = section.width / 2 + _WELDERS_GAP + girder.channel.width
        trace.check("braking_room", needed, girder.width, "mm", "practice", is_detailing=True)


def check_flanges(trace: Trace, beam: CraneBeam) -> None:
    """A crane brakes either across the runway or along it: SP 20 clause 9.14."""
    basis, section, loads = beam.basis, beam.section, beam.basis.loads
    r_y, moment = basis.supply.flange(section).steel.r_y, beam.greatest_moment(trace)
    side = trace.step(_SIDE_MOMENT, T=loads.across, m=basis.greatest_moment)
    common = {"M_x": moment, "W_n": beam.net_modulus}
    stress = trace.step(_TOP, M_y=side, W_y=beam.net_side_modulus, **common)
    trace.check("top_flange", stress, r_y, "MPa", "two_way_bending")
    arm = section.height + basis.rail.height
    stress = trace.step(_BRAKED, H=loads.along, e=arm, A=section.area, **common)
    trace.check("braked_flange", stress, r_y, "MPa", "axial_bending")
    webs.check_flange(trace, section, r_y)
    if beam.braking:
        trace.say("crane.held")
        return
    # Of the code's two loads on the top flange, the uniform one gives the lesser φb.
    bending.check_two_way_lateral(
        trace,
        basis.supply.edition,
        section,
        r_y,
        moments=(moment, side),
        side_modulus=section.flange * section.width**2 / 6,
        length=basis.span,
        bracing="uniform",
        clause="crane_lateral",
    )


def check_stiffness(trace: Trace, beam: CraneBeam) -> None:
    crane, span = beam.basis.job.crane, beam.basis.span
    trace.say("crane.stiffness")
    check_deflection(trace, beam.sag(trace), span, crane.sag_ratio)
    limit = max(span / crane.group.sway_ratio, _LEAST_SWAY)
    trace.check("side_deflection", beam.sway(trace), limit, "mm", "crane_sway")


def check_fatigue(trace: Trace, beam: CraneBeam) -> None:
    """Each detail is taken to stand where the moment is greatest."""
    section, (least, most) = beam.section, beam.repeated_moments()
    steel, alpha = beam.basis.supply.steel(section), 0.77 if beam.basis.is_heavy else 1.1
    trace.say("crane.fatigue", least=least / 1e6, most=most / 1e6, alpha=alpha)
    edge = fatigue.WELDED_SECTION if section.is_welded else fatigue.ROLLED_EDGE
    details = [
        ("flange_fatigue", edge, section.modulus_x, True),
        ("hole_fatigue", fatigue.AT_HOLE, beam.net_modulus, False),
    ]
    if beam.panels > 1 or beam.basis.stop:
        at_web = 2 * section.inertia_x / section.web_height
        details.append(("stiffener_fatigue", fatigue.AT_STIFFENER, at_web, True))
    for name, group, modulus, is_tension in details:
        stresses = least / modulus, most / modulus
        fatigue.check_fatigue(
            trace, name, steel, group, stresses, alpha=alpha, is_tension=is_tension
        )
