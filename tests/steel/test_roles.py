"""Every part of every steel kind is checked, or is stated to be constructive."""

import tomllib
from dataclasses import replace

import pytest

import kmdraft
from design.job import SteelJob
from design.kinds import KINDS, find_kind
from tests.beam_grid.jobs import JOINTS, designed
from tests.jobs import checked

STEEL_KINDS = [kind for kind in KINDS if issubclass(find_kind(kind)[1].schema, SteelJob)]


def stated(messages, key):
    return [role.key for said in messages if said.key == key for role in said.fields["roles"]]


def assert_answered(result):
    assert result.model
    assert stated(result.not_checked, "say.unchecked_parts") == []


@pytest.mark.parametrize("kind", STEEL_KINDS)
def test_the_starter_of_every_steel_kind(kind):
    assert_answered(kmdraft.check(tomllib.loads(find_kind(kind)[1].starter) | {"kind": kind}))


@pytest.mark.parametrize("name", ["truss-24m", "truss-canopy", "light-steel/frame-30m-butler"])
def test_samples(name):
    assert_answered(checked(name))


@pytest.mark.parametrize("joint", JOINTS)
def test_platforms_with_each_joint_and_column(joint):
    assert_answered(designed(**JOINTS[joint]))


def test_a_washer_is_constructive_only_while_no_anchor_pulls():
    pressed, lifted = (checked(name).not_checked for name in ("truss-24m", "truss-canopy"))
    assert sorted(stated(pressed, "say.constructive_parts")) == ["role.spacer", "role.washer"]
    assert stated(lifted, "say.constructive_parts") == ["role.spacer"]


def test_a_new_role_or_a_lost_check_is_named():
    result, roles = checked("truss-24m"), find_kind("truss")[1].roles
    first, *others = result.model.assemblies
    first = replace(first, parts=(*first.parts, replace(first.parts[0], key="new", role="cap")))
    found = roles.statements(replace(result.model, assemblies=(first, *others)), result.checks)
    assert stated(found, "say.unchecked_parts") == ["role.cap"]
    fewer = [check for check in result.checks if check.name != "base_plate_bending"]
    found = roles.statements(result.model, fewer)
    assert stated(found, "say.unchecked_parts") == ["role.base_plate"]
