"""The connections that trusses and frames declare, and the nodes drawn of them."""

import pytest

from design.messages import Translator
from design.model.builder import ModelBuilder
from design.model.space import Frame, X, Y, Z
from design.plane import rectangle
from drawing.annotation.welds import WeldNotation
from drawing.detailer.node_offsets import said_once
from drawing.detailer.node_views import NodeViews
from drawing.detailer.nodes import distinct_nodes
from drawing.detailer.offsets import Offset
from tests.jobs import checked

SAY = Translator("en")
FRAME = "light-steel/frame-30m-butler"


def views_of(model):
    notation = WeldNotation(SAY, "leaders", "manual")
    return [NodeViews(model, node, SAY, notation) for node in distinct_nodes(model)]


def callouts(views):
    notes = (view.annotations[views.joint] for view in (views.main, *views.sections))
    return [callout.label for note in notes for callout in note.callouts]


def test_a_frames_halves_share_their_nodes_from_the_ground_up():
    nodes = distinct_nodes(checked(FRAME).model)
    assert [(node.name, node.connection.role, len(node.connections)) for node in nodes] == [
        ("1", "column_base", 2),
        ("2", "frame_knee", 2),
        ("3", "frame_splice", 2),
        ("4", "frame_ridge", 1),
    ]


@pytest.mark.parametrize("name", [FRAME, "truss-24m"])
def test_every_bolt_belongs_to_a_connection(name):
    model = checked(name).model
    held = {fastener.key for found in model.fasteners.values() for fastener in found}
    assert {bolt.key for bolt in model.bolts} <= held


def test_a_trusss_supports_carry_its_load_by_the_lever_rule_and_a_splice_its_chords_force():
    result = checked("truss-24m")
    truss = result.to_dict()["truss"]
    shares = {name: 1 - x / 24 for name, (x, _) in truss["nodes"].items()}
    left = max(
        -sum(fy * shares[node] for node, (_, fy) in loads.items())
        for loads in truss["loads_kn"].values()
    )
    forces = {joint.name: joint.forces for joint in result.model.connections}
    assert forces["1"].compression / 1000 == pytest.approx(left, rel=1e-3)
    tie = next(member for member in truss["members"] if member["id"] == "2-3")
    assert forces["3"].tension / 1000 == pytest.approx(max(tie["forces_kn"].values()))


def test_a_bolt_is_labelled_with_its_own_holes_though_its_gusset_has_others():
    labels = [
        label for views in views_of(checked("beam-grid-16x6").model) for label in callouts(views)
    ]
    holes = {(x.above[:8], x.below.split("Ø")[1]) for x in labels if x.above.startswith("Bolt")}
    assert {("Bolt M20", "23"), ("Bolt M24", "27")} <= holes
    assert all(size == str(int(bolt[-2:]) + 3) for bolt, size in holes)


def test_a_step_that_a_longer_chain_gives_is_not_given_again():
    def chain(*places):
        return Offset(X, tuple(((x, 0, 0),) for x in places))

    found = said_once([chain(-50, 0, 100, 250), chain(-20, 0, 100, 200, 220), chain(0, 100)])
    assert [[points[0][0] for points in offset.stations] for offset in found] == [
        [-20, 0, 100, 200, 220],
        [-50, 0],
        [100, 250],
    ]


@pytest.mark.parametrize(
    ("name", "part"), [(FRAME, "left/rafter/web"), ("truss-24m", "node-7/gusset")]
)
def test_a_building_takes_the_model_and_adds_a_cleat_to_one_copy(name, part):
    model, builder = checked(name).model, ModelBuilder()
    for number in range(3):
        builder.merge(model, f"axis-{number}", Frame((0, 6000 * number, 0), X, Y))
    assembly = builder.owner(f"axis-0/{part}")
    place = Frame(builder.parts[f"axis-0/{part}"].centre, Y, Z)
    builder.plate(assembly, "cleat", "gusset", place, rectangle(10, 0, 130, 100), 8, "С255")
    whole = builder.finish(model.grid, model.level)
    first, second, third = (whole.owners[f"axis-{number}/{part}"].mark for number in range(3))
    assert first != second == third
    assert len(whole.connections) == 3 * len(model.connections)
