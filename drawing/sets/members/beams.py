"""A steel beam's elevation, on its bearings and with its restraints."""

import math
from collections.abc import Iterator
from itertools import accumulate, pairwise
from typing import cast

from design.members.steel.beam import SteelBeamJob
from design.plane import rectangle
from drawing.paper import HIDDEN, OUTLINE, Block
from drawing.sets.members.drafter import LONG_ROOM
from drawing.sets.members.steel import RolledDrafter
from drawing.sets.members.view import DOWN, FINE, LEFT, RIGHT, UP, View

_BLOCK, _CROSS = 4, 1.2  # on paper: a support's depth, and an arm of a restraint's sign
_MOST_RESTRAINTS = 40  # past which their note alone states them


class BeamDrafter(RolledDrafter):
    @property
    def _keys(self) -> SteelBeamJob:
        return cast(SteelBeamJob, self.job)

    @property
    def _axes(self) -> list[int]:
        """Of the supports, from the left end. A cantilever has none."""
        job = self._keys
        first = job.overhangs[0] or round((job.bearing_mm or 0) / 2)
        return [first, first + job.span] if job.support == "simple" else []

    def _bearings(self) -> list[tuple[float, float]]:
        """Each is centred on its axis, unless the beam's end cuts it short."""
        seat = float(self._keys.bearing_mm or self.result.values.get("required_bearing_mm", 0))
        starts = (max(0, min(x - seat / 2, self.body.length - seat)) for x in self._axes)
        return [(start, start + seat) for start in starts if seat > 0]

    def _restraint_runs(self) -> list[tuple[int, int]]:
        """Counts and pitches that part the span and each overhang as evenly as may be."""
        if not (held := self._keys.unbraced_length_m):
            return []
        runs = []
        for start, end in pairwise(sorted({0, *self._axes, self.body.length})):
            count = math.ceil((end - start) / round(1000 * held))
            pitch = math.ceil((end - start) / count)
            rest = end - start - (count - 1) * pitch
            runs += [(count, pitch)] if rest == pitch else [(count - 1, pitch), (1, rest)]
        return runs if sum(count for count, _ in runs) <= _MOST_RESTRAINTS else []

    def _draw_restraints(self, view: View) -> None:
        job, height, runs = self._keys, self.body.profile.height, self._restraint_runs()
        places = list(accumulate(pitch for count, pitch in runs for _ in range(count)))[:-1]
        is_hogged = job.support == "cantilever" or any(job.overhangs)
        arm = _CROSS * view.scale
        for x in sorted({*places, *self._axes}) if runs else ():
            for at in (complex(x, y) for y in (height, 0)[: 1 + is_hogged]):
                for way in (arm + arm * 1j, arm - arm * 1j):
                    view.line(at - way, at + way)
        if set(places) - set(self._axes):
            view.pitches(1j * height, 1j * height, runs, complex(self.body.length, height), UP)

    def _elevation(self, view: View) -> None:
        it, length, depth = self.body.profile, self.body.length, _BLOCK * view.scale
        view.shape(rectangle(0, 0, length, it.height))
        for y in (it.flange, it.height - it.flange):
            view.line(1j * y, length + 1j * y, layer=HIDDEN if it.is_closed else OUTLINE)
        for start, end in self._bearings():
            view.shape(rectangle(start, -depth, end, 0), FINE)
        if not self._axes:
            view.shape(rectangle(-depth, -depth, 0, it.height + depth), FINE)
        for x in self._axes:
            view.axis(complex(x, -depth), complex(x, it.height))
        self._draw_restraints(view)
        if edges := {round(x) for bearing in self._bearings() for x in bearing}:
            view.dims(map(complex, sorted({0, *edges, length})), DOWN)
        if set(self._axes) - {0, length}:
            view.dims(map(complex, sorted({0, *self._axes, length})), DOWN)
        view.dims([0j, complex(length)], DOWN)
        view.size(0j, 1j * it.height, LEFT)
        view.cut_here(complex(0.3 * length, it.height / 2), RIGHT)

    def views(self) -> Iterator[Block]:
        yield next(super().views())
        size = complex(self.body.length, self.body.profile.height)
        yield self.view(self.mark, size, LONG_ROOM, self._elevation)

    def notes(self) -> list[str]:
        signs = [self.say("member_sheet.restraint_sign")] if self._restraint_runs() else []
        return [*super().notes(), self.say("member_sheet.supports_by_others"), *signs]
