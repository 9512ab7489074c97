from dataclasses import replace

import pytest

import kmdraft
from design.catalog.profiles import find_profile
from design.catalog.sections import find_any_angle
from design.messages import Translator
from design.model.records import Assembly, Grid, Model, Part
from design.model.shapes import Bar, Cope, Hole
from design.model.space import Frame, X, Y
from plugin.documents import documents
from plugin.output_folder import publish
from tests.jobs import SMALL, keys_of
from tests.model.worked import worked_shapes

FORMATS = {"ifc", "cut", "nc1", "cutlist", "ifc-rv", "ifc2x3"}


def rolled_bars():
    """One of each family, 1 m long, with holes and copes that no turn or mirror repeats."""
    beam, sloped = find_profile("30Б1", "GOST 26020 Б"), find_profile("I20", "GOST 8239")
    channel, tube = find_profile("20П", "GOST 8240 П"), find_profile("160x120x5", "GOST 30245")
    copes = Cope(0, 80, 1, 40), Cope(880, 1000, -1, 50)

    def in_flange(section, x, side, z):
        y = side * (section.height - section.flange) / 2
        return Hole((x, y, z), Y, 15, section.flange)

    return [
        Bar(
            find_any_angle("L100x63x8"),
            1000,
            (Hole((55, 4, 40), Y, 19, 8), Hole((4, 35, 700), X, 15, 8)),
        ),
        Bar(
            beam,
            1000,
            (
                Hole((0, 60, 45), X, 23, beam.web),
                in_flange(beam, 40, 1, 300),
                in_flange(beam, -45, -1, 600),
            ),
            copes,
        ),
        Bar(sloped, 1000, (Hole((0, 20, 45), X, 23, sloped.web),), copes[:1]),
        Bar(
            channel,
            1000,
            (Hole((channel.web / 2, -30, 45), X, 19, channel.web), in_flange(channel, 45, 1, 300)),
            copes[1:],
        ),
        Bar(
            tube,
            1000,
            (
                Hole((57.5, 20, 100), X, 19, 5),
                Hole((0, -20, 300), X, 19, 120),
                in_flange(tube, 20, -1, 500),
            ),
        ),
        *(Bar(section, 500) for section in (beam, sloped, channel, tube)),
    ]


def rack_of(shapes, folder):
    """Write a model that is a rack of loose parts."""
    parts = [
        Part(f"p{n}", "post", "member", s, Frame((500 * n, 0, 0), X, Y), "С255", position=str(n))
        for n, s in enumerate(shapes, 1)
    ]
    rack = Assembly("rack", "Ф", "truss", tuple(parts), (), "Ф1")
    model = Model((rack,), (), (), Grid((("1", 0.0),), (("А", 0.0),)), 0.0)
    result = replace(kmdraft.check(SMALL), model=model)
    publish(folder, documents(result, FORMATS, Translator("en")).files, force=False)
    return folder


@pytest.fixture(scope="session")
def rolled(tmp_path_factory):
    return rack_of(rolled_bars(), tmp_path_factory.mktemp("rolled"))


@pytest.fixture(scope="session")
def worked(tmp_path_factory):
    return rack_of(worked_shapes().values(), tmp_path_factory.mktemp("worked"))


@pytest.fixture(scope="session")
def truss(tmp_path_factory):
    """The folder of seven spliced trusses, placed on a map."""
    placement = {"map_crs": "EPSG:28407", "map_eastings_m": 7_400_000, "rotation_deg": 30}
    folder = tmp_path_factory.mktemp("truss")
    kmdraft.build(keys_of("truss-24m", placement=placement), folder, only=FORMATS, lang="en")
    return folder
