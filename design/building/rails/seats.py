"""The trusses' seats under peak wind, which is more than the trusses' own design puts on them."""

from design.building.rails.purlins import Purlins
from design.calculation import Formula, Trace
from design.model.builder import ModelBuilder
from design.model.records import Weld
from design.model.shapes import Bar
from design.search import check_worst
from design.steel.connections.cleat import check_rail_bolt

_WORKING = 10  # thicknesses of a thin leg, over which a weld across it holds a pull

_HELD = Formula("N_u = 2 * l_w * T_w", "N", "face_capacity", "fillet")


def check_seats(trace: Trace, builder: ModelBuilder, purlins: Purlins, seats: list[str]) -> None:
    supply, pull = purlins.basis.supply, purlins.end_load.pull
    feet: dict[str, list[Weld]] = {seat: [] for seat in seats}
    for weld in builder.welds:
        if weld.parts[0] in feet:
            feet[weld.parts[0]].append(weld)

    def check(trace: Trace, seat: str) -> None:
        runs = feet[seat]
        plate, host = (builder.parts[key].shape for key in runs[0].parts)
        thickness = host.section.thicknesses[0] if isinstance(host, Bar) else host.thickness
        metal = supply.plate(plate.depth)
        trace.say("say.seat_lifted", force=pull / 1000)
        check_rail_bolt(trace, supply, pull / 2, 0, [metal])
        joint = supply.joint(metal, supply.plate(max(thickness, plate.depth)))
        length = min(sum(weld.length for weld in runs) / 2, _WORKING * thickness + 10)
        held = trace.step(_HELD, l_w=length - 10, T_w=joint.strength_per_mm(runs[0].leg))
        trace.check("seat_uplift", pull, held, "N", "fillet")

    check_worst(trace, seats, check)
