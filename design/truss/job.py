"""The keys of a truss job.

Rules that tie keys together are field validators, so that they are reported with every other
fault. `info.data` holds the earlier keys that passed.
"""

import math
import re
from typing import Annotated, Any, Literal, Self, get_args

from pydantic import (
    AfterValidator,
    BeforeValidator,
    Field,
    PrivateAttr,
    ValidationInfo,
    field_validator,
)

from design.catalog.tables import find_name, fold
from design.catalog.tubes import find_tube
from design.errors import RefusedError
from design.job import (
    ConcreteName,
    Count,
    FileName,
    Number,
    PlacedJob,
    SteelJob,
    SteelName,
    Text,
    choice,
)
from design.loads.layers import LayeredRoof
from design.loads.site import ROOF_KEYS, SNOW_SOURCES, Site
from design.messages import message
from design.steel.connections.seating import Seating
from design.truss import rows
from design.truss.pairs import find_pair
from design.truss.rows import OwnData, Role, RoleName, SupportName, ends_of

Outline = Literal["triangular", "trapezoidal", "parallel", "monopitch", "custom"]
Web = Literal["descending", "ascending", "warren", "warren_posts"]
Profile = Literal["angles", "hollow"]
Bearing = Literal["bottom", "top"]
LengthUnit = Literal["mm", "cm", "m"]
Shown = Literal["whole", "left_half", "right_half"]
ForceUnit = Literal["kN", "tf", "kgf", "N"]

FILE_KEYS = ("geometry_file", "nodes_file", "members_file", "forces_file", "loads_file")
GABLES = ("triangular", "trapezoidal")
LEAST_HEIGHT_M, LEAST_PANEL_M, STEEPEST_DEGREES = 0.3, 0.5, 60
LEAST_OVERHANG_M = 0.3


def _member_or_role(key: str) -> str:
    if len(ends := ends_of(key)) == 2 and max(map(len, ends)) <= 6 and "top" not in ends:
        return "-".join(ends).upper()
    return find_name(key, get_args(Role))


def _section(name: str, info: ValidationInfo) -> str:
    return (find_tube if info.data.get("profile") == "hollow" else find_pair)(name).name


MemberOrRole = Annotated[str, BeforeValidator(_member_or_role)]
_SectionName = Annotated[Text, AfterValidator(_section)]

_LengthUnit = Annotated[LengthUnit, choice(LengthUnit, {"мм": "mm", "см": "cm", "м": "m"})]
_FORCE_UNITS = {"кН": "kN", "тс": "tf", "т": "tf", "t": "tf", "Н": "N"}
_FORCE_UNITS |= dict.fromkeys(("кгс", "кг", "kg"), "kgf")
_ForceUnit = Annotated[ForceUnit, choice(ForceUnit, _FORCE_UNITS)]


