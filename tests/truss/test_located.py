"""Every part can be cut and located from the dimensions on the sheets."""

import shutil

import ezdxf
import pytest

from tests.jobs import checked
from tests.truss import located


def test_the_sheets_locate_every_part(sample, built):
    assert list(located.findings(built(sample), checked(sample))) == []


@pytest.mark.parametrize(
    ("sheet", "figure", "words"),
    [
        ("km-nodes", "455", "node 7 does not locate node-7/gusset"),
        ("kmd-plates", "705", "cannot be marked out"),
        ("kmd-mark", None, "is not located"),
    ],
)
def test_a_lost_or_wrong_dimension_is_noticed(built, tmp_path, sheet, figure, words):
    """The gusset of node 7 runs 455 and 250 from its centre."""
    folder = shutil.copytree(built("truss-24m"), tmp_path / "set")
    for path in (folder / "sheets").glob(f"*{sheet}.dxf"):
        document = ezdxf.readfile(path)
        for dimension in document.modelspace().query("DIMENSION"):
            (text,) = dimension.get_geometry_block().query("TEXT")
            if figure is None:
                dimension.destroy()
            elif text.dxf.text in (figure, "250"):
                text.dxf.text = str(int(text.dxf.text) + 5)
        document.save()
    assert any(words in finding for finding in located.findings(folder, checked("truss-24m")))
