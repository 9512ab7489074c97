"""A girder's shipping pieces. x runs from its left axis; z is the level."""

from collections.abc import Sequence

from design.beam_grid.arrangement import closing_offset
from design.beam_grid.cap_bolts import FROM_WEB
from design.beam_grid.detailing.cross_frames import frame_plate_key, frame_station
from design.beam_grid.detailing.erection import Erection
from design.beam_grid.detailing.piece import SIDES, Piece, joint_name, minus, side_name
from design.beam_grid.girder.splice import GAP
from design.beam_grid.girder.stiffeners import PROJECTION, Rib, web_run
from design.beam_grid.joints import STACKED_BOLTS, Level, Lowered, Stacked
from design.beam_grid.sway import RIB_GAP
from design.catalog.materials import bolt_size
from design.frozen import frozen
from design.model.records import Forces, Member
from design.model.shapes import Bar, Hole
from design.model.space import Frame, X, Y, Z, scaled
from design.model.welded import Flange, WeldedPlates, web_edges
from design.plane import Point, rectangle
from design.steel.ribs import CORNER_CUT

RIB_BOLT = bolt_size(20)
_RIB_BOLT_LEVELS = 120, 220  # above the girder's underside


@frozen
class GirderVariant:
    half: int
    closes: tuple[bool, bool]  # whether its left and its right end are the platform's
    sides: tuple[int, ...]  # where it has beams, and plates for cross frames even if it has none
    frame_widths: tuple[int, ...]  # of the bay that each of those plates is drilled for


def rib_bolts(erection: Erection) -> list[Point]:
    """That join two girders' ribs: y and z."""
    return [
        complex(side * FROM_WEB, erection.girder_bottom + level)
        for level in _RIB_BOLT_LEVELS
        for side in SIDES
    ]


def lowered_bolts(erection: Erection, joint: Lowered) -> list[Point]:
    """x from the beam's axis, and z."""
    return [
        complex(side * joint.gauge / 2, erection.carrier_top - row)
        for row in joint.rows
        for side in SIDES
    ]


def fin_side(erection: Erection, x: float, side: int) -> int:
    """On the side of its beam that is nearer to midspan, so that a girder may be turned about."""
    middle = erection.basis.length / 2
    return side if x == middle else 1 if x < middle else -1


