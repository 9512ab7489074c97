"""The calculation report as one HTML file that needs nothing else."""

from collections.abc import Iterable, Iterator
from html import escape
from pathlib import Path

from design.calculation import Check, Step
from design.messages import Message, Translator
from design.result import Result
from drawing.output.svg import block_svg
from drawing.paper import Block
from drawing.report import outline
from drawing.report.formulas import figure, in_numbers, in_symbols, symbol
from drawing.report.items import Bullets, Grid, Heading, Item, Summary, Verdict, Working


def html_bytes(result: Result, say: Translator) -> bytes:
    report = outline.Outline(result, say)
    return page_bytes(say, report.title, [report.subtitle, *report.items()])


def page_bytes(say: Translator, title: str, items: Iterable[Item]) -> bytes:
    style, title = Path(__file__).with_name("report.css").read_text("utf-8"), escape(title)
    lines = [
        f'<!DOCTYPE html>\n<html lang="{say.lang}"><head><meta charset="utf-8">',
        '<meta name="viewport" content="width=device-width, initial-scale=1">',
        f"<title>{title}</title><style>{style}</style></head><body>",
        f"<h1>{title}</h1>",
        *(_item(say, item) for item in items),
        "</body></html>\n",
    ]
    return "\n".join(lines).encode("utf-8")


def _item(say: Translator, item: Item) -> str:
    match item:
        case str():
            return f"<p>{escape(item)}</p>"
        case Heading(text):
            return f"<h2>{escape(text)}</h2>"
        case Verdict(text, ok):
            return f'<p class="{"passed" if ok else "failed"}">{escape(text)}</p>'
        case Bullets(items):
            return "<ul>" + "".join(f"<li>{escape(one)}</li>" for one in items) + "</ul>"
        case Grid():
            return _table(_grid(item))
        case Summary():
            return _table(_summary(say, item))
        case Block():
            return f"<figure>{block_svg(item)}<figcaption>{escape(item.name)}</figcaption></figure>"
        case Working(number, heading, entries):
            head = f'<h3 id="c{number}">{escape(heading)}</h3><table class="steps"><col><col><col>'
            return "\n".join([head, *(_entry(say, entry) for entry in entries), "</table>"])


def _row(*cells: str, style: str = "") -> str:
    return f'<tr class="{style}">' + "".join(f"<td>{cell}</td>" for cell in cells) + "</tr>"


def _table(rows: Iterable[str]) -> str:
    return "\n".join(["<table>", *rows, "</table>"])


def _grid(grid: Grid) -> Iterator[str]:
    if grid.header:
        yield _row(*map(escape, grid.header), style="head")
    for row in grid.rows:
        cells = list(map(escape, row))
        if grid.key_column is not None:
            cells[grid.key_column] = f"<code>{cells[grid.key_column]}</code>"
        yield _row(*cells)


def _summary(say: Translator, summary: Summary) -> Iterator[str]:
    yield _row(*map(escape, summary.header), style="head")
    for number, heading, worst in summary.rows:
        bar = f'<span style="width:{min(worst.ratio, 1):.0%}"></span>'
        yield _row(
            f'<a href="#c{number}">{escape(heading)}</a>',
            escape(say(worst.title)),
            say.number(worst.ratio, ".3f"),
            f'<span class="gauge">{bar}</span>',
            style="" if worst.ok else "failed",
        )


def _entry(say: Translator, entry: Step | Check | Message) -> str:
    if isinstance(entry, Message):
        return f'<tr class="topic"><td></td><td colspan="2">{escape(say(entry))}</td></tr>'
    if isinstance(entry, Step):
        style, name, math = "step", say(f"step.{entry.formula.name}"), _step(say, entry)
    else:
        style = "check" if entry.ok else "check failed"
        name, math = say(entry.title), _check(say, entry)
    clause = f'<td class="clause">{escape(say(entry.clause))}</td>'
    return f'<tr class="{style}"><td>{escape(name)}</td><td class="math">{math}</td>{clause}</tr>'


def _step(say: Translator, step: Step) -> str:
    return (
        f"{symbol(step.formula.symbol)} = {in_symbols(say, step)} = "
        f'<span class="numbers">{in_numbers(say, step)}</span> = '
        f'<span class="value">{figure(say, step.value, 4)}</span>'
        f"{escape(outline.step_units(say, step))}"
    )


def _check(say: Translator, check: Check) -> str:
    text = escape(outline.comparison(say, check))
    if not check.is_detailing:
        text += f"; {escape(say('report.ratio'))} <b>{say.number(check.ratio, '.3f')}</b>"
    return text if check.ok else f"{text}. {escape(say('report.remedy', remedy=check.remedy))}"
