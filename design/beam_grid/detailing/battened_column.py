"""A battened column's branches, battens and diaphragms, with the rib under its cap."""

import math
from itertools import product

from design.beam_grid.column.backing import past_rib_weld
from design.beam_grid.column.ends import RIB_CORNER
from design.beam_grid.column.shaft import BATTEN_LAP
from design.beam_grid.detailing.columns import ColumnPiece
from design.beam_grid.detailing.piece import SIDES, minus, side_name
from design.model.records import Member
from design.model.shapes import Bar
from design.model.space import Frame, Z, cross3, scaled
from design.plane import mirrored, rectangle, round_down, round_up

_DIAPHRAGM, _DIAPHRAGM_PITCH = 8, 4000


class BattenedColumn(ColumnPiece):
    def _shaft_and_ribs(self, member: Member) -> None:
        self._branches()
        self.add_member(member, [self._wall(side) for side in SIDES])
        self._battens()
        self._rib_between_branches()

    def _branches(self) -> None:
        shaft, section = self._shaft, self._section
        offset = (shaft.branch_distance if section.is_symmetric else shaft.u_size) / 2
        for side in SIDES:
            inward = scaled(self._u, -side)
            frame = Frame(self._at(side * offset, 0, self._foot), inward, cross3(Z, inward))
            self.add_bar(
                self._wall(side), "branch", "column", frame, Bar(section, self._neck - self._foot)
            )

    def _battens(self) -> None:
        column, battens = self._column, self._column.checked.battens
        assert battens
        low, high = self._foot + column.base.traverse_height, self._neck - column.head.face_height
        count = math.ceil((high - low + battens.height) / battens.pitch) - 1
        step = round_up((high - low + battens.height) / (count + 1), 10)
        tops = [low + step * index for index in range(1, count + 1)]
        if tops and high - tops[-1] < 50:
            tops[-1] = high - 50
        reach = self._shaft.clear / 2 + BATTEN_LAP
        for (index, top), side in product(enumerate(tops), SIDES):
            outline = list(rectangle(-reach, top - battens.height, reach, top))
            key = f"batten-{index}{side_name(side)}"
            self._on_face(key, "batten", battens.thickness, side, outline, column.checked.leg)
        under_rib = self._neck - column.head.rib_height
        every = max(1, int(min(_DIAPHRAGM_PITCH, (under_rib - low) / 2 + step) // step))
        for index, top in enumerate(tops[every - 1 :: every]):
            if top < under_rib - 500:
                self._diaphragm(f"diaphragm-{index}", top - battens.height / 2 + _DIAPHRAGM / 2)

    def _diaphragm(self, key: str, top: float) -> None:
        half, width = self._shaft.inside / 2, round_down(self._section.flat_web - 10, 10)
        outline, at = rectangle(-half, -width / 2, half, width / 2), (0, 0, top - _DIAPHRAGM / 2)
        self.add_plate(key, "diaphragm", _DIAPHRAGM, (self._u, self._v), outline, at=at)
        leg = self.supply.least_leg(self.supply.plate(_DIAPHRAGM), self.supply.web(self._section))
        self._inside_walls(key, top - _DIAPHRAGM, minus(Z), leg, name="")

    def _rib_between_branches(self) -> None:
        head, half, cut = self._column.head, self._shaft.inside / 2, RIB_CORNER
        low, top, thickness = self._neck - head.rib_height, self._neck, head.rib.thickness
        right = [complex(half, low), complex(half, top - cut), complex(half - cut, top)]
        self.add_plate("rib", "cap_rib", thickness, (self._u, Z), mirrored(right))
        for side in SIDES:
            start, run = self._at(side * half, 0, low), scaled(Z, head.rib_height - cut)
            parts, inward = ("rib", self._wall(side)), scaled(self._u, -side)
            self.add_tee(parts, start, run, inward, self._v, thickness, head.rib_leg)
        if not self._is_backed_under_rib:
            self._diaphragm("diaphragm-head", low)

    def _backing(self, key: str, top: float, legs: tuple[int, int], *, is_parted: bool) -> None:
        """Between the walls, with a tongue between the branches' flanges to each face."""
        shaft, thickness = self._shaft, self._column.backing.thickness
        half, flat = shaft.inside / 2, round_down(self._section.flat_web - 10, 10) / 2
        tongue, face = round_down(shaft.clear - 10, 10) / 2, shaft.v_size / 2
        is_head, middle = top > self._foot + self._column.backing.foot, top - thickness / 2
        upper = mirrored([complex(half, flat), complex(tongue, flat), complex(tongue, face)])
        inner = self._column.head.rib.thickness / 2 if is_parted else -flat
        cut = past_rib_weld(self._column) * is_parted
        sniped = mirrored([complex(half, inner + cut), complex(half - cut, inner)])[::-1]
        lower = sniped if is_parted else [-p for p in upper]
        wall_leg = max(legs[1], 0 if is_head else self._host_leg("y"))
        names = {side: f"{key}-{side_name(side)}" if is_parted else key for side in SIDES}
        for side in SIDES if is_parted else (1,):
            name, out = names[side], scaled(self._v, side)
            self.add_plate(
                name, "diaphragm", thickness, (self._u, out), [*upper, *lower], at=(0, 0, middle)
            )
            run = round_down(flat - inner - cut, 10)
            if is_head and not is_parted:
                # The rib stands on it, so it is welded from below, and all along.
                self._inside_walls(name, top - thickness, minus(Z), wall_leg)
                continue
            for hand in SIDES:
                start = self._at(hand * half, side * (flat - run), middle)
                parts, inward = (name, self._wall(hand)), scaled(self._u, -hand)
                self.add_tee(parts, start, scaled(out, run), inward, Z, thickness, wall_leg)
        # To the faces it is welded from the side that the cap or the base plate leaves open.
        host, level, stem = ("face", top - thickness, minus(Z)) if is_head else ("traverse", top, Z)
        leg = legs[0] if is_head else self._host_leg("x") or legs[1]
        for side in SIDES:
            start = self._at(-tongue, side * face, level)
            parts = (names[side], f"{host}-{side_name(side)}")
            run_u, sides = scaled(self._u, 2 * tongue), (scaled(self._v, -side), stem)
            self.add_weld(f"{key}+{parts[1]}", parts, start, run_u, sides, leg)
