"""Places the platform's pieces."""

from design.model.builder import ModelBuilder
from design.model.records import Assembly
from design.model.space import Frame, Vector, X, Y


class Erector(ModelBuilder):
    def __init__(self) -> None:
        super().__init__()
        self._pieces: dict[str, ModelBuilder] = {}

    def place(self, pattern: Assembly, key: str, shift: Vector) -> str:
        if pattern.key not in self._pieces:
            piece = self._pieces[pattern.key] = ModelBuilder()
            piece.assembly("", pattern.prefix, pattern.role)
            for part in pattern.parts:
                piece.add("", part)
            piece.welds += pattern.welds
        return super().place(self._pieces[pattern.key], key, Frame(shift, X, Y))
