"""SP 294.1325800.2017: nodes of trusses of rectangular hollow sections.

Its formulas were checked only through a translation, so no clause number is cited. The tests
compare them with EN 1993-1-8.
"""

from design.messages import message

CLAUSES = {"tube_node": message("code.sp294_nodes")}
