"""The slab: the choice between rolled and separate meshes, and the record of its design."""

from design.calculation import Trace
from design.frozen import frozen
from design.plane import round_up
from design.ribbed_floor.floor import Floor, NoRoomError
from design.ribbed_floor.rolled import RolledSlab, choose_rolled
from design.ribbed_floor.separate import SeparateSlab, choose_separate
from design.ribbed_floor.strip import Strip

Slab = RolledSlab | SeparateSlab


@frozen
class SlabDesign:
    strip: Strip
    slab: Slab | None
    values: dict[str, float | str]

    @property
    def underside(self) -> int:
        """How far under the slab's top the meshes end, over a beam."""
        return round_up(self.slab.underside, 5) if self.slab else self.strip.cover + 15


def _choose(strip: Strip) -> Slab:
    """Unless told, rolled meshes, if the slab has room for their rise. Raises `NoRoomError`."""
    job = strip.floor.job
    if (wanted := job.slab_reinforcement if job.is_simplified else "rolled") != "separate":
        try:
            return choose_rolled(strip)
        except NoRoomError as error:
            if wanted or error.check[0] != "slab_layers":
                raise
    return choose_separate(strip)


def design_slab(trace: Trace, floor: Floor) -> SlabDesign:
    strip, job = Strip(trace, floor), floor.job
    slab, shortfall = None, None
    try:
        slab = _choose(strip)
    except NoRoomError as error:
        shortfall = error
    radius = slab.bottom_diameter / 2 if slab else 3
    d = max(10, floor.slab - (job.slab_axis_mm or strip.cover + radius))
    if job.slab_axis_mm:
        least = floor.least_cover + radius
        trace.check("given_axis", least, job.slab_axis_mm, "mm", "cover", is_detailing=True)
    areas = []
    for topic, moment in (("end", strip.end_moment), ("inner", strip.inner_moments[0])):
        trace.say(f"floor.slab_{topic}_topic")
        areas.append(strip.required(trace, moment, d))
    if slab:
        for index in range(2):
            slab.check(trace, index)
        trace.say("floor.top_mesh_topic", mesh=str(slab.top.working))
        trace.check("top_mesh", areas[0] / 3, slab.top.working.area, "mm2", "practice")
    elif shortfall:
        shortfall.record(trace)
    values: dict[str, float | str] = {
        "slab_reinforcement": "separate" if isinstance(slab, SeparateSlab) else "rolled",
        "slab_load_kpa": strip.load.design,
        "slab_end_moment_knm_m": strip.end_moment / 1e6,
        "slab_inner_moment_knm_m": strip.inner_moments[0] / 1e6,
        "slab_framed_moment_knm_m": strip.inner_moments[1] / 1e6,
        "slab_end_steel_mm2_m": areas[0],
        "slab_inner_steel_mm2_m": areas[1],
    }
    return SlabDesign(strip, slab, values)
