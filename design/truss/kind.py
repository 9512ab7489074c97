"""The truss as a kind of job."""

from design.kinds import Kind
from design.truss.design import design_truss
from design.truss.job import TrussJob
from design.truss.roles import ROLES

_STARTER = """\
kind = "truss"
# code = "SP 16.13330.2017"

outline = "trapezoidal"
web = "warren_posts"
span_m = 18
height_m = 2.7
end_height_m = 1.8
panels = 6
spacing_m = 6
trusses = 5
support_level_m = 7.2

roof_load_kpa = 0.8
# roof_load_factor = 1.2
snow_region = "III"
# town = "Пермь"
# parapet_m = 0.9
wind_region = "II"
# terrain = "B"
# top_bracing_m = 3
bottom_bracing_m = 6

steel = "С255"
# welding = "manual"
# support_concrete = "B15"
# transport_length_m = 13.5
# weld_notation = "leaders"
# unequal_angles = true
# stock = ["L50x5", "L63x5", "L75x6", "L90x7", "L100x8", "L125x9"]

[sections]
# top_chord = "L125x9"

[title_block]
designation = "0000"
site = ""
building = ""
organisation = ""
"""

KIND = Kind(TrussJob, design_truss, _STARTER, ROLES)
