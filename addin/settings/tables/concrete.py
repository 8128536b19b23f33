"""Concrete girders: their steel, their prestress, the relief of torsion, and trains."""

from itertools import pairwise
from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from ....model.text import Refusal
from .base import Number, Offset, Station, Table

Diameter = Literal[10, 13, 16, 19, 22, 25, 29, 32]
Count = Annotated[int, Field(strict=True, ge=1, le=200)]
Depth = Annotated[Number, Field(ge=10, le=6000)]
Stress = Annotated[Number, Field(ge=200, le=2200)]
Grade = Annotated[Number, Field(ge=12, le=100)]
Spacing = Annotated[Number, Field(ge=40, le=1000)]


class BeamStirrups(Table):
    diameter_mm: Diameter
    pitch_mm: Spacing


class Stirrups(BeamStirrups):
    from_m: Station | None = None
    to_m: Station | None = None
    within_m: Annotated[Number, Field(ge=0.1, le=60)] | None = None  # of each bearing

    @model_validator(mode="after")
    def _placed(self) -> Self:
        if self.within_m and (self.from_m, self.to_m) != (None, None):
            raise Refusal("give within_m, or else from_m and to_m", "within_m か、from_m と to_m のどちらかを指定してください")
        if self.from_m is not None and self.to_m is not None and self.from_m >= self.to_m:
            raise Refusal("from_m must be less than to_m", "from_m は to_m より小さくしてください")
        return self


class StraightBars(Table):
    count: Count
    diameter_mm: Diameter
    depth_mm: Depth


class CrossTendons(Table):
    strand: str
    count: Count = 1
    depth_mm: Depth
    effective_N_mm2: Stress | None = None


class SlabTendons(Table):
    strand: str
    pitch_mm: Annotated[Number, Field(ge=100, le=2000)]
    depth_mm: Depth
    effective_N_mm2: Stress | None = None


class BeamSteel(Table):
    tendons: tuple[CrossTendons, ...] = ()
    bars: tuple[StraightBars, ...] = ()
    stirrups: BeamStirrups | None = None


class CrossBeam(Table):
    station_m: Station
    width_mm: Annotated[Number, Field(ge=120, le=3000)]
    depth_mm: Annotated[Number, Field(ge=300, le=6000)]
    square: bool | None = None


class Concrete(Table):
    girder_N_mm2: Grade | None = None
    transfer_N_mm2: Grade | None = None
    deck: Literal["flanges", "slab"] | None = None
    cover_mm: Annotated[Number, Field(ge=15, le=100)] | None = None
    torsion_formulas: Annotated[tuple[Literal["a", "b", "c"], ...], Field(min_length=1)] | None = None
    slab_strips: bool | None = None
    bearing_kN: Annotated[Number, Field(ge=50, le=50_000)] | None = None
    stirrups: tuple[Stirrups, ...] = ()
    bars: tuple[StraightBars, ...] = ()
    cross_beams: tuple[CrossBeam, ...] | None = None
    end_beams: BeamSteel = BeamSteel.unset()
    inner_beams: BeamSteel = BeamSteel.unset()
    slab_tendons: SlabTendons | None = None


class Tendon(Table):
    name: str | None = None
    girders: Annotated[tuple[str, ...], Field(min_length=1)] | None = None
    count: Count = 1
    strand: str | None = None
    parabola_mm: tuple[Number, Number] | None = None  # above the soffit: at the girder's ends, and midway
    stations_m: Annotated[tuple[Station, ...], Field(min_length=2, max_length=400)] | None = None
    heights_mm: tuple[Number, ...] | None = None
    offset_mm: Annotated[Number, Field(ge=-3000, le=3000)] = 0.0

    @model_validator(mode="after")
    def _shaped(self) -> Self:
        if len(self.stations_m or ()) != len(self.heights_mm or ()) or (self.parabola_mm and self.stations_m):
            raise Refusal(
                "give parabola_mm, or else stations_m with one of heights_mm for each",
                "parabola_mm か、stations_m とそれと同数の heights_mm のどちらかを指定してください",
            )
        if any(b - a < 0.01 for a, b in pairwise(self.stations_m or ())):
            raise Refusal("stations_m must ascend", "stations_m は昇順にしてください")
        return self


class Prestress(Table):
    strand: str | None = None
    tensioning: Literal["post", "pre"] | None = None
    jacking_N_mm2: Stress | None = None
    stressed_from: Literal["both", "start", "end"] | None = None
    friction_per_radian: Annotated[Number, Field(ge=0, le=0.6)] | None = None
    friction_per_metre: Annotated[Number, Field(ge=0, le=0.02)] | None = None
    set_mm: Annotated[Number, Field(ge=0, le=25)] | None = None
    duct_mm: Annotated[Number, Field(ge=15, le=200)] | None = None
    relaxation_percent: Annotated[Number, Field(ge=0.5, le=15)] | None = None
    tendons: tuple[Tendon, ...] | None = None


class Relief(Table):
    creep: bool = False
    second_stage: tuple[str, ...] = ()
    bearing_kN_mm: Annotated[Number, Field(ge=20, le=1e5)] | None = None


class Railway(Table):
    tracks_m: Annotated[tuple[Offset, ...], Field(min_length=1, max_length=6)]
    impact: Annotated[Number, Field(ge=0, le=1.5)]
    axles_kN: Annotated[tuple[Annotated[Number, Field(ge=10, le=600)], ...], Field(max_length=120)] = ()
    spacings_m: tuple[Annotated[Number, Field(ge=0.3, le=60)], ...] = ()
    equivalent: bool = False
    uniform_kN_m: Annotated[Number, Field(ge=5, le=600)] | None = None
    eccentricity_m: Annotated[Number, Field(ge=-1.2, le=1.2)] | None = None
    sleeper_m: Annotated[Number, Field(ge=1, le=5)] | None = None

    @model_validator(mode="after")
    def _loaded(self) -> Self:
        if bool(self.axles_kN) == bool(self.uniform_kN_m) or (self.equivalent and not self.axles_kN):
            raise Refusal(
                "give axles_kN, perhaps with equivalent, or else uniform_kN_m",
                "axles_kN（必要なら equivalent も）か、uniform_kN_m のどちらかを指定してください",
            )
        if len(self.spacings_m) != max(len(self.axles_kN) - 1, 0):
            raise Refusal(
                "spacings_m needs one value fewer than axles_kN", "spacings_m は axles_kN より1つ少ない個数にしてください"
            )
        if any(b - a < 1 for a, b in pairwise(sorted(self.tracks_m))):
            raise Refusal(
                "tracks_m holds the centre of each track, once", "tracks_m には各軌道の中心位置を1つずつ指定してください"
            )
        return self
