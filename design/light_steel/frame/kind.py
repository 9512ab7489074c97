"""A tapered frame as a kind of job."""

from collections.abc import Callable

from design.calculation import Calculation, Trace
from design.errors import RefusedError, refuse
from design.frozen import frozen
from design.kinds import Kind
from design.light_steel.basis import CLAUSES
from design.light_steel.frame import level_model, members
from design.light_steel.frame.assemble import frame_model
from design.light_steel.frame.basis import Basis, basis_of
from design.light_steel.frame.cleats import Cleats, design_cleats
from design.light_steel.frame.job import PLATES, FrameJob, refuse_conflicts
from design.light_steel.frame.joints import Joints, design_joints
from design.light_steel.frame.layout import SHORTEST_SEGMENT, Layout
from design.light_steel.frame.loads import loading
from design.light_steel.frame.restraints import Restraints, restraint_forces
from design.light_steel.frame.roles import ROLES
from design.light_steel.frame.sizing import LEAST_DEPTH, lightest
from design.light_steel.frame.statics import Statics, analyse
from design.light_steel.frame.stiffeners import Stiffeners, design_stiffeners
from design.messages import Message, message
from design.model import takeoff
from design.model.records import Model
from design.result import Result
from design.steel.cautions import warn_of_electrode, warn_of_stock, warn_of_transport
from design.steel.clauses import clauses
from design.steel.welded import Plates


@frozen
class SteelFrame:
    layout: Layout
    statics: Statics
    column: members.Member
    rafter: members.Member
    joints: Joints
    stiffeners: dict[str, Stiffeners]  # by member
    restraints: Restraints

    def model(self, cleats: Cleats | None = None) -> Model:
        """A building welds on its own gussets and cleats."""
        return frame_model(self.column, self.rafter, self.joints, self.stiffeners, cleats)


def _layout(job: FrameJob, basis: Basis) -> tuple[Layout, bool]:
    """With whether any size was chosen."""
    plates = [getattr(job, key) for key in PLATES]
    for key, thickness in zip(PLATES[1:], plates[1:], strict=True):
        try:
            basis.steel(thickness or 8)
        except RefusedError as error:
            refuse(key, error.cause.key, **error.cause.fields)
    depths = {place: getattr(job, f"{place}_depth_mm") for place in job.places}
    least = {place: depth or LEAST_DEPTH for place, depth in depths.items()}
    if not Layout(job, Plates(0, 0, 0), least).has_room:
        is_low = job.height - least["rafter_knee"] < SHORTEST_SEGMENT
        key = "rafter_knee_depth_mm" if is_low else "column_top_depth_mm"
        key = "waist_from_knee_m" if job.waist_from_knee_m and not is_low else key
        refuse(key, "fault.frame_no_room", limit=SHORTEST_SEGMENT)
    if all(plates) and all(depths.values()):
        return Layout(job, Plates(*plates), depths), False
    return lightest(job, basis), True


def check_frame(
    chapter: Callable[[str], Trace], basis: Basis, layout: Layout, statics: Statics
) -> SteelFrame:
    column, rafter = (members.Member(name, basis, layout, statics) for name in ("column", "rafter"))
    members.check_stiffness(chapter("frame"), column)
    members.check_taper(chapter("frame"), layout)
    stiffeners = {}
    for member in (column, rafter):
        members.check_plates(chapter(member.name), member)
        members.record_sections(chapter(member.name), member)
        if needed := design_stiffeners(chapter(member.name), member):
            stiffeners[member.name] = needed
    joints = design_joints(chapter, basis, layout, statics)
    restraints = restraint_forces(chapter("restraints"), column, rafter)
    return SteelFrame(layout, statics, column, rafter, joints, stiffeners, restraints)


