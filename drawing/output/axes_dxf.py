"""An analytical model's centre lines in space, for a frame program to import."""

from collections.abc import Mapping
from typing import Any

from ezdxf.filemanagement import new

from drawing.output.dxf import no_clock, saved
from drawing.shop.items import file_stem

_METRES, _COLOURS = 6, 7


def axes_dxf_bytes(analysis: Mapping[str, Any]) -> bytes:
    """`analysis` is as in result.json. Each member is a line on the layer of its section."""
    nodes, members = analysis["nodes"], analysis["members"]
    with no_clock():
        document = new("R2000", setup=False, units=_METRES)
        layers = {member["section"]: file_stem(member["section"]) for member in members}
        for number, layer in enumerate(sorted(set(layers.values()))):
            if layer not in document.layers:
                document.layers.add(layer, color=1 + number % _COLOURS)
        space = document.modelspace()
        for member in members:
            ends = nodes[member["start"]], nodes[member["end"]]
            space.add_line(*ends, {"layer": layers[member["section"]]})
        return saved(document)
