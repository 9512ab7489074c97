"""What a truss of hollow sections refuses, each with its node and its limit."""

import math

from design.calculation import Calculation
from design.catalog.stock import stocked
from design.catalog.tubes import Tube, find_tube, tubes
from design.codes.steel.welds import LEAST_LENGTH
from design.errors import Fault, JobError, RefusedError
from design.messages import message
from design.truss.hollow.faces import STUB
from design.truss.hollow.lattice import Scheme
from design.truss.hollow.members import Steels
from design.truss.hollow.nodes import FLATTEST_CHORD, FLATTEST_WEB, RANGE_CHECKS
from design.truss.hollow.sizing import usual_tubes
from design.truss.job import TrussJob
from design.truss.layout import CHORDS, Layout

_MOST_FAULTS = 6


def refuse_inner_nodes(layout: Layout) -> None:
    chords = {*layout.top, *layout.bottom}
    faults = [
        Fault(message("fault.tube_inner_node", node=node), "profile")
        for node in layout.nodes
        if node not in chords
    ]
    faults += [
        Fault(message("fault.tube_kinked_support", node=node), "profile")
        for node in layout.supports
        if node in layout.kinks
    ]
    if faults:
        raise JobError(faults[:_MOST_FAULTS])


def refuse_flat_angles(scheme: Scheme) -> None:
    faults = []
    for face, landing in ((f, it) for f in scheme.faces for it in f.landings):
        is_chord = bool(landing.member and landing.member.is_chord)
        angle, limit = (
            math.degrees(face.angle(landing)),
            FLATTEST_CHORD if is_chord else FLATTEST_WEB,
        )
        if angle < limit:
            member = message(f"role.{STUB}") if landing.key == STUB else landing.key
            fields = {"node": face.node, "member": member, "angle": angle, "limit": limit}
            faults.append(Fault(message("fault.tube_flat", **fields), "profile"))
    if faults:
        raise JobError(faults[:_MOST_FAULTS])


def refuse_out_of_range(calculation: Calculation, *, is_given: bool) -> None:
    """Of a failed design. Its sizes are to blame where the job `is_given` them, or where it is
    strong enough."""
    failed = [check for check in calculation.checks if not check.ok]
    outside = [check for check in failed if check.name in RANGE_CHECKS]
    if outside and (is_given or all(check.is_detailing for check in failed)):
        worst = {(check.element, check.name): check for check in outside}.values()
        causes = (
            message(
                "fault.tube_range",
                node=check.element,
                rule=check.title,
                value=check.demand,
                limit=check.capacity,
                remedy=check.remedy,
            )
            for check in worst
        )
        key = "sections" if is_given else "profile"
        raise JobError([Fault(cause, key) for cause in causes][:_MOST_FAULTS])


def stock_of(job: TrussJob, steels: Steels) -> dict[str, list[Tube]]:
    """By chord, and for the `web`. Refuses a named size that is no tube in this steel."""
    named = [("stock", name) for name in job.stock or ()]
    named += [(f"sections.{key}", name) for key, name in job.sections.items()]
    for key, table in (("members", job.own.members), ("forces", job.own.forces)):
        named += [(key, name) for name in dict.fromkeys(row.section for row in table) if name]
    faults = []
    for key, name in named:
        try:
            tube = find_tube(name)
            for is_chord in (True, False):
                if not steels.is_rolled(tube, is_chord=is_chord):
                    fields = {"section": name, "steel": steels.grade(is_chord), "code": job.code}
                    raise RefusedError(message("fault.not_rolled", **fields))
        except RefusedError as refusal:
            faults.append(Fault(refusal.cause, key))
    if faults:
        raise JobError(faults)
    listed = {find_tube(name).rolled.name for name in job.stock or ()}
    stock = {}
    for name in (*CHORDS, "web"):
        is_chord = name in CHORDS
        rolled = [tube for tube in tubes().values() if steels.is_rolled(tube, is_chord=is_chord)]
        own = [tube for tube in rolled if tube.rolled.name in listed]
        stock[name] = own or stocked(
            usual_tubes(rolled, is_chord=is_chord), lambda t: t.rolled.name
        )
    if job.purlin_spacing_m != 0:  # a seat's weld lies across the flat of the face
        wide = [t for t in stock["top_chord"] if t.width - 2 * t.radius >= LEAST_LENGTH]
        stock["top_chord"] = wide or stock["top_chord"]
    return stock
