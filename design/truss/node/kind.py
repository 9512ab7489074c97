"""A truss's node as a kind of job."""

from design.kinds import Kind
from design.truss.node.design import design_node
from design.truss.node.job import NodeJob
from design.truss.roles import ROLES

_STARTER = """\
kind = "truss_node"
# code = "SP 16.13330.2017"
name = "2"
# is_support = false
# load_kn = 0

steel = "С255"
# gusset_thickness_mm = 8
# welding = "manual"

[[members]]
direction_deg = 180
section = "L90x6"
force_kn = 220

[[members]]
direction_deg = 0
section = "L90x6"
force_kn = 390

[[members]]
direction_deg = 135
section = "L63x5"
force_kn = 150
length_m = 3.5

[[members]]
direction_deg = 90
section = "L63x5"
force_kn = -42.4
length_m = 2.5

[[members]]
direction_deg = 45
section = "L80x6"
force_kn = -90
length_m = 3.5

[title_block]
designation = "0000"
"""

KIND = Kind(NodeJob, design_node, _STARTER, ROLES)
