"""Kinds and options by the Russian words that forms and reports show, in any grammatical form."""

import re
from collections import defaultdict
from collections.abc import Iterable
from functools import cache

from design.messages import catalogue

_ENDING = re.compile(r"(?<=...)(?:[ыи]ми|[ое]го|[ая]ми|[аяоеыи][яеймх]|[ую]ю|ов|[аяоеыиуь])$")
_PREPOSITIONS = frozenset(("с", "со", "из", "на", "в", "по"))
# Besides those of the catalogue.
_SYNONYMS = {
    "truss": ("ферма", "стальная ферма", "ферма покрытия"),
    "truss_node": ("узел",),
    "beam_grid": ("рабочая площадка", "площадка"),
    "ribbed_floor": ("перекрытие", "монолитное перекрытие", "монолитное ребристое перекрытие"),
    "rc_beam": ("жб балка", "ж/б балка"),
    "rc_column": ("жб колонна", "ж/б колонна"),
    "footing": ("столбчатый фундамент",),
    "profiled_sheet": ("профнастил", "профлист"),
    "tapered_frame": ("рама",),
    "trapezoidal": ("трапециевидная", "трапеция"),
    "triangular": ("треугольник",),
    "custom": ("произвольная", "пользовательская"),
    "warren_posts": ("треугольная с дополнительными стойками",),
    "mechanised": ("полуавтоматическая", "полуавтомат"),
    "manual": ("ручная дуговая",),
}

Stems = tuple[str, ...]


def _stems(text: str) -> Stems:
    words = re.findall(r"[^\W_]+", text[:100].lower().replace("ё", "е"))
    return tuple(_ENDING.sub("", word) for word in words if word not in _PREPOSITIONS)


@cache
def _labels(groups: tuple[str, ...]) -> dict[str, list[Stems]]:
    found = defaultdict(list, {name: [*map(_stems, words)] for name, words in _SYNONYMS.items()})
    for group in groups:
        for key, (russian, _) in catalogue(group).items():
            found[key.rpartition(".")[2]].append(_stems(russian))
    return dict(found)


def _only(names: list[str]) -> str | None:
    return names[0] if len(names) == 1 else None


def kind_named(text: str, kinds: Iterable[str]) -> str | None:
    labels, typed = _labels(("kind",)), sorted(_stems(text))
    return _only([kind for kind in kinds if typed in map(sorted, labels.get(kind, ()))])


def option_named(text: str, options: Iterable[str]) -> str | None:
    """By its whole label or, if only one begins so, by the first words."""
    if not (typed := _stems(text)):
        return None
    labels = _labels(("option", "choice", "role"))
    own = {name: labels.get(name) or labels.get(name.replace(" ", "_"), []) for name in options}
    same = [name for name in own if sorted(typed) in map(sorted, own[name])]
    begun = [name for name in own if any(label[: len(typed)] == typed for label in own[name])]
    is_word = re.search("[а-яё]{3}", text.lower())
    return _only(same or (begun if is_word else []))
