"""The braking girder: a level plate between the beam's top flange and a channel."""

from functools import cached_property, partial

from design.calculation import Formula, Trace
from design.catalog.profiles import Profile, series
from design.catalog.steels import DENSITY_KG_MM3, GRAVITY
from design.catalog.steels import ELASTIC_MODULUS as E
from design.catalog.stock import stocked
from design.codes.sp20.deflection import span_ratio
from design.codes.steel import bending, welds
from design.codes.steel.webs import WEB_SLENDERNESS
from design.crane_beam.basis import WEIGHT_FACTOR, Basis
from design.frozen import frozen
from design.search import first_passing

LAP, SETBACK = 30, 15  # of the plate: over the top flange, and from the channel's back
WALKWAY_KPA, _WALKWAY_FACTOR = 1.5, 1.3
_STOCKY_PLATE = 3.2  # λ̄w of a web that needs no stiffeners
_LEAST_CHANNEL = 140

_SAG = Formula("f = 5 * q_n * l**4 / (384 * E * I)", "mm", "crane_deflection", "statics")
_CHORD = Formula(
    "sigma = q * l**2 / (8 * W_x) + M_y * y / I_y", "MPa", "normal_stress", "two_way_bending"
)
_FLOW = Formula("T_w = sqrt((Q_y * S / I_y)**2 + (T / l_ef)**2)", "N_per_mm", "seam_flow", "seams")

check_seam = partial(welds.check_seam, name="seam", clause="seams")


@frozen
class BrakingGirder:
    """Distances run outwards from the web's axis."""

    beam: Profile
    width: int  # to the channel's back
    plate: int
    channel: Profile

    @property
    def plate_edges(self) -> tuple[float, float]:
        return self.beam.width / 2 - LAP, self.width - SETBACK

    @cached_property
    def _pieces(self) -> list[tuple[float, float, float]]:
        """The area, place and own inertia of the flange, the plate and the channel."""
        (near, far), beam, channel = self.plate_edges, self.beam, self.channel
        flange, plate = beam.width * beam.flange, (far - near) * self.plate
        return [
            (flange, 0, flange * beam.width**2 / 12),
            (plate, (near + far) / 2, plate * (far - near) ** 2 / 12),
            (channel.area, self.width - channel.centroid, channel.inertia_y),
        ]

    @cached_property
    def centroid(self) -> float:
        return sum(a * y for a, y, _ in self._pieces) / sum(a for a, _, _ in self._pieces)

    @cached_property
    def inertia(self) -> float:
        return sum(own + area * (y - self.centroid) ** 2 for area, y, own in self._pieces)

    @property
    def first_moment(self) -> float:
        """The greater of the two chords'."""
        return max(area * abs(y - self.centroid) for area, y, _ in self._pieces[::2])

    @property
    def mass_per_metre(self) -> float:
        return self._pieces[1][0] * DENSITY_KG_MM3 * 1000 + self.channel.mass_per_metre

    @property
    def walkway(self) -> float:
        """Characteristic, in N/mm, on each of the two chords."""
        return WALKWAY_KPA / 1000 * self.width / 2

    @property
    def design_walkway(self) -> float:
        return _WALKWAY_FACTOR * self.walkway

    @property
    def chord_weight(self) -> float:
        return (self.mass_per_metre + self.channel.mass_per_metre) / 2 * GRAVITY / 1000

    def chord_load(self, gamma_n: float) -> float:
        return gamma_n * (WEIGHT_FACTOR * self.chord_weight + self.design_walkway)

    def seam(self, basis: Basis, base: Profile) -> tuple[welds.Joint, int]:
        metals = basis.supply.plate(self.plate), basis.supply.flange(base)
        return basis.supply.joint(*metals, "cut"), basis.supply.least_leg(*metals, "cut")


def _check_plate(trace: Trace, basis: Basis, girder: BrakingGirder) -> None:
    (near, far), thickness = girder.plate_edges, girder.plate
    clear, r_y = far - near - LAP, basis.supply.steel(thickness).r_y
    slenderness = trace.step(WEB_SLENDERNESS, h_ef=clear, t_w=thickness, R_y=r_y, E=E)
    trace.check("braking_plate", slenderness, _STOCKY_PLATE, "", "stocky_web", is_detailing=True)
    bending.check_web_shear(trace, basis.tie_force, clear, thickness, r_y)
    load = WALKWAY_KPA / 1000 + thickness * DENSITY_KG_MM3 * GRAVITY
    sag = trace.step(_SAG, q_n=load, l=clear, E=E, I=thickness**3 / 12)
    trace.check(
        "walkway_sag", sag, clear / span_ratio(clear, is_low_room=False), "mm", "deflection"
    )


def _check_chord(trace: Trace, basis: Basis, girder: BrakingGirder) -> None:
    channel, span = girder.channel, basis.span
    stress = trace.step(
        _CHORD,
        q=girder.chord_load(basis.job.gamma_n),
        l=span,
        W_x=channel.modulus_x,
        M_y=basis.loads.across * basis.greatest_moment,
        y=girder.width - girder.centroid,
        I_y=girder.inertia,
    )
    trace.check("braking_chord", stress, basis.supply.steel(channel).r_y, "MPa", "two_way_bending")
    load = girder.chord_weight + girder.walkway
    sag = trace.step(_SAG, q_n=load, l=span, E=E, I=channel.inertia_x)
    trace.check("walkway_sag", sag, span / span_ratio(span, is_low_room=False), "mm", "deflection")


def check_braking(trace: Trace, basis: Basis, girder: BrakingGirder, spread: float) -> None:
    """`spread` is the length over which a wheel's side force reaches the plate."""
    fields = {"width": girder.width, "t": girder.plate, "channel": girder.channel.name}
    trace.say("crane.braking", inertia=girder.inertia / 1e4, live=WALKWAY_KPA, **fields)
    _check_plate(trace, basis, girder)
    _check_chord(trace, basis, girder)
    section = {"S": girder.first_moment, "I_y": girder.inertia}
    flow = trace.step(_FLOW, Q_y=basis.tie_force, T=basis.loads.across, l_ef=spread, **section)
    for base, runs in ((girder.beam, 2), (girder.channel, 1)):
        check_seam(trace, *girder.seam(basis, base), flow, runs)


def braking_girder(basis: Basis, beam: Profile) -> BrakingGirder:
    """The lightest for this beam."""
    width, supply = round(basis.job.braking_width_m * 1000), basis.supply
    channels = stocked(
        channel
        for channel in series("GOST 8240 П").values()
        if channel.height >= _LEAST_CHANNEL and supply.is_rolled(channel)
    )
    plated = first_passing(
        (BrakingGirder(beam, width, thickness, channels[0]) for thickness in supply.thicknesses()),
        lambda trace, girder: _check_plate(trace, basis, girder),
    )
    return first_passing(
        (BrakingGirder(beam, width, plated.plate, channel) for channel in channels),
        lambda trace, girder: _check_chord(trace, basis, girder),
    )
