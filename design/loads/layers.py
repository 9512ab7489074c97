"""A roof's load, built up from its layers."""

from collections.abc import Mapping
from typing import Any, Self

from pydantic import Field, TypeAdapter, ValidationError, model_validator

from design.errors import RefusedError
from design.job import Number, Table, Text
from design.messages import message

_KPA_PER_KG_M2 = 9.80665e-3
_MOST_LAYERS = 30


class RoofLayer(Table):
    layer: Text = Field(max_length=80)
    layer_mm: Number | None = Field(None, gt=0, le=2000)
    layer_kg_m3: Number | None = Field(None, gt=0, le=12_000)
    layer_kpa: Number | None = Field(None, gt=0, le=20)
    # SP 20, table 7.1: the greatest, which is that of layers made on site.
    layer_factor: Number = Field(1.3, ge=1, le=1.5)

    @model_validator(mode="after")
    def _is_weighed_once(self) -> Self:
        by_density = self.layer_mm and self.layer_kg_m3
        if not (by_density or self.layer_kpa) or (self.layer_kpa and self.layer_kg_m3):
            raise RefusedError(message("fault.layer_weight"))
        return self

    @property
    def load_kpa(self) -> float:
        by_density = (self.layer_mm or 0) / 1000 * (self.layer_kg_m3 or 0) * _KPA_PER_KG_M2
        return self.layer_kpa or by_density


class LayeredRoof(Table):
    """A mixin of a job that has `roof_load_kpa` and `roof_load_factor`, which the layers fill."""

    roof_layers: tuple[RoofLayer, ...] = Field((), max_length=_MOST_LAYERS)

    @model_validator(mode="before")
    @classmethod
    def _sum_layers(cls, keys: Any) -> Any:
        if not isinstance(keys, Mapping) or not keys.get("roof_layers"):
            return keys
        try:
            layers = TypeAdapter(tuple[RoofLayer, ...]).validate_python(keys["roof_layers"])
        except ValidationError:
            return {"roof_load_kpa": 1, **keys}  # so that only the layers' own faults are told
        load = sum(layer.load_kpa for layer in layers)
        factor = sum(layer.load_kpa * layer.layer_factor for layer in layers) / load
        summed = {"roof_load_kpa": round(load, 6), "roof_load_factor": round(factor, 6)}
        for key, value in summed.items():
            if keys.get(key) not in (None, value):
                raise RefusedError(message("fault.layers_given", key=key))
        return {**keys, **summed}
