"""A step as Word equations (OMML), from the very expression that was run."""

import ast
from collections.abc import Callable, Iterator

from design.calculation import Step
from design.frozen import frozen
from design.messages import Translator
from drawing.report.formulas import Symbol, figure, tree

_SUM, _PRODUCT, _POWER, _ATOM = 1, 2, 3, 4
_SIGNS = {ast.Add: "+", ast.Sub: "−"}
LINE = 62  # about as many letters as one line of the report's formula column holds


@frozen
class Math:
    xml: str
    width: float  # in letters
    binding: int = _ATOM

    def __add__(self, other: "Math") -> "Math":
        return Math(
            self.xml + other.xml, self.width + other.width, min(self.binding, other.binding)
        )


def pieces(say: Translator, step: Step) -> Iterator[Math | str]:
    """Equations with the signs between them. A long step is several, so that lines can break."""

    def number(name: str) -> Math:
        text = _run(figure(say, step.inputs[name], 6))
        return text if step.inputs[name] >= 0 else _fenced([text])

    expression = tree(step.formula.expression)
    sides = [
        [("", _symbol(step.formula.symbol))],
        _terms(say, expression, _symbol),
        _terms(say, expression, number),
        [("", _run(figure(say, step.value, 4)))],
    ]
    line = sides[0][0][1]
    for side in sides[1:]:
        whole = sum(term.width + 2 for _, term in side)
        for index, (sign, term) in enumerate(side):
            # A side stays whole if it can have a line of its own.
            needed = whole if index == 0 and whole <= LINE else term.width
            if line.width + needed > LINE and line is not sides[0][0][1]:
                yield from (line, f" {sign or '='} ")
                line = term
            else:
                line += Math(_run(sign or "=").xml, 2) + term
    yield line


def _terms(say: Translator, node: ast.expr, name: Callable[[str], Math]) -> list[tuple[str, Math]]:
    if isinstance(node, ast.BinOp) and type(node.op) in _SIGNS:
        last = _bound(_set(say, node.right, name), _PRODUCT)
        return [*_terms(say, node.left, name), (_SIGNS[type(node.op)], last)]
    return [("", _set(say, node, name))]


def _run(text: str, *, is_upright: bool = False) -> Math:
    style = "<m:rPr><m:nor/></m:rPr>" if is_upright else ""
    font = (
        ""
        if is_upright
        else '<w:rPr><w:rFonts w:ascii="Cambria Math" w:hAnsi="Cambria Math"/></w:rPr>'
    )
    return Math(f"<m:r>{style}{font}<m:t>{text}</m:t></m:r>", len(text))


def _symbol(name: str) -> Math:
    letter, index, has_bar, function = Symbol.of(name)
    # LibreOffice reads several letters in a row as one of its keywords, unless they are text.
    xml = _run(letter, is_upright=len(letter) > 1).xml
    if has_bar:
        xml = f'<m:bar><m:barPr><m:pos m:val="top"/></m:barPr><m:e>{xml}</m:e></m:bar>'
    if index:
        lower = _run(index, is_upright=True).xml
        xml = f"<m:sSub><m:e>{xml}</m:e><m:sub>{lower}</m:sub></m:sSub>"
    whole = Math(xml, 1.2 * len(letter) + 0.7 * len(index))
    return _call(function, whole) if function else whole


def _call(function: str, argument: Math) -> Math:
    name = _run(function, is_upright=True)
    xml = f"<m:func><m:fName>{name.xml}</m:fName><m:e>{argument.xml}</m:e></m:func>"
    return Math(xml, name.width + argument.width, _POWER)


def _fenced(items: list[Math], fences: str = "()") -> Math:
    marks = f'<m:begChr m:val="{fences[0]}"/><m:sepChr m:val=";"/><m:endChr m:val="{fences[1]}"/>'
    inner = "".join(f"<m:e>{item.xml}</m:e>" for item in items)
    return Math(f"<m:d><m:dPr>{marks}</m:dPr>{inner}</m:d>", sum(i.width + 1 for i in items) + 1)


def _bound(math: Math, least: int) -> Math:
    return math if math.binding >= least else _fenced([math])


def _set(say: Translator, node: ast.expr, name: Callable[[str], Math]) -> Math:
    def part(child: ast.expr, least: int = 0) -> Math:
        return _bound(_set(say, child, name), least)

    match node:
        case ast.Name(id="pi"):
            return _run("π")
        case ast.Name(id=identifier):
            return name(identifier)
        case ast.Constant(value=int() | float() as value):
            return _run(figure(say, value, 10))
        case ast.Call(func=ast.Name(id="abs"), args=[argument]):
            return _fenced([part(argument)], "||")
        case ast.Call(func=ast.Name(id="sqrt"), args=[argument]):
            under = part(argument)
            root = f'<m:radPr><m:degHide m:val="1"/></m:radPr><m:deg/><m:e>{under.xml}</m:e>'
            return Math(f"<m:rad>{root}</m:rad>", under.width + 2, _POWER)
        case ast.Call(func=ast.Name(id=function), args=arguments):
            return _call(
                "ln" if function == "log" else function, _fenced(list(map(part, arguments)))
            )
        case ast.UnaryOp(op=ast.USub(), operand=negated):
            return Math(_run("−").xml, 1, _SUM) + part(negated, _PRODUCT)
        case ast.BinOp(left=left, op=ast.Pow(), right=right):
            base, power = part(left, _ATOM), part(right)
            xml = f"<m:sSup><m:e>{base.xml}</m:e><m:sup>{power.xml}</m:sup></m:sSup>"
            return Math(xml, base.width + 0.7 * power.width, _POWER)
        case ast.BinOp(left=left, op=ast.Div(), right=right):
            over, under = part(left), part(right)
            xml = f"<m:f><m:num>{over.xml}</m:num><m:den>{under.xml}</m:den></m:f>"
            return Math(xml, max(over.width, under.width) + 1, _POWER)
        case ast.BinOp(left=left, op=ast.Mult(), right=right):
            return part(left, _PRODUCT) + Math(_run("⋅").xml, 1.2, _PRODUCT) + part(right, _PRODUCT)
        case ast.BinOp(left=left, op=operator, right=right):
            sign = Math(_run(_SIGNS[type(operator)]).xml, 2, _SUM)
            return part(left) + sign + part(right, _PRODUCT)
    raise ValueError(f"cannot set {ast.dump(node)}")