class _TrussKeys(SteelJob, PlacedJob):
    profile: Annotated[Profile, choice(Profile)] = "angles"
    outline: Annotated[Outline, choice(Outline)]
    web: Annotated[Web, choice(Web)] | None = Field(None, validate_default=True)
    span_m: Number | None = Field(None, ge=6, le=42, validate_default=True)
    height_m: Number | None = Field(None, ge=LEAST_HEIGHT_M, le=15, validate_default=True)
    end_height_m: Number | None = Field(None, ge=0, le=15, validate_default=True)
    panels: Count | None = Field(None, ge=2, le=40, validate_default=True)
    bearing: Annotated[Bearing, choice(Bearing)] = "bottom"
    overhang_m: Number = Field(0.0, ge=0, le=2)
    spacing_m: Number = Field(ge=0.5, le=24)
    purlin_spacing_m: Number | None = Field(None, ge=0, le=12)
    trusses: Count = Field(1, ge=1, le=60)
    support_level_m: Number = Field(0.0, ge=-50, le=300)

    geometry_file: FileName | None = None
    geometry_layers: tuple[Text, ...] | None = Field(None, max_length=50)
    geometry_units: _LengthUnit | None = None
    geometry_scale: Number | None = Field(None, ge=0.01, le=5000)
    geometry_shows: Annotated[Shown, choice(Shown)] | None = None
    snap_mm: Number = Field(20.0, ge=0.1, le=100)
    nodes_file: FileName | None = None
    nodes_sheet: Text | None = None
    members_file: FileName | None = None
    members_sheet: Text | None = None
    nodes: rows.NodeRows = Field((), max_length=rows.MOST_NODES, validate_default=True)
    members: rows.MemberRows = Field((), max_length=rows.MOST_MEMBERS, validate_default=True)
    supports: dict[rows.NodeName, SupportName] = Field(default_factory=dict, max_length=20)
    roles: dict[Text, RoleName] = Field(default_factory=dict, max_length=rows.MOST_MEMBERS)

    forces_file: FileName | None = None
    forces_sheet: Text | None = None
    force_units: _ForceUnit | None = None
    ignore_moments: bool = False
    forces: tuple[rows.ForceRow, ...] = Field((), max_length=rows.MOST_FORCES)
    loads_file: FileName | None = None
    loads_sheet: Text | None = None
    loads: tuple[rows.LoadRow, ...] = Field((), max_length=rows.MOST_LOADS)
    load_cases: tuple[rows.LoadCase, ...] = Field((), max_length=40)
    combinations: tuple[rows.Combination, ...] = Field((), max_length=rows.MOST_COMBINATIONS)

    design_load_kpa: Number | None = Field(None, ge=0.01, le=100)
    roof_load_kpa: Number | None = Field(None, ge=0, le=50, validate_default=True)
    roof_load_factor: Number = Field(1.2, ge=1, le=1.5)
    wind_uplift_kpa: Number | None = Field(None, ge=0, le=10)
    top_bracing_m: Number | None = Field(None, ge=0.3, le=42)
    bottom_bracing_m: Number = Field(6.0, ge=0.3, le=42)
    restraint_lugs: bool = True
    deflection_ratio: Number | None = Field(None, ge=100, le=2000)
    camber_mm: Count | None = Field(None, ge=0, le=500)

    steel: SteelName
    chord_steel: SteelName | None = None
    gusset_steel: SteelName | None = None
    support_concrete: ConcreteName = "B15"
    purlin_width_mm: Number | None = Field(None, ge=40, le=300)
    transport_length_m: Number = Field(13.5, ge=4, le=50)
    transport_height_m: Number = Field(3.85, ge=1, le=20)
    unequal_angles: bool = False
    stock: tuple[_SectionName, ...] | None = Field(None, max_length=200)
    sections: dict[MemberOrRole, _SectionName] = Field(default_factory=dict, max_length=300)

    _read: OwnData | None = PrivateAttr(None)
    _seating: Seating = PrivateAttr(Seating())

    @property
    def seating(self) -> Seating:
        return self._seating

    def under_purlins(self, width: float, seating: Seating) -> Self:
        job = self.model_copy(update={"purlin_width_mm": width})
        job._seating = seating
        return job

    @property
    def own(self) -> OwnData:
        """The job's tables, with the rows of its files."""
        if self._read:
            return self._read
        if unread := [key for key in FILE_KEYS if getattr(self, key)]:
            raise RefusedError(message("fault.files_unread", keys=unread))
        return OwnData(self.nodes, self.members, self.loads, self.forces)

    def with_files(self, data: OwnData) -> Self:
        job = self.model_copy()
        job._read = data
        return job

    @property
    def has_roof_load(self) -> bool:
        return self.design_load_kpa is not None or self.roof_load_kpa is not None

    @field_validator("web", "span_m", "height_m", "end_height_m", "panels")
    @classmethod
    def _only_if_generated(cls, value: object, info: ValidationInfo) -> object:
        outline, key = info.data.get("outline"), info.field_name
        if outline == "custom" and value is not None:
            raise RefusedError(message("fault.excludes", other='outline = "custom"'))
        if outline != "custom" and value is None and key == "span_m":
            raise RefusedError(message("fault.missing", help=message(f"key.{key}")))
        return value

    @field_validator(
        "geometry_file", "nodes_file", "members_file", "nodes", "members", "supports", "roles"
    )
    @classmethod
    def _only_if_custom(cls, value: object, info: ValidationInfo) -> object:
        if value and info.data.get("outline", "custom") != "custom":
            raise RefusedError(message("fault.needs", other='outline = "custom"'))
        return value

    @field_validator("geometry_layers", mode="before")
    @classmethod
    def _one_layer(cls, layers: object) -> object:
        return [layers] if isinstance(layers, str) else layers

    @field_validator("geometry_scale", mode="before")
    @classmethod
    def _as_on_a_sheet(cls, scale: object) -> object:
        """100 for "1:100"."""
        return re.sub(r"^\s*[МмMm]?\s*1\s*:", "", scale) if isinstance(scale, str) else scale

    @field_validator("geometry_layers", "geometry_scale", "geometry_shows")
    @classmethod
    def _only_with_drawing(cls, layers: object, info: ValidationInfo) -> object:
        if layers and not info.data.get("geometry_file", True):
            raise RefusedError(message("fault.needs", other="geometry_file"))
        return layers

    @field_validator("nodes_file", "members_file", "nodes", "members", "forces")
    @classmethod
    def _one_source(cls, value: object, info: ValidationInfo) -> object:
        key = str(info.field_name)
        others = [f"{key}_file"] if "_" not in key else []
        others += ["geometry_file"] if key != "forces" else []
        given = [other for other in others if info.data.get(other)]
        if value and given:
            raise RefusedError(message("fault.excludes", other=given[0]))
        is_needed = key in ("nodes", "members") and info.data.get("outline") == "custom"
        if is_needed and not value and not given and set(others) <= info.data.keys():
            raise RefusedError(message("fault.no_geometry", key=key))
        return value

    @field_validator("load_cases", "combinations")
    @classmethod
    def _named_once(cls, table: tuple[Any, ...], info: ValidationInfo) -> tuple[Any, ...]:
        names = [fold(row.name) for row in table]
        for row, name in zip(table, names, strict=True):
            if names.count(name) > 1:
                raise RefusedError(message("fault.repeated_name", name=row.name))
        if table and info.field_name == "load_cases" and (other := _forces_key(info)):
            raise RefusedError(message("fault.excludes", other=other))
        return table

    @field_validator("end_height_m")
    @classmethod
    def _suits_outline(cls, end: float | None, info: ValidationInfo) -> float | None:
        outline, height, span = (info.data.get(key) for key in ("outline", "height_m", "span_m"))
        if outline == "trapezoidal" and end is None:
            raise RefusedError(message("fault.missing", help=message("key.end_height_m")))
        if outline == "triangular" and end:
            raise RefusedError(message("fault.end_height_fixed", outline=outline, nearest=0))
        if end is not None and end < LEAST_HEIGHT_M and (end or outline == "trapezoidal"):
            raise RefusedError(message("fault.too_small", value=end, limit=LEAST_HEIGHT_M))
        if height is None or outline is None:
            return end
        if outline == "parallel":
            if end not in (None, height):
                raise RefusedError(
                    message("fault.end_height_fixed", outline=outline, nearest=height)
                )
            return end
        if end is not None and end >= height:
            raise RefusedError(message("fault.end_height_above", value=end, limit=height))
        run = (span or math.inf) / (2 if outline in GABLES else 1)
        if (degrees := math.degrees(math.atan2(height - (end or 0), run))) > STEEPEST_DEGREES:
            raise RefusedError(message("fault.too_steep", value=degrees, limit=STEEPEST_DEGREES))
        return end

    @field_validator("panels")
    @classmethod
    def _divide_span(cls, panels: int | None, info: ValidationInfo) -> int | None:
        if panels is None:
            return None
        if info.data.get("outline") in GABLES and panels % 2:
            raise RefusedError(message("fault.odd_panels", nearest=[panels - 1, panels + 1]))
        span = info.data.get("span_m")
        if span and span / panels < LEAST_PANEL_M:
            most = int(span / LEAST_PANEL_M / 2) * 2
            raise RefusedError(message("fault.short_panels", limit=LEAST_PANEL_M, nearest=most))
        return panels

    @field_validator("bearing")
    @classmethod
    def _leaves_a_bottom_chord(cls, bearing: str, info: ValidationInfo) -> str:
        data = info.data
        is_hung = bearing == "top" and data.get("outline") != "triangular"
        if is_hung and data.get("panels") == 2 and data.get("web") not in ("warren", None):
            raise RefusedError(message("fault.needs", other='web = "warren"'))
        return bearing

    @field_validator("overhang_m")
    @classmethod
    def _holds_a_purlin(cls, overhang: float) -> float:
        if 0 < overhang < LEAST_OVERHANG_M:
            raise RefusedError(message("fault.too_small", value=overhang, limit=LEAST_OVERHANG_M))
        return overhang

    @field_validator("purlin_spacing_m")
    @classmethod
    def _purlins_or_deck(cls, spacing: float | None) -> float | None:
        if spacing and spacing < LEAST_PANEL_M:
            raise RefusedError(message("fault.too_small", value=spacing, limit=LEAST_PANEL_M))
        return spacing

    @field_validator("stock")
    @classmethod
    def _not_empty(cls, stock: tuple[str, ...] | None) -> tuple[str, ...] | None:
        if stock == ():
            raise RefusedError(message("fault.not_list", value="[]"))
        return stock


