"""A crane runway's layout, and what it asks of the columns, the rail and the shop."""

from design.calculation import Trace
from design.codes.steel.bolts import pretension
from design.crane_beam.beam import CraneBeam
from design.crane_beam.braking import WALKWAY_KPA
from design.crane_beam.model import clamp_gap, top_level
from design.crane_beam.sizing import BEARING, Runway
from design.loads.cranes import Crane
from design.messages import Translator, scoped
from design.result import Result
from drawing import words
from drawing.detailer.layout_views import Plan, Section
from drawing.detailer.sheets import KindSheets, steel_sheets
from drawing.detailer.steel_set import SteelSet
from drawing.paper import Block, Sheet
from drawing.sheet.tables import Cell, table

_ON_COLUMNS = (
    *("column_max_kn", "column_min_kn", "column_dead_kn", "column_across_kn"),
    *("along_kn", "impact_kn"),
)


def sheets(result: Result, say: Translator) -> list[Sheet]:
    beam = result.structure_as(Runway).beam
    basis, supports = beam.basis, _supports(beam, say)
    shop = [say("crane.fitted")]
    if basis.is_heavy and beam.section.is_welded:
        shop.append(say("crane.heavy_seam"))
    friction = friction_note(beam, say)
    level = say("crane.plan_note", level=words.level(say, top_level(basis)))
    other = say("crane.other_runway", gauge=basis.job.crane.gauge_m * 1000)
    own = KindSheets(
        general_notes=[_basis(beam, say), other, _rail(beam, say), *supports, friction],
        node_notes=[*supports, friction],
        shop_notes={
            "crane_beam": [*shop, friction],
            "crane_end_beam": [*shop, say("crane.stop_welds"), friction],
            "rail_clamp": [_rail(beam, say)],
        },
        general_tables=[_column_loads(result, say)],
        views=[
            Plan(say("crane.plan"), ("crane_beam",), level, [other]),
            Section("Б", reach=basis.job.axis_offset_m * 1000 + 500),
        ],
    )
    return steel_sheets(SteelSet(result, say), own)


def friction_note(beam: CraneBeam, say: Translator) -> str:
    bolt = beam.basis.bolt
    return say("crane.friction", d=bolt.diameter, force=pretension(Trace(), bolt) / 1000)


def crane_fields(crane: Crane, say: Translator) -> dict[str, object]:
    """What a note says of the cranes, alone or in a building."""
    return {
        "count": crane.count,
        "capacity": crane.capacity_t,
        "duty": crane.duty,
        "wheel": crane.wheel_load_kn,
        "base": crane.wheel_base_m,
        "width": crane.width_m,
        "speed": crane.speed_m_min,
        "level": words.level(say, crane.rail_level_m * 1000),
    }


def _basis(beam: CraneBeam, say: Translator) -> str:
    job, code = beam.basis.job, beam.basis.supply.edition.title
    cranes = crane_fields(job.crane, say)
    return say("crane.basis", span=job.span_m, code=code, gauge=job.crane.gauge_m, **cranes)


def _rail(beam: CraneBeam, say: Translator) -> str:
    basis, job = beam.basis, beam.basis.job
    sizes = {"base": basis.rail.base, "gap": clamp_gap(basis)}
    return say("crane.rail", rail=job.rail_name, length=2 * job.bays * job.span_m, **sizes)


def _supports(beam: CraneBeam, say: Translator) -> list[str]:
    basis, across = beam.basis, beam.basis.tie_force / 1000
    forces = {"along": basis.loads.along / 1000, "reaction": beam.reaction(Trace()) / 1000}
    bolts = {"d": basis.bolt.diameter, "count": basis.tie_bolts(basis.bolt)}
    notes = [
        say("crane.seats", bearing=BEARING, **forces),
        say("crane.ties", force=across, travel=beam.end_travel, **bolts),
    ]
    if girder := beam.braking:
        force = girder.chord_load(basis.job.gamma_n) * basis.span / 2000
        notes.append(say("crane.chord_ends", width=girder.width, force=force, live=WALKWAY_KPA))
    return notes


def _column_loads(result: Result, say: Translator) -> Block:
    rows: list[list[Cell | str]] = [
        [
            Cell(say(scoped("value", name, result.kind)), is_left=True),
            say.number(float(result.values[name]), ".1f"),
        ]
        for name in _ON_COLUMNS
    ]
    return table(say("crane.on_columns"), (150, 35), [say.each("crane.load_columns")], rows)
