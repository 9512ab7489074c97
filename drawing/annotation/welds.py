"""Welds in views: GOST 2.312 leaders, or the hatch marks of GOST 21.502."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from design.frozen import frozen
from design.messages import Translator
from design.model.records import Weld
from design.model.space import Vector, add, direction, dot3
from design.plane import Point, dot, unit
from drawing import lettering
from drawing.annotation.footprints import LEADERS, TEXT_MARGIN, of_texts
from drawing.annotation.leaders import Label, leader
from drawing.annotation.symbols import beside_line
from drawing.paper import SMALL, THICK, THIN, WELD, Fill, Ink, Pen, Stroke
from drawing.pencil import pencilled
from drawing.views.model_view import ModelView

STANDARDS = {"manual": "5264-80", "mechanised": "14771-76", "automatic": "8713-79"}
_PROCESSES = {"manual": "", "mechanised": "УП", "automatic": "АФ"}
_HATCH, _OFF_SHELF = 1.4, 1.5
_MOST_LABELLED = 2  # of like welds in one joint; more get one label between them


@frozen
class WeldSymbol:
    """What a leader of GOST 2.312 says of a weld."""

    joint: str
    leg: int  # 0 for a butt weld
    length: int | None = None
    standard: str = ""  # empty where the sheet's notes name it
    process: str = ""
    is_site: bool = False
    is_closed: bool = False

    @property
    def text(self) -> str:
        leg = f"{lettering.LEG}{self.leg}" if self.leg else ""
        items = self.standard, self.joint, self.process, leg, str(self.length or "")
        return "-".join(filter(None, items))

    def label(self, *, is_visible: bool, on_slope: str = "") -> Label:
        above, below = (self.text, "") if is_visible else ("", self.text)
        signs = {"is_site": self.is_site, "is_closed": self.is_closed}
        return Label(above, below, "half_arrow", SMALL, on_slope, **signs)


@dataclass
class Seam:
    """The welds that fall on one line or point of a view."""

    symbol: WeldSymbol
    start: Point
    end: Point
    away: Point
    is_visible: bool
    count: int = 1


class WeldNotation:
    """One notation for a whole set. Identical welds have one number on a sheet."""

    def __init__(self, say: Translator, notation: str, shop_process: str) -> None:
        self._standards = {  # but that of the shop's process, which the notes name
            process: say("code.gost", number=number)
            for process, number in STANDARDS.items()
            if process != shop_process
        }
        self.uses_hatches = notation == "hatches"

    def symbol(self, weld: Weld) -> WeldSymbol:
        process = weld.welding.process
        return WeldSymbol(
            weld.joint,
            0 if weld.is_butt else weld.leg,
            None if weld.is_closed or weld.is_continuous or weld.is_butt else weld.length,
            standard=self._standards.get(process, ""),
            process=_PROCESSES[process],
            is_site=weld.on_site,
            is_closed=weld.is_closed,
        )

    def draw(self, view: ModelView, welds: Sequence[Weld]) -> list[Seam]:
        """Draw the welds. Label them later, once the dimensions have their places."""
        beads = [_bead_line(view, weld) for weld in welds]
        seams: dict[object, Seam] = {}
        ink: list[Ink] = []
        for weld, bead, pieces in zip(welds, beads, view.projection.trace(beads), strict=True):
            assert any(pieces), f"weld {weld.key} is outside the view that should show it"
            start, end = (view.at(point) for point in bead)
            seen, unseen = (sum(abs(b - a) for a, b in some) for some in pieces)
            is_end_on = abs(view.toward(direction(weld.start, weld.end))) < 0.3
            is_visible = bool(pieces[0]) if is_end_on else seen >= unseen / 4
            if is_end_on and weld.is_butt:
                start = end
            elif is_end_on:
                root = max(weld.start, weld.end, key=lambda point: dot3(point, view.camera.z))
                size = max(weld.leg, 0.8 * view.scale)
                corners = (root, *(add(root, leg, size) for leg in weld.legs))
                start = end = view.at(_bead(view, weld, root))
                ink += [Fill(tuple(map(view.at, corners)), WELD)] if is_visible else []
            away = view.toward(add(*weld.legs))
            if not is_end_on:
                away = unit(end - start) * (1j if dot(away, (end - start) * 1j) > 0 else -1j)
            middle, symbol = (start + end) / 2, self.symbol(weld)
            key = symbol, round(middle.real, 1), round(middle.imag, 1)
            if key in seams:
                seams[key].count += 1
                seams[key].is_visible |= is_visible
            else:
                seams[key] = Seam(symbol, start, end, away, is_visible)
        for seam in seams.values():
            if seam.start != seam.end:
                marks = hatch_marks if self.uses_hatches else _weld_line
                ink += marks(seam.start, seam.end, seam.away, seam.is_visible, seam.symbol.is_site)
        view.draw(dict.fromkeys(ink))
        return list(seams.values())

    def label_like(self, view: ModelView, like: Sequence[Seam]) -> None:
        """Welds that are alike. Each of a few has its label; of many, one label gives the count."""
        symbol = like[0].symbol
        places = _joined([seam for seam in like if seam.is_visible] or like)
        count = sum(seam.count for seam in like) // (2 if symbol.joint == "Т3" else 1)
        is_few = len(places) <= _MOST_LABELLED
        for seams in [[seam] for seam in places] if is_few else [places[:6]]:
            shares = 0.5, 0.85, 0.15
            anchors = [seam.start + (seam.end - seam.start) * x for seam in seams for x in shares]
            anchors, is_visible = list(dict.fromkeys(anchors)), seams[0].is_visible
            if self.uses_hatches:
                self._label_hatched(view, seams[0], anchors)
            elif is_few:
                leader(view, anchors, symbol.label(is_visible=is_visible))
            else:
                number = pencilled("weld", f"{symbol.text} {symbol.is_site} {symbol.is_closed}")
                label = symbol.label(is_visible=is_visible, on_slope=f"{count}№{number}")
                leader(view, anchors, label)

    def _label_hatched(self, view: ModelView, seam: Seam, anchors: list[Point]) -> None:
        symbol = seam.symbol
        size = f"{symbol.leg}-{symbol.length}" if symbol.length else str(symbol.leg)
        # A bare figure on a leader would read as a position.
        size = size if symbol.length or symbol.is_closed else f"{lettering.LEG}{size}"
        size = size if symbol.leg else symbol.joint
        if seam.start != seam.end:
            up = lettering.readable(unit(seam.end - seam.start)) * 1j
            side = 1 if dot(seam.away, up) > 0 else -1
            places = beside_line(seam.start, seam.end, size, side, _HATCH + 0.6)
            if view.try_place((p for p in places if _is_off_shelves(view, p)), off_bodies=False):
                return
        above, below = (size, "") if seam.is_visible else ("", size)
        leader(view, anchors, Label(above, below, "arrow"))


def _is_off_shelves(view: ModelView, text: Sequence[Ink]) -> bool:
    """Close to a leader's shelf, a figure would read as part of its label."""
    return not view.obstacles.meet(of_texts(text, TEXT_MARGIN + _OFF_SHELF), LEADERS)


