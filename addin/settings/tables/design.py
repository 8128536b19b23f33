"""The design basis, the deck's shape, the loads and the analysis."""

from typing import Annotated, Literal

from pydantic import Field, model_validator

from ....model.text import Refusal
from .base import Band, Haunch, Number, Offset, Positive, Range, Ratio, Stage, Strength, Table


class Grade(Table):
    like: str | None = None
    yield_N_mm2: tuple[Strength, Strength, Strength] | None = None
    shear_N_mm2: tuple[Strength, Strength, Strength] | None = None
    web_ratios: tuple[Ratio, Ratio, Ratio] | None = None
    unstiffened_web_ratio: Annotated[Ratio, Field(le=120)] | None = None
    unbraced_ratio: Annotated[Ratio, Field(le=50)] | None = None
    xi2: Annotated[Number, Field(ge=0.5, le=1)] | None = None

    @model_validator(mode="after")
    def _both_strengths(self) -> "Grade":
        if self.yield_N_mm2 and not self.shear_N_mm2:
            raise Refusal("yield_N_mm2 needs shear_N_mm2 beside it", "yield_N_mm2 には shear_N_mm2 も必要です")
        return self


class Design(Table):
    code: Literal["jshb-2017", "jshb-2012"] = "jshb-2017"
    live_load: Literal["A", "B"] | None = None
    composite: bool | None = None
    factors: dict[str, Positive] = {}
    grades: dict[str, Grade] = {}


class Materials(Table):
    steel: str | None = None
    concrete_N_mm2: Annotated[Number, Field(ge=12, le=100)] | None = None


class Kerb(Table):
    offset_m: Offset
    width_mm: Annotated[Number, Field(ge=50, le=10_000)]
    height_mm: Annotated[Number, Field(ge=10, le=3000)]


class Deck(Table):
    thickness_mm: Annotated[Number, Field(ge=100, le=600)] | None = None
    edges_m: Band | None = None
    haunch_mm: Haunch | None = None
    carriageway_m: Band | None = None
    footways_m: tuple[Band, ...] | None = None
    kerbs: tuple[Kerb, ...] | None = None


class AreaLoad(Range):
    stage: Stage
    kN_m2: Annotated[Number, Field(ge=-200, le=200)]
    poured: bool = False
    name: str | None = None


class LineLoad(Table):
    stage: Stage
    kN_m: Annotated[Number, Field(ge=-1000, le=1000)]
    offset_m: Offset
    poured: bool = False
    name: str | None = None


class Loads(Table):
    automatic_dead: bool = True
    pavement_mm: Annotated[Number, Field(ge=0, le=500)] | None = None
    footway_pavement_mm: Annotated[Number, Field(ge=0, le=500)] | None = None
    formwork_kN_m2: Annotated[Number, Field(ge=0, le=10)] | None = None
    steel_kN_m: Annotated[Number, Field(gt=0, le=100)] | None = None
    beyond_bearings: bool = True
    area: tuple[AreaLoad, ...] = ()
    line: tuple[LineLoad, ...] = ()


class Analysis(Table):
    method: Literal["grillage", "shell"] = "grillage"
    sway_frames_distribute: bool | None = None
    study: bool = False
