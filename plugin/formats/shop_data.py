"""Files for the shop's machines."""

from design.job import Shop
from design.messages import Translator, message
from design.model.shapes import Bar, BentPlate
from design.result import Result
from drawing.shop.items import OrderItem, file_stem, items_of
from drawing.specification import table_files
from plugin.formats import Documents, Writer


def _add(made: Documents, result: Result, formats: set[str], say: Translator) -> None:
    items = items_of(result.model) if result.model else []
    bars = [item for item in items if isinstance(item.part.shape, Bar)]
    plates = [item for item in items if not isinstance(item.part.shape, Bar)]
    for name, add, found in (
        ("cut", _add_contours, plates),
        ("nc1", _add_nc1, items),
        ("cutlist", _add_cutting_list, bars),
    ):
        if name in formats and found:
            add(made, result, found, say)
        elif name in formats:
            made.warnings.append(message("shop.no_parts", format=name))


def _add_contours(
    made: Documents, result: Result, plates: list[OrderItem], say: Translator
) -> None:
    from drawing.shop.cutting_dxf import cutting_dxf_bytes

    for item in plates:
        shape = item.part.shape
        assert not isinstance(shape, Bar)
        words = [item.position, f"t{shape.thickness:g}", item.steel, f"{item.count}pcs"]
        if isinstance(shape, BentPlate):
            shape, words = shape.blank, [*words, "bent"]
        made.files[f"cut/{file_stem(*words)}.dxf"] = cutting_dxf_bytes(shape)


def _add_nc1(made: Documents, result: Result, items: list[OrderItem], say: Translator) -> None:
    from drawing.shop.nc1 import nc1_bytes

    order = result.job.title_block.designation
    made.files |= {f"nc1/{file_stem(item.position)}.nc1": nc1_bytes(item, order) for item in items}


def _add_cutting_list(
    made: Documents, result: Result, bars: list[OrderItem], say: Translator
) -> None:
    from drawing.shop.cutting_list import cutting_tables, sawings

    assert result.model
    shop = getattr(result.job, "shop", None) or Shop()
    length, kerf = round(shop.stock_length_m * 1000), shop.kerf_mm
    found = sawings(bars, length, kerf)
    tables = cutting_tables(found, length, say)
    fields = {"designation": result.job.title_block.designation, "count": result.model.copies}
    heading = say("shop.heading", length=length, kerf=kerf, **fields)
    made.files |= table_files("cutting-list", heading, tables, ("xlsx", "csv"), say)
    unsawn = {sawing.pieces[0][0] for sawing in found if sawing.length > length}
    if long := [item.part.position for item in bars if item.part.position in unsawn]:
        made.warnings.append(message("shop.too_long", positions=long, length=length))


WRITER = Writer(_add, on_request=("cut", "nc1", "cutlist"))