class TrussJob(LayeredRoof, Site, _TrussKeys):
    """The site's keys come last, so that their rules see the truss's."""

    @property
    def has_height(self) -> bool:
        return bool(self.building_height_m) or self.support_level_m > 0

    def inputs(self) -> dict[str, Any]:
        """The report shows the tables in their own way."""
        unused = {"nodes", "members", "forces", "loads", "load_cases", "combinations"}
        unused |= {"roof_load_factor"} if self.roof_load_kpa is None else set()
        unused |= set() if self.ignore_moments else {"ignore_moments"}
        unused |= {"snap_mm"} if self.outline != "custom" else set()
        unused |= {"bearing"} if self.outline == "custom" else set()
        unused |= set() if self.overhang_m else {"overhang_m"}
        unused |= set() if self.unequal_angles else {"unequal_angles"}
        unused |= set() if self.basic_wind_kpa else {"terrain"}
        return {key: value for key, value in super().inputs().items() if key not in unused}

    @field_validator("wind_uplift_kpa", "wind_kpa", "wind_region")
    @classmethod
    def _against_known_weight(cls, wind: object, info: ValidationInfo) -> object:
        if wind and (other := _forces_key(info)):
            raise RefusedError(message("fault.excludes", other=other))
        if wind and info.data.get("roof_load_kpa", 0) is None:
            raise RefusedError(message("fault.needs", other="roof_load_kpa"))
        return wind

    @field_validator("roof_load_kpa", "roof_load_factor", *ROOF_KEYS)
    @classmethod
    def _one_way_of_loading(cls, value: object, info: ValidationInfo) -> object:
        key, data = info.field_name, info.data
        if "design_load_kpa" not in data:
            return value
        if data["design_load_kpa"] is not None:
            if value is not None:
                raise RefusedError(message("fault.excludes", other="design_load_kpa"))
        elif key == "roof_load_kpa" and value is None:
            others = ("forces_file", "forces", "loads_file", "loads", "load_cases")
            if not any(data.get(other, True) for other in others):
                raise RefusedError(message("fault.no_load"))
        elif key in ROOF_KEYS and value and data.get("roof_load_kpa", 0) is None:
            raise RefusedError(message("fault.needs", other="roof_load_kpa"))
        elif key == "snow_region" and data.get("roof_load_kpa") is not None:
            stated = [value, *(data.get(other, 0) for other in SNOW_SOURCES if other != key)]
            if all(source is None for source in stated):
                raise RefusedError(message("fault.no_snow"))
        return value


def _forces_key(info: ValidationInfo) -> str | None:
    return next((key for key in ("forces_file", "forces") if info.data.get(key)), None)
