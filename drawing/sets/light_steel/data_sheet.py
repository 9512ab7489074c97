"""One sheet with a few views, a table of the design's figures, and notes."""

from collections.abc import Callable, Sequence
from itertools import pairwise

from design.messages import Translator, scoped
from design.result import Result
from drawing import words
from drawing.annotation.placer import Canvas, at_first_scale
from drawing.annotation.symbols import titled
from drawing.cautions import cautions, not_checked
from drawing.paper import NORMAL, Block, Sheet
from drawing.report.formulas import figure
from drawing.report.inputs import label
from drawing.scales import scales_to_try
from drawing.sheet import tables
from drawing.sheet.binding import Leaf, bind
from drawing.sheet.packing import best_page

_ZOOMS = (1, 0.75, 1.3, 0.55, 1.7)


def view(
    say: Translator, title: str, size: float, room: float, draw: Callable[[Canvas], None]
) -> Block:
    def make(scale: float) -> Block:
        draw(canvas := Canvas(scale))
        return Block.of(titled(canvas.ink, words.scaled(say, title, scale), NORMAL), title)

    return at_first_scale(scales_to_try(size, room), make)


def millimetres(say: Translator, *sizes: float) -> list[str]:
    """Figures to a tenth, which thin steel needs."""
    return [say.number(float(round(size, 1))) for size in sizes]


def steps(say: Translator, marks: Sequence[float]) -> list[str]:
    """The figures of a chain, rounded so that they add up to its whole."""
    return millimetres(say, *(round(b, 1) - round(a, 1) for a, b in pairwise(marks)))


def _figures(result: Result, say: Translator, inputs: Sequence[str], keys: Sequence[str]) -> Block:
    given = result.job.inputs()
    rows = [(label(say, key, result.kind), given[key]) for key in inputs if key in given]
    rows += [
        (say(scoped("value", k, result.kind)), result.values[k]) for k in keys if k in result.values
    ]
    if worst := result.governing:
        rows.append((say("thin.worst", check=worst.title), round(worst.ratio, 2)))
    body: list[tables.Row] = [
        [
            tables.Cell(name, is_left=True),
            value if isinstance(value, str) else figure(say, round(value, 6), 4),
        ]
        for name, value in rows
    ]
    header = [say.each("thin.figure_columns")]
    return tables.table(say("thin.figures"), (145, 40), header, body, header_height=10)


def data_sheet(
    result: Result,
    say: Translator,
    *,
    name: str,
    views: Callable[[float], Sequence[Block]],
    inputs: Sequence[str],
    values: Sequence[str],
    notes: Sequence[str],
    is_for_shop: bool = False,
) -> list[Sheet]:
    """`views` takes a factor on their usual size; `inputs` and `values` are keys for the table."""
    beside = [
        _figures(result, say, inputs, values),
        tables.notes([*notes, *cautions(result, say), *not_checked(result, say)]),
    ]
    page = best_page([*views(zoom), *beside] for zoom in _ZOOMS)
    stem = ("kmd-" if is_for_shop else "") + result.kind.replace("_", "-")
    leaf = Leaf(stem, say(f"thin.title_{result.kind}", name=name), page)
    return bind(
        say, result.job.title_block, say("sheet.kmd" if is_for_shop else "sheet.km"), [leaf]
    )
