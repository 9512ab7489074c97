"""Prints a formula from the very expression that was run: in symbols, or with its numbers."""

import ast
from collections.abc import Callable
from functools import cache

from design.calculation import Step
from design.messages import Translator

_GREEK = {
    "alpha": "α",
    "beta": "β",
    "gamma": "γ",
    "delta": "δ",
    "theta": "θ",
    "lambda": "λ",
    "mu": "μ",
    "xi": "ξ",
    "sigma": "σ",
    "tau": "τ",
    "phi": "φ",
}
# Each operator's sign and how tightly it binds.
_OPERATORS = {ast.Add: (" + ", 1), ast.Sub: (" − ", 1), ast.Mult: ("·", 2), ast.Div: (" / ", 2)}
_POWER, _ATOM = 3, 4


def figure(say: Translator, value: float, digits: int) -> str:
    """To so many significant digits, but never in powers of ten and never short of whole units."""
    rounded = round(value) if abs(value) >= 10**digits else float(f"{value:.{digits}g}")
    text = say.number(rounded, ".12f").rstrip("0").rstrip(".,")
    return text.replace("-", "−")


def symbol(name: str) -> str:
    base, *indices = name.rstrip("_").split("_")
    if base in ("sin", "cos", "tan"):
        return f"{base}&thinsp;{_GREEK[indices[0]]}"
    letter = _GREEK.get(base, base)
    if indices[:1] == ["bar"]:
        letter, indices = f'<span class="bar">{letter}</span>', indices[1:]
    return f"<i>{letter}</i>" + (f"<sub>{','.join(indices)}</sub>" if indices else "")


def in_symbols(say: Translator, step: Step) -> str:
    return _printed(say, _tree(step.formula.expression), symbol)[0]


def in_numbers(say: Translator, step: Step) -> str:
    def number(name: str) -> str:
        value = step.inputs[name]
        return figure(say, value, 6) if value >= 0 else f"({figure(say, value, 6)})"

    return _printed(say, _tree(step.formula.expression), number)[0]


@cache
def _tree(expression: str) -> ast.expr:
    return ast.parse(expression, mode="eval").body


def _printed(say: Translator, node: ast.expr, name: Callable[[str], str]) -> tuple[str, int]:
    def operand(child: ast.expr, least: int) -> str:
        text, binding = _printed(say, child, name)
        return text if binding >= least else f"({text})"

    match node:
        case ast.Name(id="pi"):
            return "π", _ATOM
        case ast.Name(id=identifier):
            return name(identifier), _ATOM
        case ast.Constant(value=int() | float() as value):
            return figure(say, value, 10), _ATOM
        case ast.Call(func=ast.Name(id="abs"), args=[argument]):
            return f"|{operand(argument, 0)}|", _ATOM
        case ast.Call(func=ast.Name(id=function), args=arguments):
            listed = "; ".join(operand(argument, 0) for argument in arguments)
            return f"{'√' if function == 'sqrt' else function}({listed})", _ATOM
        case ast.BinOp(left=left, op=ast.Pow(), right=right):
            return f"{operand(left, _ATOM)}<sup>{operand(right, 0)}</sup>", _POWER
        case ast.BinOp(left=left, op=operator, right=right):
            sign, binding = _OPERATORS[type(operator)]
            first = operand(left, binding)
            # a / b·c would be read as a / (b·c).
            if (
                isinstance(operator, ast.Mult)
                and isinstance(left, ast.BinOp)
                and isinstance(left.op, ast.Div)
            ):
                first = f"({first})"
            return f"{first}{sign}{operand(right, binding + 1)}", binding
    raise ValueError(f"cannot print {ast.dump(node)}")
