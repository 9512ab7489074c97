"""Warnings about a finished truss, and what its calculation leaves out."""

from itertools import pairwise

from design.calculation import Calculation
from design.messages import Message, message
from design.steel.cautions import warn_of_electrode, warn_of_stock, warn_of_transport
from design.truss.cuts import code_asks_camber
from design.truss.places import eaves, point_of
from design.truss.sizing import MOST_SIZES
from design.truss.structure import Truss

_CLASS_3_FACTOR, _CLASS_3_SPAN, _CLASS_3_HEIGHT_M = 1.1, 30_000, 18  # SP 16 clause 15.2.7


def add_warnings(calculation: Calculation, truss: Truss) -> None:
    job, layout = truss.job, truss.layout
    warn_of_materials(calculation, truss)
    pairs = truss.sections.values() if job.profile == "angles" else ()
    sizes = {pair.rolled.name: pair.legs for pair in pairs}
    if len(sizes) > MOST_SIZES or len(set(sizes.values())) < len(sizes):
        calculation.warn("warn.sizes", sizes=sorted(sizes))
    graded = {(pair.rolled.name, pair.grade) for pair in pairs}
    if twice := sorted(name for name, grade in graded if grade and (name, "") in graded):
        calculation.warn("warn.two_steels", sizes=twice)
    for role in job.sections:
        if "-" not in role and all(member.role != role for member in layout.members):
            calculation.warn("warn.unused_role", role=role)
    for key, spacing, chord in (
        ("top_bracing_m", job.top_bracing_m, layout.top),
        ("bottom_bracing_m", job.bottom_bracing_m, layout.bottom),
    ):
        panel = max((layout.nodes[b] - layout.nodes[a]).real for a, b in pairwise(chord)) / 1000
        if spacing and panel > spacing + 0.001:
            calculation.warn("warn.bracing", key=key, value=spacing, panel=round(panel, 3))
    if not truss.camber and (job.camber_mm or code_asks_camber(layout.span, layout.slope)):
        calculation.warn("warn.camber_not_made" if job.camber_mm else "warn.no_camber")
    if layout.unheld_nodes:
        calculation.warn(
            "warn.unheld_nodes", nodes=layout.unheld_nodes, force=truss.restraints["web"] / 1000
        )
    warn_of_supports(calculation, truss)
    if truss.detail:
        for tip, node in zip(eaves(job, layout), (layout.top[0], layout.top[-1]), strict=False):
            fall = (layout.nodes[node] - point_of(layout, tip)).imag
            support = truss.detail.supports.get(node)
            if support and fall + truss.chord_angle("top_chord").width > support.drop:
                calculation.warn("warn.low_eaves", node=node)
        model = truss.detail.model
        warn_of_transport(calculation, model, job.transport_length_m, job.transport_height_m)
        warn_of_stock(calculation, job, model)
    is_hung = any(node not in layout.bottom for node in layout.supports)
    is_large = layout.span > _CLASS_3_SPAN or job.support_level_m > _CLASS_3_HEIGHT_M
    if job.profile == "hollow" and is_hung and is_large and job.gamma_n >= _CLASS_3_FACTOR:
        calculation.warn("warn.tube_class")


def warn_of_materials(calculation: Calculation, truss: Truss) -> None:
    warn_of_electrode(calculation, truss.basis.site, truss.basis.gusset.steel)


def warn_of_supports(calculation: Calculation, truss: Truss) -> None:
    layout = truss.layout
    for node in layout.supports:
        if uplift := truss.statics.uplift(node):
            calculation.warn("warn.uplift", node=node, value=max(uplift / 1000, 0.1))
        if thrust := truss.statics.thrust(node):
            calculation.warn("warn.thrust", node=node, value=max(thrust / 1000, 0.1))
        below = (layout.nodes[member.other(node)].imag for member in layout.members_at[node])
        if min(below) < layout.nodes[node].imag - 100:
            calculation.warn("warn.narrow_support", node=node)


def not_checked(truss: Truss) -> tuple[Message, ...]:
    job, layout = truss.job, truss.layout
    topics = ["wind", "drifts", "purlins", "supports", "erection", "fatigue"]
    if job.basic_wind_kpa or job.wind_uplift_kpa:
        topics[0] = "wall_wind" if job.basic_wind_kpa else "side_wind"
    has_drifts = job.roof_load_kpa is not None
    if has_drifts:
        topics[1] = "lanterns_and_equipment"
    if job.own.loads or any(case.ceiling_kpa for case in job.load_cases):
        topics[1:2] = ["lanterns" if has_drifts else "snow_drifts", "hangers"]
    if job.purlin_spacing_m == 0:
        topics[topics.index("purlins")] = "deck"
    if job.own.forces:
        topics[:2] = ["imported_bent" if truss.statics.is_bent else "imported"]
    elif job.design_load_kpa is not None:
        topics.insert(0, "partial_load")
    elif job.ground_snow_kpa and len(set(layout.kinks) & set(layout.top)) > 1:
        topics.insert(0, "vault_snow")
    if job.profile == "hollow":
        topics.append("tube_formulas")
    return tuple(message(f"warn.unchecked_{topic}") for topic in topics)
