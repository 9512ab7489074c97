"""The grid, and the ways to lay the beams on it."""

import math
from collections.abc import Sequence
from functools import cached_property
from itertools import accumulate, pairwise

from design.errors import Fault, JobError
from design.frozen import frozen
from design.messages import Message, message
from design.plane import round_to
from design.ribbed_floor.job import MOST_BAYS, FloorJob

_USUAL_SLAB_SPANS = 1500, 2700
FEWEST_BEAM_SPANS = 3  # for the coefficients
MOST_UNEQUAL = 1.2  # likewise: the longer span over the shorter
_LONGEST_SIDE = 150
_ONE_WAY = 2  # the least ratio of a panel's sides


def differ_only_at_walls(bays: Sequence[int]) -> bool:
    return bays[0] == bays[-1] and len(set(bays[1:-1])) < 2


@frozen
class BeamLayout:
    """The grid's bays in mm, along the secondary beams and along the main ones."""

    main_beams: str
    per_bay: int  # slab spans in the longest of the main beams' bays
    beam_bays: tuple[int, ...]
    main_bays: tuple[int, ...]
    is_listed: bool = False

    @property
    def is_across(self) -> bool:
        return self.main_beams == "across"

    @property
    def beam_spans(self) -> int:
        return len(self.beam_bays)

    @property
    def main_spans(self) -> int:
        return len(self.main_bays)

    @property
    def beam_span(self) -> int:
        """The longest inner bay, if there is one."""
        return max(self.beam_bays[1:-1] or self.beam_bays)

    @property
    def main_span(self) -> int:
        return max(self.main_bays[1:-1] or self.main_bays)

    @property
    def beam_axes(self) -> list[int]:
        """The places of the grid lines that the secondary beams cross."""
        return list(accumulate(self.beam_bays, initial=0))

    @property
    def main_axes(self) -> list[int]:
        return list(accumulate(self.main_bays, initial=0))

    @cached_property
    def has_even_mains(self) -> bool:
        bays = self.main_bays
        return differ_only_at_walls(bays) and max(bays) <= MOST_UNEQUAL * min(bays)

    @property
    def slab_span(self) -> float:
        """The longest."""
        return max(self.main_bays) / self.per_bay

    @property
    def shortest_slab_span(self) -> float:
        return min(bay / self.slabs_in(bay) for bay in self.main_bays)

    @property
    def slab_spans(self) -> int:
        return sum(map(self.slabs_in, self.main_bays))

    def slabs_in(self, bay: int) -> int:
        """A much shorter bay has as few as keep them no longer than the others."""
        if self.has_even_mains:
            return self.per_bay
        return max(2, math.ceil(bay * self.per_bay / max(self.main_bays)))

    def beams_in(self, bay: int) -> list[float]:
        """Secondary beams between two axes, from the first: symmetric, and to 5 mm."""
        count = self.slabs_in(bay)
        near = [round_to(k * bay / count, 5) for k in range(1, (count + 1) // 2)]
        middle = [bay / 2] if count % 2 == 0 else []
        return [*near, *middle, *(bay - at for at in reversed(near))]

    @cached_property
    def beam_lines(self) -> list[float]:
        bays = pairwise(self.main_axes)
        return [start + at for start, end in bays for at in (0, *self.beams_in(end - start))][1:]

    @property
    def slab_lines(self) -> list[float]:
        """Those that the slab spans between: the walls' axes and the secondary beams."""
        return [0, *self.beam_lines, self.main_axes[-1]]

    @property
    def name(self) -> Message:
        way = message(f"floor.{self.main_beams}")
        return message("floor.layout_name", way=way, count=self.per_bay)

    @property
    def objection(self) -> Message | None:
        """Why the method does not cover this layout."""
        if self.beam_spans < (least := 2 if self.is_listed else FEWEST_BEAM_SPANS):
            return message("floor.few_spans", count=self.beam_spans, least=least)
        if self.main_spans < 2:
            return message("floor.no_columns")
        if (long := min(self.beam_bays)) < _ONE_WAY * self.slab_span:
            least = math.ceil(_ONE_WAY * max(self.main_bays) / long)
            sides = {"long": long / 1000, "short": self.slab_span / 1000}
            return message("floor.two_way", least=least, **sides)
        return None


def _bays(job: FloorJob) -> dict[str, tuple[int, ...]]:
    """Across the building and along it."""
    bays, faults = {}, []
    for way, side in (("across", "width_m"), ("along", "length_m")):
        key = f"grid_{way}_m"
        size, step = getattr(job, side), getattr(job, key)
        if listed := getattr(job, f"bays_{way}_m"):
            bays[way] = tuple(round(1000 * bay) for bay in listed)
            if (whole := sum(bays[way]) / 1000) > _LONGEST_SIDE:
                cause = message("floor.long_side", whole=whole, most=_LONGEST_SIDE)
                faults.append(Fault(cause, f"bays_{way}_m"))
            elif size and abs(whole - size) > 0.001:
                faults.append(Fault(message("floor.other_sum", whole=whole, size=size), side))
            continue
        count, end = max(1, round(size / step)), getattr(job, f"end_bay_{way}_m")
        if end:
            count = max(2, round((size - 2 * end) / step) + 2)
            step = step if count > 2 else end
        if end and abs((whole := 2 * end + (count - 2) * step) - size) > 0.001:
            fields = {"size": size, "whole": whole, "end": (size - (count - 2) * step) / 2}
            faults.append(
                Fault(message("floor.uneven_ends", side=side, **fields), f"end_bay_{way}_m")
            )
        elif not end and abs(size / count - step) > 0.001:
            fields = {"size": size, "step": step, "even": size / count, "whole": count * step}
            faults.append(Fault(message("floor.uneven_grid", side=side, **fields), key))
        elif count > MOST_BAYS:
            faults.append(Fault(message("floor.many_bays", count=count, most=MOST_BAYS), side))
        metres = [end or step, *[step] * (count - 2), end or step][:count]
        bays[way] = tuple(round(1000 * bay) for bay in metres)
    if faults:
        raise JobError(faults)
    return bays


def candidates(job: FloorJob) -> list[BeamLayout]:
    bays = _bays(job)

    def layout(way: str, per_bay: int) -> BeamLayout:
        beams, mains = bays["along" if way == "across" else "across"], bays[way]
        return BeamLayout(way, per_bay, beams, mains, job.has_listed_bays)

    if job.layouts:
        if job.main_beams or job.slab_spans_per_bay:
            raise JobError([Fault(message("floor.two_layout_keys"), "layouts")])
        return [layout(keys.main_beams, keys.slab_spans_per_bay) for keys in job.layouts]
    ways = [job.main_beams] if job.main_beams else list(bays)
    counts = [job.slab_spans_per_bay] if job.slab_spans_per_bay else range(2, 9)
    every = [layout(way, count) for way in ways for count in counts]
    sound = [option for option in every if not option.objection]
    least, most = _USUAL_SLAB_SPANS
    usual = [option for option in sound if least <= option.slab_span <= most]
    return usual or sorted(sound, key=lambda option: abs(option.slab_span - least))[:1] or every
