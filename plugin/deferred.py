"""Modules that our libraries load and never use, which took a twentieth of a `check`."""

import importlib
import sys
from types import ModuleType


def stand_in(name: str, **known: object) -> ModuleType:
    """It loads the module itself when asked for anything that is not `known`."""

    def attribute(key: str) -> object:
        if key.startswith("__"):  # as asked by `import`
            raise AttributeError(key)
        if sys.modules.get(name) is module:
            del sys.modules[name]
        return getattr(importlib.import_module(name), key)

    module = ModuleType(name)
    vars(module).update(known, __getattr__=attribute)
    return module


def defer_unused() -> None:
    import numpy as np

    # Pydantic loads these even with its plugins off, and with no secret to compare.
    for module in (stand_in("pydantic.plugin._loader", get_plugins=tuple), stand_in("secrets")):
        sys.modules.setdefault(module.__name__, module)
    for name in ("f2py", "testing"):  # SciPy copies all of NumPy's names
        vars(np).setdefault(name, stand_in(f"numpy.{name}"))
