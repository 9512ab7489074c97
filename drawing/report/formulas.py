"""Prints a formula from the very expression that was run: in symbols, or with its numbers."""

import ast
import math
from collections.abc import Callable
from functools import cache
from typing import NamedTuple

from design.calculation import Step
from design.messages import Translator

_LETTERS = (
    "alpha α beta β gamma γ delta δ epsilon ε zeta ζ eta η theta θ kappa κ lambda λ mu μ nu ν "
    "xi ξ rho ρ sigma σ tau τ phi φ chi χ psi ψ omega ω Delta Δ Sigma Σ Phi Φ"
)
_GREEK = dict(zip(_LETTERS.split()[::2], _LETTERS.split()[1::2], strict=True))
# Each operator's sign and how tightly it binds.
_OPERATORS = {ast.Add: (" + ", 1), ast.Sub: (" − ", 1), ast.Mult: ("·", 2), ast.Div: (" / ", 2)}
_POWER, _ATOM = 3, 4


def figure(say: Translator, value: float, digits: int) -> str:
    """To so many significant digits, but never in powers of ten and never short of whole units."""
    rounded = round(value) if abs(value) >= 10**digits else float(f"{value:.{digits}g}")
    # More decimals than the figure has would print the noise of its binary form.
    decimals = min(12, max(1, digits - math.floor(math.log10(abs(rounded) or 1))))
    text = say.number(rounded, f".{decimals}f").rstrip("0").rstrip(".,")
    return text.replace("-", "−")


def unit_name(say: Translator, unit: str) -> str:
    return say(f"unit.{unit.replace('/', '_per_')}")


class Symbol(NamedTuple):
    """A name such as `lambda_bar_f` or `sin_alpha`, taken apart."""

    letter: str
    subscript: str = ""
    has_bar: bool = False
    function: str = ""

    @classmethod
    def of(cls, name: str) -> "Symbol":
        base, *indices = name.rstrip("_").split("_")
        function = ""
        if base in ("sin", "cos", "tan") and indices:
            function, base, indices = base, indices[0], indices[1:]
        has_bar = indices[:1] == ["bar"]
        index = ",".join(_GREEK.get(part, part) for part in indices[has_bar:])
        return cls(_GREEK.get(base, base), index, has_bar, function)


def symbol(name: str) -> str:
    letter, index, has_bar, function = Symbol.of(name)
    letter = f'<span class="bar">{letter}</span>' if has_bar else letter
    text = f"<i>{letter}</i>" + (f"<sub>{index}</sub>" if index else "")
    return f"{function}&thinsp;{text}" if function else text


def in_symbols(say: Translator, step: Step) -> str:
    return _printed(say, tree(step.formula.expression), symbol)[0]


def in_numbers(say: Translator, step: Step) -> str:
    def number(name: str) -> str:
        value = step.inputs[name]
        return figure(say, value, 6) if value >= 0 else f"({figure(say, value, 6)})"

    return _printed(say, tree(step.formula.expression), number)[0]


@cache
def tree(expression: str) -> ast.expr:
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
        case ast.UnaryOp(op=ast.USub(), operand=negated):
            return f"−{operand(negated, 2)}", 1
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
