"""What a truss of hollow sections is made of, and the checks of one member."""

from collections.abc import Sequence
from typing import Any

from design.calculation import Formula, Trace
from design.catalog.steels import ELASTIC_MODULUS
from design.catalog.stock import stocked
from design.catalog.tubes import Tube, find_tube
from design.catalog.tubes import tubes as catalogue
from design.codes.sp20.deflection import check_deflection, span_ratio
from design.codes.sp294.nodes import SLENDEREST_BRANCH, SLENDEREST_CHORD
from design.codes.steel import axial, beam_columns
from design.codes.steel.welds import LEAST_LENGTH
from design.search import check_worst
from design.steel import members, tubes
from design.truss.basis import Basis
from design.truss.demand import Demand, Flexure
from design.truss.job import TrussJob
from design.truss.layout import CHORDS, Member
from design.truss.members import IN_PLANE
from design.truss.statics import ROLLER_FRICTION, Statics

_LEAST_CHORD_WALL, _LEAST_CHORD_SIDE, _LEAST_WEB_WALL, _LEAST_WEB_SIDE = 4, 60, 3, 40
_GREATEST_ASPECT = 2
THINNEST_CAP = 6
_WEB_LENGTH_FACTOR = 0.9  # SP 16 table 24, for members that butt on the chords

_SAG = Formula("f = f_EI / (E * I)", "mm", "tube_sag", "statics")
_OUT_OF_PLANE = Formula("lambda_y = mu * l_1 / i_y", "", "slenderness_out", "effective_length")


def _usual(rolled: Sequence[Tube], *, is_chord: bool) -> list[Tube]:
    wall, side, slenderest = (
        (_LEAST_CHORD_WALL, _LEAST_CHORD_SIDE, SLENDEREST_CHORD)
        if is_chord
        else (_LEAST_WEB_WALL, _LEAST_WEB_SIDE, SLENDEREST_BRANCH)
    )
    return [
        tube
        for tube in rolled
        if tube.wall >= wall
        and (is_chord or tube.wall % 1 == 0)
        and side <= min(tube.depth, tube.width) >= tube.rolled.height / _GREATEST_ASPECT
        and tube.rolled.height <= slenderest * tube.wall
    ]


def _takes_cap(basis: Basis, chord: Tube) -> bool:
    """Thick enough for the least weld of a cap or a lug."""
    cap = basis.plate(basis.thicknesses(THINNEST_CAP)[0])
    return basis.can_weld(cap, basis.wall(chord, is_chord=True))


def stock_of(job: TrussJob, basis: Basis) -> dict[str, list[Tube]]:
    """By chord, and for the `web`."""
    listed, stock = {find_tube(name).rolled.name for name in job.stock or ()}, {}
    by_wall = {tube.wall: tube for tube in catalogue().values()}
    for name in (*CHORDS, "web"):
        grade = basis.member_grade(is_chord := name in CHORDS)
        made = {wall for wall, tube in by_wall.items() if basis.is_made_in(tube, grade)}
        rolled = [tube for tube in catalogue().values() if tube.wall in made]
        own = [tube for tube in rolled if tube.rolled.name in listed]
        thick = {wall for wall in made if not is_chord or _takes_cap(basis, by_wall[wall])}
        usual = [tube for tube in _usual(rolled, is_chord=is_chord) if tube.wall in thick]
        stock[name] = own or stocked(usual, lambda t: t.rolled.name)
    if job.purlin_spacing_m != 0:  # a seat's weld lies across the flat of the face
        wide = [t for t in stock["top_chord"] if t.width - 2 * t.radius >= LEAST_LENGTH]
        stock["top_chord"] = wide or stock["top_chord"]
    return stock


def stub_demand(statics: Statics, height: float) -> Demand:
    """The node is a hinge, so the stub stands on its base as a cantilever."""
    shear = statics.thrust() + ROLLER_FRICTION * statics.bearing()
    moment, pull, push = shear * height, statics.uplift(), statics.bearing()
    flexures = tuple(Flexure(force, moment, 0, moment, shear) for force in (-push, pull))
    member = Member("", "", "support_post")
    return Demand(member, 2 * height, 2 * height, pull, push, False, False, flexures=flexures)


def check_member(trace: Trace, basis: Basis, demand: Demand, tube: Tube) -> None:
    edition, member = basis.edition, demand.member
    r_y = basis.wall(tube, is_chord=member.is_chord).steel.r_y
    gamma_c, factor = edition.truss_member_factor, 1 if member.is_main else _WEB_LENGTH_FACTOR
    in_plane = trace.step(IN_PLANE, mu=factor, l=demand.length, i_x=tube.gyration)
    out_of_plane = trace.step(
        _OUT_OF_PLANE, mu=factor, l_1=demand.length_out, i_y=tube.gyration_out
    )
    slenderness = max(in_plane, out_of_plane)
    sizes: dict[str, Any] = {"area": tube.area, "r_y": r_y, "gamma_c": gamma_c}
    if demand.compression:
        axial.check_strength(trace, demand.force, **sizes)
        force = demand.compression
        capacity, lambda_bar, _ = members.check_axes(
            trace, edition, [(slenderness, "a")], force=force, name="tube_buckling", **sizes
        )
        limit = axial.slenderness_limit(trace, force, capacity, is_main=member.is_main)
        trace.check("slenderness", slenderness, limit, "", "compression_slenderness")
        relief = axial.plate_relief(trace, force, capacity, slenderness / limit)
        worst = min(demand.flexures, key=lambda flexure: flexure.force, default=None)
        moment = worst.moment if worst else 0
        m = beam_columns.eccentricity(Trace(), moment, force, tube.area, tube.modulus)
        tubes.check_walls(trace, tube, r_y, lambda_bar, m=m, relief=relief)
    elif demand.tension:
        members.check_tie(trace, force=demand.tension, slenderness=slenderness, **sizes)
    else:
        limit = axial.UNLOADED_SLENDERNESS_LIMIT
        trace.check("slenderness", slenderness, limit, "", "compression_slenderness")
    if demand.moment:
        lengths = factor * demand.length, factor * demand.length_out
        _check_bent(trace, basis, demand, tube, gamma_c * r_y, lengths)


def _check_bent(
    trace: Trace,
    basis: Basis,
    demand: Demand,
    tube: Tube,
    r_y: float,
    lengths: tuple[float, float],
) -> None:
    def stress(trace: Trace, flexure: Flexure) -> None:
        trace.say("say.tube_bent", force=flexure.force / 1e3, moment=flexure.moment / 1e6)
        tubes.check_stress(trace, tube, r_y, flexure.force, flexure.moment)

    def stability(trace: Trace, flexure: Flexure) -> None:
        # SP 16 clause 9.2.3, and no less than half the greatest moment.
        force, moment = -flexure.force, max(abs(flexure.middle), flexure.moment / 2)
        trace.say("say.tube_bent_strut", force=force / 1e3, moment=moment / 1e6)
        edition = basis.edition
        tubes.check_bent_strut(
            trace, edition, tube, r_y, force=force, moment=moment, lengths=lengths
        )

    check_worst(trace, demand.flexures, stress)
    tubes.check_shear(trace, tube, r_y, max(flexure.shear for flexure in demand.flexures))
    for sag, length in demand.sags:
        deflection = trace.step(_SAG, f_EI=sag, E=ELASTIC_MODULUS, I=tube.inertia)
        check_deflection(trace, deflection, length, span_ratio(length, is_low_room=False))
    if pressed := [flexure for flexure in demand.flexures if flexure.force < 0 and flexure.moment]:
        check_worst(trace, pressed, stability)
