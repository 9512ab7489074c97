"""The detailer's set, with the splice's forces and its bolting."""

from typing import cast

from design.codes.editions import EDITIONS
from design.codes.steel.bolts import HIGH_STRENGTH
from design.end_plate.kind import EndPlateJob
from design.messages import Translator
from design.result import Result
from drawing.detailer.sheets import KindSheets, steel_sheets
from drawing.detailer.steel_set import SteelSet
from drawing.paper import Sheet


def sheets(result: Result, say: Translator) -> list[Sheet]:
    job, values = cast(EndPlateJob, result.job), result.values
    first, other = (float(moment) / 1e6 for moment in job.forces.moment)
    forces = {"shear": job.gamma_n * job.shear_kn, "tension": job.gamma_n * job.tension_kn}
    basis = say("splice.forces", code=EDITIONS[job.code].title, first=first, other=other, **forces)
    pull = say("portal.pretension", d=values["bolt_diameter_mm"], force=values["pretension_kn"])
    bolting = say("portal.bolting", grade=HIGH_STRENGTH, forces=[pull])
    shop = [say("splice.flat"), say("portal.penetration"), say("splice.far_ends")]
    own = KindSheets([basis, bolting], [bolting], {"spliced_beam": shop})
    return steel_sheets(SteelSet(result, say), own)
