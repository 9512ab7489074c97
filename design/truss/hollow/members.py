"""What a truss of hollow sections is made of, and the checks of one member."""

from dataclasses import dataclass
from typing import Any

from design.calculation import Formula, Trace
from design.catalog.steels import ELASTIC_MODULUS, plate_steel, rolled_steel
from design.catalog.tubes import Tube
from design.codes.sp20.deflection import check_deflection, span_ratio
from design.codes.steel import axial, beam_columns
from design.codes.steel.welds import Metal
from design.search import check_worst
from design.steel import members, tubes
from design.truss.basis import Basis
from design.truss.members import Demand, Flexure

_WEB_LENGTH_FACTOR = 0.9  # SP 16 table 24, for members that butt on the chords

_SAG = Formula("f = f_EI / (E * I)", "mm", "tube_sag", "statics")
_IN_PLANE = Formula("lambda_x = mu * l / i_x", "", "slenderness_in", "effective_length")
_OUT_OF_PLANE = Formula("lambda_y = mu * l_1 / i_y", "", "slenderness_out", "effective_length")


@dataclass(frozen=True)
class Steels:
    """Hollow sections are rolled from sheet, and take its strength."""

    basis: Basis

    def grade(self, is_chord: bool) -> str:
        return (is_chord and self.basis.chord_grade) or self.basis.angle_grade

    def is_rolled(self, tube: Tube, *, is_chord: bool) -> bool:
        return bool(rolled_steel(self.basis.edition.key, self.grade(is_chord), "sheet", tube.wall))

    def wall(self, tube: Tube, *, is_chord: bool) -> Metal:
        return Metal(
            tube.wall, plate_steel(self.basis.edition.key, self.grade(is_chord), tube.wall)
        )


def check_member(trace: Trace, steels: Steels, demand: Demand, tube: Tube) -> None:
    edition, member = steels.basis.edition, demand.member
    r_y = steels.wall(tube, is_chord=member.is_chord).steel.r_y
    gamma_c, factor = edition.truss_member_factor, 1 if member.is_main else _WEB_LENGTH_FACTOR
    in_plane = trace.step(_IN_PLANE, mu=factor, l=demand.length, i_x=tube.gyration)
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
        _check_bent(trace, steels, demand, tube, gamma_c * r_y, lengths)


def _check_bent(
    trace: Trace,
    steels: Steels,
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
        edition = steels.basis.edition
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
