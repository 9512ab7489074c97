import sys

from plugin.deferred import stand_in


def test_a_stand_in_loads_its_module_only_for_what_it_does_not_know(monkeypatch):
    monkeypatch.setitem(sys.modules, "colorsys", waiting := stand_in("colorsys", white=1))
    from colorsys import white

    assert (white, sys.modules["colorsys"]) == (1, waiting)
    assert waiting.rgb_to_hsv(1, 0, 0) == (0, 1, 1)
    assert sys.modules["colorsys"] is not waiting
