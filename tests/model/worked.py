"""Parts of every section, with every kind of cut."""

import math

from design.catalog.cold_formed import cold_formed
from design.catalog.profiles import find_profile, welded_i
from design.catalog.rounds import rod, round_tube
from design.catalog.sections import find_any_angle
from design.model.shapes import Bar, Cope, Hole, Plate, Slot
from design.model.space import X, Y

TUBE = find_profile("120x80x5", "GOST 30245")
BEAM = find_profile("30Б1", "GOST 26020 Б")
TAN_30 = math.tan(math.radians(30))
L_SHAPE = (0j, 300 + 0j, 300 + 100j, 100 + 100j, 100 + 250j, 250j)


def worked_shapes():
    along = (0, 0, 30)
    return {
        "web member": Bar(TUBE, 2000, skews=(1j, -TAN_30 * 1j)),
        "hip": Bar(TUBE, 900, skews=(0.5 + 0.3j, 0j)),
        "slotted tube": Bar(
            TUBE, 1500, skews=(0j, 0.5j), slots=(Slot(0, 150, 10, Y), Slot(1300, 1500, 12, X))
        ),
        "rafter": Bar(
            BEAM,
            1200,
            (
                Hole((0, 60, 300), X, 23, BEAM.web, along),
                Hole((40, 143.75, 500), Y, 15, 8.5, along),
            ),
            (Cope(0, 180, 1, 40),),
            (0.3j, 0.4 + 0j),
        ),
        "angle": Bar(
            find_any_angle("L100x63x8"), 800, (Hole((55, 4, 200), Y, 19, 8),), skews=(1 + 0j, 0j)
        ),
        "channel": Bar(find_profile("20П", "GOST 8240 П"), 700, skews=(0j, -0.5j)),
        "pipe": Bar(
            round_tube(89, 4),
            1000,
            (Hole((42.5, 0, 400), X, 15, 5),),
            skews=(0.6j, 0j),
            slots=(Slot(880, 1000, 8, Y),),
        ),
        "rod": Bar(rod(24), 600, skews=(1j, 0j)),
        "welded": Bar(welded_i(400, 8, 200, 12), 1000, skews=(0.1j, 0j)),
        "purlin": Bar(
            cold_formed("Z", 200, 70, 20, 2, 3),
            1400,
            (Hole((0, 40, 50), X, 14, 2, along), Hole((35, 99, 700), Y, 14, 2)),
        ),
        "stud": Bar(
            cold_formed("C", 150, 50, 15, 1.5, 3),
            900,
            (Hole((0, 30, 250), X, 14, 1.5),),
            skews=(0.5j, 0j),
        ),
        "cleat": Plate(L_SHAPE, 10, ((50 + 200j, 19),), ((200 + 50j, 19, 40 + 0j),)),
    }
