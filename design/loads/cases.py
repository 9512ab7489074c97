"""Load cases, and their basic combinations by section 6 of SP 20."""

from collections.abc import Sequence
from itertools import permutations, product
from typing import Literal

import numpy as np

from design.codes.sp20.factors import short_term_share
from design.frozen import frozen
from design.loads.roof import Diagram
from design.messages import Message, message

LoadType = Literal["dead", "live", "snow", "wind", "crane"]
# Table 8.3, note 2: people and snow are never on a roof together.
_SOURCE: dict[LoadType, LoadType] = {"live": "snow"}
_SAME_EFFECT = 1e-6  # of the greatest: the earlier of two such combinations is kept


@frozen
class Pressure:
    """Square to each surface and towards the inside, kPa."""

    roof: Diagram = ()
    left_wall: float = 0
    right_wall: float = 0
    parapet: float = 0  # to the right, on each


@frozen
class Case:
    """Characteristic loads on one whole bay. A structure works out its own dead cases."""

    name: str
    type: LoadType
    factor: float
    title: Message
    on_plan: Diagram = ()  # downwards, kPa
    from_gable: Diagram = ()  # a drift there as it lies; `on_plan` is its worst frame's share
    mean: Pressure = Pressure()
    gusts: Pressure = Pressure()
    inner: Pressure = Pressure()
    is_partial: bool = False  # it may reverse a force, so it is tried with the least weight too
    is_alone: bool = False  # a precaution beyond the code, which no other load joins
    is_at_gable: bool = False  # on the end frame, which half a bay of roof holds down


# Their loads come factored, since each weight has its own factor.
DEAD, DEAD_MIN, DEAD_END = (
    Case(name, "dead", 1, message(f"load.{name}")) for name in ("dead", "dead_min", "dead_end")
)


@frozen
class Combination:
    dead: Case
    acting: tuple[Case, ...] = ()  # short-term loads, by rank

    @property
    def shares(self) -> dict[str, float]:
        """ψ by case, on its design value."""
        ranked = {case.name: short_term_share(rank) for rank, case in enumerate(self.acting)}
        return {self.dead.name: 1.0, **ranked}

    @property
    def name(self) -> str:
        terms = self.shares.items()
        return "+".join(name if share == 1 else f"{share:g}{name}" for name, share in terms)

    @property
    def title(self) -> Message:
        title = self.dead.title
        for rank, case in enumerate(self.acting):
            key = "load.plus_share" if rank else "load.plus"
            title = message(key, base=title, share=short_term_share(rank), case=case.title)
        return title

    def has(self, load: LoadType) -> bool:
        return any(case.type == load for case in self.acting)


def combinations(cases: Sequence[Case]) -> list[Combination]:
    """Each short-term load alone, then those of different sources in every order of rank."""
    sources: dict[LoadType, list[Case | None]] = {}
    for case in cases:
        if not (case.is_alone or case.is_at_gable):
            sources.setdefault(_SOURCE.get(case.type, case.type), [None]).append(case)
    sets: list[tuple[Case, ...]] = [(case,) for case in cases if not case.is_at_gable]
    for chosen in product(*sources.values()):
        if len(together := [case for case in chosen if case]) > 1:
            sets += permutations(together)
    found = [Combination(DEAD, acting) for acting in sets]
    if not any(case.on_plan for case in cases):
        found.insert(0, Combination(DEAD))
    found += [
        Combination(DEAD_MIN, acting)
        for acting in sets
        if any(case.is_partial or case.type == "wind" for case in acting)
    ]
    return found + [Combination(DEAD_END, (case,)) for case in cases if case.is_at_gable]


def share_matrix(listed: Sequence[Combination], names: Sequence[str]) -> np.ndarray:
    """ψ by combination and case."""
    rows = [combination.shares for combination in listed]
    return np.array([[shares.get(name, 0.0) for name in names] for shares in rows])


def governing(effects: np.ndarray) -> set[int]:
    """The rows, one for each combination, that give the greatest of some effect above nought."""
    columns = np.ascontiguousarray(effects.T)  # numpy is slow across many short rows
    greatest = columns.max(axis=1)
    slack = _SAME_EFFECT * max(greatest.max(initial=0), -columns.min(initial=0))
    return set((columns >= greatest[:, None] - slack).argmax(axis=1)[greatest > slack].tolist())
