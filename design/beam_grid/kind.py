"""The beam grid as a kind of job."""

from design.beam_grid.design import design_beam_grid
from design.beam_grid.job import BeamGridJob
from design.kinds import Kind

_STARTER = """\
kind = "beam_grid"
# code = "SP 16.13330.2017"

bay_length_m = 14
bay_width_m = 6
bays_along = 2
bays_across = 2
deck_level_m = 7
construction_depth_m = 1.8
# base_level_m = -0.15

live_load_kpa = 20
# horizontal_load_kn = 35
deck_deflection_ratio = 150

beam_steel = "С255"
girder_steel = "С345"
column_steel = "С255"
column = "solid"
concrete = "B15"
# beam_series = "GOST R 57837 Б"
# column_series = "GOST R 57837 К"

# grid = "normal"
# beam_joint = "stacked"
# deck_thickness_mm = 10
# girder_web_height_mm = 1250

[title_block]
designation = "0000"
site = ""
building = ""
organisation = ""
"""

KIND = Kind(BeamGridJob, design_beam_grid, _STARTER)
