"""What a frame adds to the sheets that its model gives."""

from design.light_steel.frame.kind import SteelFrame
from design.messages import Translator
from design.result import Result
from drawing import words
from drawing.detailer.general_tables import foundation_loads
from drawing.detailer.layout_views import Plan, Section
from drawing.detailer.sheets import KindSheets, steel_sheets
from drawing.detailer.steel_set import SteelSet
from drawing.paper import Block, Sheet
from drawing.sets.light_steel.frame import diagrams, notes
from drawing.sets.light_steel.frame.figures import statics_sheet

_ROLES = "frame_column", "frame_rafter"
_DIAGRAM_ROOM = 200


def sheets(result: Result, say: Translator) -> list[Sheet]:
    if not isinstance(frame := result.structure, SteelFrame):
        return statics_sheet(result, say)
    steel_set = SteelSet(result, say)
    model = steel_set.model
    plan = Plan(
        say("portal.plan"),
        _ROLES,
        say("sheet.plan_note", level=words.level(say, model.level)),
        [say("portal.forces"), say("portal.crosses"), notes.bracing(frame, say)],
        [
            diagrams.restraints(frame, say, _DIAGRAM_ROOM),
            diagrams.envelope(frame, say, _DIAGRAM_ROOM),
            _footing_loads(frame, say),
        ],
    )
    own = KindSheets(
        general_notes=notes.general(frame, say),
        node_notes=notes.nodes(frame, say),
        shop_notes=notes.shop(frame, say, say("portal.one_jig")),
        views=[plan, Section(model.grid.along[0][0])],
        steel_columns={
            say("portal.columns"): {"frame_column", "washer"},
            say("portal.rafters"): {"frame_rafter"},
        },
    )
    return steel_sheets(steel_set, own)


def _footing_loads(frame: SteelFrame, say: Translator) -> Block:
    reactions = frame.statics.reactions.ravel() / 1e3
    picks = {
        "portal.footing_heaviest": reactions.imag.argmax(),
        "portal.footing_lightest": reactions.imag.argmin(),
        "portal.footing_outwards": reactions.real.argmax(),
        "portal.footing_inwards": reactions.real.argmin(),
    }
    distinct: dict[complex, str] = {}
    for name, at in picks.items():
        distinct.setdefault(complex(reactions[at].round(1)), name)
    rows = [(say(name), load.imag, load.real) for load, name in distinct.items()]
    return foundation_loads(say, say.each("portal.footing_columns"), rows)
