"""What a set leaves in its manifest for its next revision. It is read back as untrusted."""

import base64
import re
import zlib
from collections.abc import Collection
from dataclasses import replace
from functools import cache

from pydantic import TypeAdapter

from design.frozen import frozen
from design.messages import Language, Translator
from design.model import takeoff
from design.model.concrete import concrete_model_of
from design.model.numbering import registered
from design.model.register import Register, identity
from design.result import Result
from drawing.report.changes import Contents, Quantity, Revision
from drawing.report.inputs import input_rows
from drawing.sheet.history import IssuedSheet
from drawing.specification.concrete import item_name
from drawing.words import bolt_grade, bolt_set, plain_section

_GREATEST_MB = 128
_SHEET_FILE = re.compile(r"\d+-[\w-]+", re.ASCII)


@frozen
class SetRecord:
    kind: str
    designation: str
    lang: Language
    formats: list[str]
    register: Register
    sheets: list[IssuedSheet]
    contents: Contents
    revisions: list[Revision]
    layers: list[str]  # those of ours that the office has named otherwise

    def packed(self) -> str:
        return base64.b64encode(zlib.compress(_adapter().dump_json(self), 3)).decode("ascii")


@cache
def _adapter() -> TypeAdapter[SetRecord]:
    return TypeAdapter(SetRecord)


def unpacked(packed: object) -> SetRecord | None:
    """None if it is absent or damaged."""
    try:
        text = zlib.decompressobj().decompress(base64.b64decode(str(packed)), _GREATEST_MB << 20)
        record = _adapter().validate_json(text)
        for mark in record.register.marks:
            mark.cloud().fits(mark.cloud())
    except (ValueError, zlib.error):
        return None
    return record if all(_SHEET_FILE.fullmatch(sheet.file) for sheet in record.sheets) else None


def record_of(
    result: Result,
    sheets: list[IssuedSheet],
    formats: Collection[str],
    say: Translator,
    earlier: SetRecord | None = None,
) -> SetRecord:
    register = earlier.register if earlier else Register()
    if result.model:
        register = registered(register, result.model.assemblies)
    if concrete := concrete_model_of(result.structure):
        named = {identity(item): position for item, position in concrete.positions.items()}
        register = replace(register, positions=register.positions | named)
    return SetRecord(
        kind=result.kind,
        designation=result.job.title_block.designation,
        lang=say.lang,
        formats=sorted(formats),
        register=register,
        sheets=sheets,
        contents=_contents(result, say),
        revisions=earlier.revisions if earlier else [],
        layers=sorted({*result.job.office.layers.values(), *(earlier.layers if earlier else ())}),
    )


def _contents(result: Result, say: Translator) -> Contents:
    found = Contents(inputs=dict(input_rows(result, say)))
    if concrete := concrete_model_of(result.structure):
        for item, count in concrete.counts().items():
            mass, name = sum(item.masses.values()), item_name(say, item)
            found.parts[concrete.positions[item]] = Quantity(name, count, mass)
    if (model := result.model) is None:
        return found
    found.places.update({assembly.key: assembly.mark for assembly in model.assemblies})
    counts = takeoff.part_counts(model)
    for mark in takeoff.marks(model):
        role = say(f"role.{mark.assembly.role}")
        found.marks[mark.name] = Quantity(role, mark.count * model.copies, mark.counted_kg)
        for part in (row.part for row in mark.rows):
            size = f"{plain_section(say, part.shape.name)}, L={part.shape.length:.0f}, {part.steel}"
            count = counts[part.position] * model.copies
            found.parts[part.position] = Quantity(size, count, part.mass_kg)
    for stock, mass in takeoff.rolled_steel(takeoff.marks(model)).items():
        product = say(f"role.{stock.family}"), plain_section(say, stock.size)
        standard = say("code.gost", number=stock.standard)
        found.steel[f"{' '.join(product)}, {standard}, {stock.steel}"] = mass * model.copies
    for bolt, count in takeoff.bolt_counts(model):
        name = f"{bolt_set(say, bolt)}, {bolt_grade(say, bolt)}"
        found.bolts[name] = found.bolts.get(name, 0) + count * model.copies
    return found