def _joined(seams: Sequence[Seam]) -> list[Seam]:
    """One label serves the four sides of a closed weld, and the two faces of a tee."""
    joined: list[Seam] = []
    for seam in seams:
        is_tee = seam.symbol.joint == "Т3"
        for index, other in enumerate(joined):
            gap = abs(seam.start + seam.end - other.start - other.end) / 2
            if other.symbol == seam.symbol and (seam.symbol.is_closed or (is_tee and gap < 7)):
                shown = seam if seam.is_visible > other.is_visible else other
                joined[index] = replace(shown, count=other.count + seam.count)
                break
        else:
            joined.append(seam)
    return joined


def _bead_line(view: ModelView, weld: Weld) -> tuple[Vector, Vector]:
    """Along the weld's face, as far as the view's window shows it."""
    start, end = (_bead(view, weld, root) for root in (weld.start, weld.end))
    first, last = view.scene.shares(start, end) or (0, 1)
    span = add(end, start, -1)
    return add(start, span, first), add(start, span, last)


def _bead(view: ModelView, weld: Weld, root: Vector) -> Vector:
    """A point on the weld's face, far enough from the root to show at the view's scale."""
    if weld.is_butt:
        return root
    return add(root, add(*weld.legs), max(weld.leg / 2, 0.4 * view.scale))


def _weld_line(start: Point, end: Point, away: Point, is_visible: bool, is_site: bool) -> list[Ink]:
    return [Stroke((start, end), WELD, pen=None if is_visible else Pen(THICK, "dashed"))]


def hatch_marks(
    start: Point, end: Point, away: Point, is_visible: bool, is_site: bool
) -> list[Ink]:
    """Ticks for a shop weld and crosses for a site weld; a hidden one has them in groups."""
    along, length, pen = unit(end - start), abs(end - start), Pen(THIN)
    count = max(2, round(length / (2.2 if is_site else 1.2)))

    def marks() -> Iterator[tuple[Point, Point]]:
        for index in range(count + 1):
            at = start + along * length * index / count
            if not is_visible and index % 4 == 3:
                continue
            if not is_site:
                yield at, at + away * _HATCH
            elif index < count:
                at += along * length / count / 2
                for lean in (along, -along):
                    yield at - lean * _HATCH / 2, at + (lean / 2 + away) * _HATCH

    base = Stroke((start, end), WELD, pen=Pen(THIN, "solid" if is_visible else "dashed"))
    return [base, *(Stroke(mark, WELD, pen=pen) for mark in marks())]
