"""What a drafter did to a sheet: carries what they drew on their own layers, and finds the rest."""

import cmath
import io
import math
from collections import Counter
from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass, field
from typing import Any

from ezdxf import recover, xref
from ezdxf.document import Drawing

from design.messages import Message, message
from drawing.output.dxf import no_clock, saved
from drawing.paper import foot_of
from drawing.sheet.traces import Trace, difference, trace

GREATEST_MB = 32
_MOST_LISTED = 12


@dataclass
class HandEdits:
    carried: Counter[str] = field(default_factory=Counter)  # entities, by layer
    left: list[Message] = field(default_factory=list)  # what was not carried
    dxf: bytes | None = None  # the new sheet with those carried, if any were


def carry(
    edited: bytes, as_built: Sequence[Trace], our_layers: Collection[str], new: bytes | None
) -> HandEdits:
    """`new` is None for an annulled sheet. A file that cannot be read is told of, not refused."""
    ours = {name.upper() for name in our_layers}

    def is_added(entity: Any) -> bool:
        layer = entity.dxf.get("layer", "0").upper()
        return not layer.startswith("KM-") and layer not in ours

    if len(edited) > GREATEST_MB << 20:
        return HandEdits(left=[message("revision.too_large", limit=GREATEST_MB)])
    try:
        with no_clock():
            source = recover.read(io.BytesIO(edited))[0]
            entities = list(source.modelspace())
            found = HandEdits(left=_edits(as_built, [e for e in entities if not is_added(e)]))
            added = Counter(entity.dxf.layer for entity in entities if is_added(entity))
            if added and new:
                target = recover.read(io.BytesIO(new))[0]
                xref.load_modelspace(source, target, is_added)
                found.carried.update(e.dxf.layer for e in target.modelspace() if is_added(e))
                found.dxf = saved(target)
    except Exception:  # ezdxf fails on a damaged file in many ways, and the file is kept anyway
        return HandEdits(left=[message("revision.unreadable_sheet")])
    for layer, count in (added - found.carried).items():
        found.left.append(message("revision.layer_left", layer=layer, count=count))
    if count := _on_layouts(source):
        found.left.append(message("revision.layout_left", count=count))
    return found


def _on_layouts(document: Drawing) -> int:
    layouts = (layout for layout in document.layouts if not layout.is_modelspace)
    return sum(entity.dxftype() != "VIEWPORT" for layout in layouts for entity in layout)


def _edits(as_built: Sequence[Trace], entities: Iterable[Any]) -> list[Message]:
    """On our layers."""
    figures = {at: words for kind, words, at in as_built if kind == "size"}
    gone, added = difference(as_built, (_trace(entity, figures) for entity in entities))
    told = []
    for items, words_key, lines_key in (
        (gone, "revision.text_removed", "revision.lines_removed"),
        (added, "revision.text_added", "revision.lines_added"),
    ):
        worded = [item for item in items if item[1]][:_MOST_LISTED]
        told += [message(words_key, text=words[:200], **_place(at)) for _, words, at in worded]
        if rest := [item for item in items if item not in worded]:
            told.append(message(lines_key, count=len(rest), **_place(rest[0][2])))
    return told


def _place(at: tuple[int, ...]) -> dict[str, int]:
    x, y = (*at, 0, 0)[:2]
    return {"x": round(x / 100), "y": round(y / 100)}


def _trace(entity: Any, figures: dict[tuple[int, ...], str]) -> Trace:
    """As `trace_of` has the ink that the entity was written from."""

    def points(*names: str) -> list[complex]:
        places = (entity.dxf.get(name) for name in names if entity.dxf.is_supported(name))
        return [complex(at[0], at[1]) for at in places if at is not None]

    match entity.dxftype():
        case "LINE":
            return trace("line", "", points("start", "end"))
        case "LWPOLYLINE":
            return trace("line", "", (complex(x, y) for x, y in entity.vertices()))
        case "SOLID":
            return trace("line", "", points("vtx0", "vtx1", "vtx2"))
        case "CIRCLE":
            (centre,) = points("center")
            return trace("circle", "", (centre, centre + entity.dxf.radius))
        case "TEXT":
            anchor = "align_point" if entity.dxf.halign else "insert"
            return trace("text", entity.dxf.text.replace("^ ", "^"), points(anchor))
        case "MTEXT":
            return trace("text", entity.plain_text(), points("insert"))
        case "DIMENSION":
            start, through = (*points("defpoint2", "defpoint"), 0j, 0j)[:2]
            along = cmath.rect(1, math.radians(entity.dxf.get("angle", 0)))
            foot = foot_of(start, through, along)
            kind, words, at = trace("size", entity.dxf.text, (start, foot))
            return kind, _live_figure(at, figures) if words.endswith("<>") else words, at
    return trace("other", "", points("insert", "center"))


def _live_figure(at: tuple[int, ...], figures: dict[tuple[int, ...], str]) -> str:
    """A live dimension has no figure in the file. It is as it was if it stands where it stood."""
    near = (words for place, words in figures.items() if _is_near(place, at))
    return figures.get(at) or next(near, "")


def _is_near(first: tuple[int, ...], second: tuple[int, ...]) -> bool:
    return all(abs(a - b) <= 1 for a, b in zip(first, second, strict=False))
