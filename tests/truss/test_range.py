"""Varied jobs end in sets that both outside checkers find clean, with welds that fit."""

import pytest

import kmdraft
from tests.checkers import ifc, sheets, welds
from tests.jobs import varied_truss


@pytest.mark.parametrize("seed", range(48))
def test_a_varied_job_gives_a_clean_set(seed, tmp_path):
    lang = "en" if seed % 5 == 4 else "ru"
    assert kmdraft.build(varied_truss(seed), tmp_path, only="dxf,ifc,html", lang=lang).ok
    assert sheets.inspect(tmp_path) == []
    assert ifc.inspect(tmp_path) == []
    assert welds.inspect(tmp_path) == []