class GirderPiece(Piece):
    def __init__(self, erection: Erection, variant: GirderVariant) -> None:
        super().__init__(erection.basis.girders, "girder")
        self._erection, self._variant, self.basis = erection, variant, erection.basis
        self._row = len(variant.sides) - 1  # the first that has such girders
        self._girder = erection.girder_in(self._row)
        self._plates, self._section = self._girder.plates, self._girder.plates.middle
        length, splice = erection.basis.length, erection.duty.splice
        self._top, self._bottom = erection.girder_top, erection.girder_bottom
        self._web_top = self._top - self._section.flange
        self._web_bottom = self._bottom + self._section.flange
        rib = self._girder.bearing_rib.metal.thickness
        left, right = (rib - rib // 2 if closes else rib + RIB_GAP / 2 for closes in variant.closes)
        self._start, self._end = left, length - right
        self._supports = [-1, 1]
        if splice and variant.half:
            self._start, self._supports = splice + GAP / 2, [1]
        elif splice:
            self._end, self._supports = splice - GAP / 2, [-1]
        offset = closing_offset(erection.floor.carriers)
        closing = [
            x for x, closes in zip((offset, length - offset), variant.closes, strict=True) if closes
        ]
        self._beams = [
            x for x in (*erection.duty.spacing.places, *closing) if self._start < x < self._end
        ]

    def build(self) -> Piece:
        if self._plates.is_rolled:
            self._rolled_bar()
        else:
            self._welded_plates()
        for end in self._supports:
            self._bearing_rib(end)
            for side, width in zip(self._variant.sides, self._variant.frame_widths, strict=True):
                self._frame_plate(end, side, width)
        for index, x in enumerate(self._girder.places):
            if self._start < x < self._end:
                for side in SIDES:
                    key, rib = f"stiffener-{index}{side_name(side)}", self._girder.stiffener
                    self._stiffener(key, x, side, rib, CORNER_CUT, rib.width - CORNER_CUT[0])
        joint = self._erection.frame.joint
        for x in self._beams:
            for side in self._variant.sides:
                if isinstance(joint, Level):
                    self._fin(joint, x, side)
                elif isinstance(joint, Lowered):
                    self._seat(joint, x, side)
        return self

    def _member(self) -> Member:
        erection, level = self._erection, (self._top + self._bottom) / 2
        splice = erection.duty.splice or 0
        start = 0 if -1 in self._supports else splice
        end = self.basis.length if 1 in self._supports else splice
        forces = Forces(shear=self._plates.reaction, moment=self._plates.spans[0].greatest_moment)
        ends = (start, 0, level), (end, 0, level)
        use = erection.uses["edge_girder" if self._plates.duty.is_edge else "girder"]
        return Member("", self.role, *ends, (), forces, use)

    def _at_splice(self, bolts: list[Point]) -> list[Point]:
        way = 1 if self._variant.half else -1
        return [complex((self._erection.duty.splice or 0) + way * at.real, at.imag) for at in bolts]

    def _rolled_bar(self) -> None:
        """It has the key of a welded girder's web."""
        section, start, level = self._section, self._start, (self._top + self._bottom) / 2
        holes = [
            Hole((0, at.imag - level, at.real - start), X, size, section.web)
            for at, size in self._web_holes()
        ]
        arm = (section.height - section.flange) / 2
        holes += [
            Hole((at.imag, way * arm, at.real - start), Y, size, section.flange)
            for way in SIDES
            for at, size in self._flange_holes(way)
        ]
        bar = Bar(section, self._end - start, tuple(holes))
        self.add_bar("web", "girder", "beam", Frame((start, 0, level), Y, Z), bar)
        self.add_member(self._member(), ["web"])

    def _welded_plates(self) -> None:
        def flange(name: str, way: int) -> Flange:
            holes = [(at - self._start, size) for at, size in self._flange_holes(way)]
            sides = {
                f"{name}-{stretch}": [point - self._start for point in edge]
                for stretch, edge in self._stretches().items()
            }
            return Flange(f"{name}-middle", holes, sides=sides)

        section, level = self._section, (self._top + self._bottom) / 2
        plane, edges = Frame((0, 0, level), X, Z), web_edges(section, self._start, self._end)
        flanges = flange("top", 1), flange("bottom", -1)
        holes = [(at - 1j * level, size) for at, size in self._web_holes()]
        plates = WeldedPlates(section, plane, edges, "web", flanges, web_holes=holes)
        self.add_welded_i(self._member(), plates, self._girder.flange_leg)

    def _web_holes(self) -> list[tuple[Point, float]]:
        erection = self._erection
        holes: list[tuple[Point, float]] = []
        if splice := self._girder.splice:
            middle = 0.5j * (self._top + self._bottom)
            holes += [(at + middle, splice.size.hole) for at in self._at_splice(splice.web.bolts)]
        if isinstance(joint := erection.frame.joint, Lowered):
            bolts = lowered_bolts(erection, joint)
            holes += [(x + at, joint.size.hole) for x in self._beams for at in bolts]
        return holes

    def _flange_holes(self, way: int) -> list[tuple[Point, float]]:
        erection = self._erection
        holes: list[tuple[Point, float]] = []
        if splice := self._girder.splice:
            holes += [(at, splice.size.hole) for at in self._at_splice(splice.flanges.bolts)]
        joint = erection.frame.joint
        if way > 0 and isinstance(joint, Stacked) and joint.size:
            holes += [
                (complex(x + hand * joint.gauge / 2, side * STACKED_BOLTS), joint.size.hole)
                for x in self._beams
                for hand in SIDES
                for side in self._variant.sides
            ]
        if way < 0:
            pair = erection.cap_bolts
            places = {-1: pair.offset, 1: erection.basis.length - pair.offset}
            holes += [
                (complex(places[end], side * FROM_WEB), pair.size.hole)
                for end in self._supports
                for side in SIDES
            ]
        return holes

    def _stretches(self) -> dict[str, list[Point]]:
        """The edge of each plate of a flange, left to right."""
        plates = self._plates
        wide, narrow = 0.5j * self._section.width, 0.5j * plates.end_width
        middle, found = [self._start + wide, self._end + wide], {}
        if plates.butt and -1 in self._supports:
            found["left"] = [self._start + narrow, plates.butt + narrow]
            middle[:1] = plates.butt + narrow, plates.butt + plates.taper + wide
        if plates.butt and 1 in self._supports:
            butt = self.basis.length - plates.butt
            found["right"] = [butt + narrow, self._end + narrow]
            middle[-1:] = butt - plates.taper + wide, butt + narrow
        return {"middle": middle, **found}

    def _flange_key(self, name: str, x: float) -> str:
        return self._erection.flange_key(name, x, self._row)

    def _bearing_rib(self, end: int) -> None:
        erection, section = self._erection, self._section
        rib, x = self._girder.bearing_rib, self._start if end < 0 else self._end
        half, inward = rib.width / 2, scaled(X, -end)
        bolts = [] if self._variant.closes[end > 0] else rib_bolts(erection)
        key = self.add_plate(
            f"rib-{side_name(end)}",
            "bearing_rib",
            rib.metal.thickness,
            (Y, Z),
            rectangle(-half, self._bottom - PROJECTION, half, self._top),
            at=(x + end * rib.metal.thickness / 2, 0, 0),
            holes=[(at, RIB_BOLT.hole) for at in bolts],
        )
        run = scaled(Z, web_run(section))
        root = x, 0, (self._top + self._bottom - web_run(section)) / 2
        self.add_tee(("web", key), root, run, inward, Y, section.web, rib.web_leg)
        top, bottom = (self._flange_key(name, x - end) for name in ("top", "bottom"))
        half = min(half, self._plates.end_width / 2)
        legs, run = (inward, minus(Z)), scaled(Y, 2 * half)
        self.add_weld(
            f"{key}+bottom", (bottom, key), (x, -half, self._bottom), run, legs, rib.flange_leg
        )
        outstand = (half - section.web / 2 - self._plates.corner) // 10 * 10
        for side in SIDES:
            start, run = (x, side * half, self._web_top), scaled(Y, -side * outstand)
            self.add_weld(
                f"{key}+top-{side_name(side)}", (top, key), start, run, legs, rib.flange_leg
            )

    def _stiffener(
        self,
        key: str,
        x: float,
        side: int,
        rib: Rib,
        cut: tuple[int, int],
        flange_run: int,
        holes: Sequence[tuple[Point, float]] = (),
    ) -> None:
        """A plate between the flanges. Its corners are `cut` along them and along the web."""
        (along, down), low, high = cut, self._web_bottom, self._web_top
        corners = (along, low), (rib.width, low), (rib.width, high), (along, high)
        outline = [*(complex(*corner) for corner in corners), 1j * (high - down), 1j * (low + down)]
        out, face, thickness = scaled(Y, side), side * self._section.web / 2, rib.metal.thickness
        self.add_plate(key, "stiffener", thickness, (out, Z), outline, at=(x, face, 0), holes=holes)
        run = scaled(Z, high - low - 2 * down)
        self.add_tee((key, "web"), (x, face, low + down), run, out, X, thickness, rib.web_leg)
        for name, level, stem in (("top", high, minus(Z)), ("bottom", low, Z)):
            parts, start = (key, self._flange_key(name, x)), (x, face + side * along, level)
            run, own = scaled(out, flange_run), joint_name(parts[1], name)
            self.add_tee(parts, start, run, stem, X, thickness, rib.flange_leg, name=own)

    def _frame_plate(self, end: int, side: int, bay: int) -> None:
        frame = self._erection.frame.cross_frames[self.basis.length, bay]
        shape, low, cut = frame.geometry, self._web_bottom, self._erection.plates.corner
        centres = [
            1j * level + way * (shape.setback + at) - self._section.web / 2
            for level, way in ((shape.low, shape.rise), (shape.high, shape.rise.conjugate()))
            for at in frame.bolts.places
        ]
        hole = frame.bolts.size.hole
        holes = [(complex(round(at.real), low + round(at.imag - low)), hole) for at in centres]
        key, x = frame_plate_key(end, side), frame_station(self._erection, frame, end)
        self._stiffener(key, x, side, frame.plate, (cut, cut), frame.flange_run, holes)

    def _fin(self, joint: Level, x: int, side: int) -> None:
        erection, out, thickness = self._erection, scaled(Y, side), joint.fin.thickness
        key, face = f"fin-{x}{side_name(side)}", self._section.web / 2
        x_fin = x + fin_side(erection, x, side) * (erection.duty.beam.web + thickness) / 2
        high, low = self._web_top, self._top - joint.fin_bottom
        # A whole width: the odd half millimetre of the web's thickness goes to the free edge.
        edge = face + round(joint.fin_edge - face + 0.01)
        cut = self._plates.corner
        corners = (face, low), (edge, low), (edge, high), (face + cut, high), (face, high - cut)
        holes = [
            (complex(y, self._top - z), joint.size.hole) for y in joint.columns for z in joint.rows
        ]
        outline = [complex(*corner) for corner in corners]
        self.add_plate(key, "fin", thickness, (out, Z), outline, at=(x_fin, 0, 0), holes=holes)
        run = scaled(Z, high - low - cut)
        self.add_tee((key, "web"), (x_fin, side * face, low), run, out, X, thickness, joint.leg)
        length = (min(edge, self._plates.section_at(x).width / 2) - face - cut) // 5 * 5
        leg = self.supply.least_leg(joint.fin, self.supply.flange(self._section))
        start = (x_fin, side * (face + cut), high)
        parts = (key, self._flange_key("top", x))
        own = joint_name(parts[1], "top")
        self.add_tee(parts, start, scaled(out, length), minus(Z), X, thickness, leg, name=own)

    def _seat(self, joint: Lowered, x: int, side: int) -> None:
        erection, out, thickness = self._erection, scaled(Y, side), joint.seat.thickness
        key, face = f"seat-{x}{side_name(side)}", side * self._section.web / 2
        high = erection.carrier_top - erection.duty.beam.height - PROJECTION
        low, half = high - joint.seat_height, joint.seat_width / 2
        outline, at = rectangle(x - half, low, x + half, high), (0, face + side * thickness / 2, 0)
        self.add_plate(key, "beam_seat", thickness, (X, Z), outline, at=at)
        for hand in SIDES:
            start, legs = (x + hand * half, face, low), (out, scaled(X, hand))
            name, run = f"{key}+web-{side_name(hand)}", scaled(Z, joint.seat_height)
            self.add_weld(name, (key, "web"), start, run, legs, joint.seat_leg, "Н1")
