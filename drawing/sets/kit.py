"""What the views of one steel set share."""

from collections.abc import Iterable

from design.job import SteelJob
from design.messages import Translator
from design.model import takeoff
from design.model.numbering import position_order
from design.model.records import Model, Part
from design.result import Result
from drawing.annotation.welds import WeldNotation
from drawing.sheet.binding import designation


class Kit:
    def __init__(self, result: Result, say: Translator) -> None:
        assert result.model and isinstance(result.job, SteelJob)
        self.result, self.say, self.job = result, say, result.job
        self.model: Model = result.model
        self.marks = takeoff.marks(self.model)
        self.welds = WeldNotation(say, self.job.weld_notation, self.job.welding)
        self.km = designation(self.job.title_block, say("sheet.km"))
        self.kmd = designation(self.job.title_block, say("sheet.kmd"))

    def parts(self, prefix: str) -> list[Part]:
        return [part for key, part in self.model.parts.items() if key.startswith(prefix)]

    def positions(self, keys: Iterable[str]) -> str:
        found = {self.model.parts[key].position for key in keys}
        return ", ".join(sorted(found, key=position_order))

    def where_from(self, keys: list[str], main_role: str) -> str:
        """`поз. 5`, with the mark if the part is shipped loose."""
        owner, text = self.model.owners[keys[0]], self.say("sheet.position", n=self.positions(keys))
        return text if owner.role == main_role else f"{text} ({owner.mark})"