def _steel_frame(job: FrameJob) -> Result:
    basis = basis_of(job)
    layout, is_chosen = _layout(job, basis)
    calculation = Calculation(clauses(basis.edition), job.kind)

    def chapter(name: str) -> Trace:
        return calculation.chapter(name, message(f"say.frame_chapter_{name}"))

    loads = loading(chapter("loads"), layout)
    level = level_model.solve(chapter("level"), job, loads.uniform, layout.depths, layout.plates)
    statics = analyse(chapter("frame"), layout, loads)
    frame = check_frame(chapter, basis, layout, statics)
    values = {**_values(frame), **level.values}
    design_cleats(trial := Trace(), frame.rafter, frame.restraints)
    cleats = None
    if trial.ok:
        cleats = design_cleats(chapter("restraints"), frame.rafter, frame.restraints)
    else:
        calculation.warn("warn.no_cleats")
    model = frame.model(cleats) if calculation.ok else None
    if model:
        values["frame_mass_kg"] = mass = takeoff.total_mass(model)
        values["total_mass_kg"] = mass * job.frames
        _advise(calculation, job, basis, model)
    elif is_chosen:
        calculation.warn("warn.frame_none_passes")
    reactions = (statics.reactions / 1e3).round(3).tolist()
    extras = {"reactions_kn": [[[force.real, force.imag] for force in pair] for pair in reactions]}
    return Result(job, calculation, values, model, _not_checked(job), frame, extras)


def _values(frame: SteelFrame) -> dict[str, float]:
    layout, statics = frame.layout, frame.statics
    return {
        **layout.sizes,
        "load_kn_m": statics.loading.uniform,
        "design_knee_moment_knm": statics.greatest_moment(layout.mesh.stations["panel"]) / 1e6,
        "design_span_moment_knm": float(statics.moments[:, frame.rafter.elements].max()) / 1e6,
        "design_thrust_kn": statics.thrust / 1e3,
        "reaction_kn": float(statics.reactions.imag.max()) / 1e3,
        "uplift_kn": max(0.0, float(-statics.reactions.imag.min())) / 1e3,
        "base_moment_knm": statics.thrust * frame.joints.base.key_arm / 1e6,
        "brace_force_kn": frame.restraints.brace / 1e3,
        "purlin_restraint_kn": frame.restraints.purlin / 1e3,
        "critical_factor": statics.critical_factor,
        "deflection_mm": statics.deflection,
        **({"sway_mm": statics.sway} if layout.job.basic_wind_kpa else {}),
    }


def _advise(calculation: Calculation, job: FrameJob, basis: Basis, model: Model) -> None:
    warn_of_transport(calculation, model, job.transport_length_m)
    warn_of_stock(calculation, job, model)
    warn_of_electrode(calculation, basis.shop, basis.steel(8))


def _not_checked(job: FrameJob) -> tuple[Message, ...]:
    keys = ["warn.frame_unchecked_wind" if job.basic_wind_kpa else "warn.frame_unchecked_any_wind"]
    keys += ["warn.frame_unchecked_partial"] if job.load_kn_m else []
    keys += ["warn.frame_unchecked_loads", "warn.frame_unchecked_parts"]
    return tuple(map(message, keys))


def design_frame(job: FrameJob) -> Result:
    refuse_conflicts(job)
    if job.steel:
        return _steel_frame(job)
    calculation = Calculation(CLAUSES, job.kind)
    level = level_model.as_given(
        calculation.chapter("level", message("say.frame_chapter_level")), job
    )
    unchecked = (message("warn.frame_unchecked_all"),)
    return Result(job, calculation, level.values, None, unchecked, level)


_STARTER = """\
kind = "tapered_frame"
# code = "SP 16.13330.2017"

span_m = 18
height_m = 6
roof_slope = 0.1
spacing_m = 6
frames = 7
# waist_from_knee_m = 3

roof_load_kpa = 0.5
snow_region = "III"
wind_region = "II"
# terrain = "B"
# purlin_spacing_m = 1.5
# bracing_m = 3

steel = "С255"
# flange_width_mm = 220
# flange_thickness_mm = 12
# web_thickness_mm = 6
# column_base_depth_mm = 260
# column_top_depth_mm = 760
# rafter_knee_depth_mm = 760
# rafter_mid_depth_mm = 460
# support_concrete = "B15"

[title_block]
designation = "0000"
site = ""
building = ""
organisation = ""
"""

KIND = Kind(FrameJob, design_frame, _STARTER, ROLES)
