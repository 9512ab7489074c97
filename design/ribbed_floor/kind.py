"""The ribbed floor as a kind of job."""

from design.kinds import Kind
from design.ribbed_floor.design import design_floor
from design.ribbed_floor.job import FloorJob

_STARTER = """\
kind = "ribbed_floor"

width_m = 18
length_m = 30
grid_across_m = 6
grid_along_m = 6
storeys = 4
storey_height_m = 4.2

live_load_kpa = 6
finishes_kpa = 0.8

concrete = "C20/25"
rebar = "S500"
slab_rebar = "S500"
stirrup_rebar = "S240"
exposure = "XC1"
# structural_class = "S4"
# beam_reinforcement = "tied"

# main_beams = "across"
# slab_spans_per_bay = 3
# slab_thickness_mm = 100
# beam_width_mm = 200
# beam_depth_mm = 500
# main_beam_width_mm = 300
# main_beam_depth_mm = 700

[title_block]
designation = "0000"
site = ""
building = ""
organisation = ""
"""

KIND = Kind(FloorJob, design_floor, _STARTER)
