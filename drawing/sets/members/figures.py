"""The report's pictures: the calculation scheme and the main view. A failed design has them too."""

import contextlib
from typing import Any

from design.messages import Translator
from design.result import Result
from drawing.annotation.placer import CrowdedError
from drawing.paper import Block
from drawing.sets.members import (
    beams,
    bolts,
    columns,
    concrete,
    footing,
    masonry,
    shell,
    steel,
    timber,
    timber_truss,
    welds,
)
from drawing.sets.members.drafter import Drafter

DRAFTERS: dict[str, type[Drafter[Any, Any]]] = {
    "box_section": steel.BoxDrafter,
    "steel_column": columns.ColumnDrafter,
    "steel_beam": beams.BeamDrafter,
    "steel_shell": shell.ShellDrafter,
    "butt_weld": welds.ButtDrafter,
    "fillet_weld": welds.FilletDrafter,
    "bolted_joint": bolts.BoltDrafter,
    "timber_post": timber.TimberDrafter,
    "timber_beam": timber.TimberDrafter,
    "timber_chord": timber.TimberDrafter,
    "nailed_joint": timber.NailDrafter,
    "timber_truss": timber_truss.TrussDrafter,
    "rc_column": concrete.ColumnDrafter,
    "rc_beam": concrete.BeamDrafter,
    "masonry_pier": masonry.PierDrafter,
    "footing": footing.PadDrafter,
}


def pictures(result: Result, say: Translator) -> list[Block]:
    drafter = DRAFTERS[result.kind](result, say)
    found = [scheme] if (scheme := drafter.scheme()) else []
    # Sizes that fail a check may be past drawing; their report must still be written.
    with contextlib.suppress(*(() if result.ok else (CrowdedError,))):
        title = say(f"member_title.{result.kind}", mark=drafter.mark)
        found.append(Block.of(next(drafter.views()).ink, title))
    return found
