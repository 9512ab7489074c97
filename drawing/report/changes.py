"""changes.html: what a revision changed and why, and what the shop must stop, make and order."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import field

from design.frozen import frozen
from design.messages import Message, Translator
from drawing.sheet.history import IssuedSheet, action_word

Rows = list[list[str]]
_NONE = "—"


@frozen
class Revision:
    number: int
    reason: str
    permit: str = ""
    date: str = ""


@frozen
class Quantity:
    name: str
    count: int  # in the whole building
    mass_kg: float  # of one


@frozen
class Contents:
    """What a set asks for, in the words of its documents."""

    inputs: dict[str, str] = field(default_factory=dict)
    marks: dict[str, Quantity] = field(default_factory=dict)
    parts: dict[str, Quantity] = field(default_factory=dict)
    places: dict[str, str] = field(default_factory=dict)  # the mark at each assembly's key
    steel: dict[str, float] = field(default_factory=dict)  # kilograms, by product
    bolts: dict[str, int] = field(default_factory=dict)


@frozen
class SheetEdits:
    file: str
    carried: Sequence[Message] = ()
    left: Sequence[Message] = ()


def changes_html(
    say: Translator,
    designation: str,
    revisions: Sequence[Revision],
    sheets: Sequence[IssuedSheet],
    contents: tuple[Contents, Contents],
    edits: Sequence[SheetEdits],
) -> bytes:
    from drawing.report.html_file import page_bytes
    from drawing.report.items import Grid, Heading, Item

    last, (old, new) = revisions[-1], contents
    items: list[Item] = [say("revision.reason", text=last.reason)]
    if old.marks or new.marks:
        before, after = (sum(q.count * q.mass_kg for q in c.marks.values()) for c in contents)
        items.append(say("revision.mass", before=before, after=after, change=after - before))
    changed = [
        [s.set_mark, str(s.number), s.title, action_word(say, action), f"{s.file}.dxf"]
        for s in sorted(sheets, key=lambda sheet: (sheet.set_mark, sheet.number))
        if (action := s.action_in(last.number))
    ]
    kept = sum(not (s.is_annulled or s.action_in(last.number)) for s in sheets)
    items.append(say("revision.sheet_counts", changed=len(changed), kept=kept))
    edited = [
        [edit.file, " ".join(map(say, edit.carried)), " ".join(map(say, edit.left))]
        for edit in edits
    ]
    history = [[str(r.number), r.reason, r.permit, r.date] for r in revisions]
    for key, rows in (
        ("revision.inputs_table", list(_inputs(old.inputs, new.inputs))),
        ("revision.sheets_table", changed),
        ("revision.stop_marks_table", _surplus(say, old.marks, new.marks, _successors(old, new))),
        ("revision.make_marks_table", _surplus(say, new.marks, old.marks, _successors(new, old))),
        ("revision.stop_parts_table", _surplus(say, old.parts, new.parts)),
        ("revision.make_parts_table", _surplus(say, new.parts, old.parts)),
        ("revision.steel_table", list(_orders(say, old.steel, new.steel, ".1f"))),
        ("revision.bolts_table", list(_orders(say, old.bolts, new.bolts, ".0f"))),
        ("revision.edits_table", edited),
        ("revision.history_table", history),
    ):
        if rows:
            title, *header = say.each(key)
            items += [Heading(title), Grid(rows, header)]
    items.append(say("revision.limits"))
    return page_bytes(
        say, ". ".join(filter(None, (designation, say("revision.title", n=last.number)))), items
    )


def _inputs(old: Mapping[str, str], new: Mapping[str, str]) -> Iterator[list[str]]:
    for name in {**new, **old}:
        if old.get(name) != new.get(name):
            yield [name, old.get(name, _NONE), new.get(name, _NONE)]


def _successors(first: Contents, second: Contents) -> dict[str, str]:
    """For each mark of the first, the other marks that the second has in its places."""
    found: dict[str, dict[str, None]] = {mark: {} for mark in first.marks}
    for key, mark in first.places.items():
        if second.places.get(key, mark) != mark:
            found.setdefault(mark, {})[second.places[key]] = None
    return {mark: ", ".join(others) or _NONE for mark, others in found.items()}


def _surplus(
    say: Translator,
    first: Mapping[str, Quantity],
    second: Mapping[str, Quantity],
    remarks: Mapping[str, str] | None = None,
) -> Rows:
    """What the first has more of than the second, and the mass of it all."""
    rows, total = [], 0.0
    for name, item in first.items():
        count = item.count - (second[name].count if name in second else 0)
        if count > 0:
            total += count * item.mass_kg
            masses = (say.number(mass, ".1f") for mass in (item.mass_kg, count * item.mass_kg))
            rows.append(
                [name, item.name, str(count), *masses, *([remarks[name]] if remarks else [])]
            )
    last = [say("sheet.total"), "", "", "", say.number(total, ".1f"), *([""] if remarks else [])]
    return [*rows, last] if rows else []


def _orders(
    say: Translator, old: Mapping[str, float], new: Mapping[str, float], spec: str
) -> Iterator[list[str]]:
    for name in {**new, **old}:
        before, after = old.get(name, 0), new.get(name, 0)
        if more := round(after - before, 1):
            figures = before, after, max(more, 0), max(-more, 0)
            yield [name, *(say.number(value, spec) if value else _NONE for value in figures)]
