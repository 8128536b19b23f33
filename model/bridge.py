"""A girder bridge. Lengths are in mm and forces in N.

The local frame has x up-station, y to the left and z up. A station runs along a girder from its first bearing.
An offset runs across from the middle of the girder group.
"""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import groupby, pairwise
from math import atan2, degrees
from typing import TYPE_CHECKING, Literal, TypeVar

import numpy as np
from numpy.typing import ArrayLike

from .bars import Pattern, Shape, Strut
from .plates import ISection, Plate
from .rebar import Layer, least_layers
from .spacing import lever_shares, subdivide
from .splices import Splice
from .trace import Array

if TYPE_CHECKING:
    from .concrete import Stirrups, Tendon

Point = tuple[float, float, float]
Band = tuple[float, float]  # two offsets, ascending
STRAIGHT = 5.0  # a smaller bow in plan is the model's round-off


@dataclass(frozen=True)
class Stretch:
    """Something that runs between two stations."""

    start: float
    end: float


S = TypeVar("S", bound=Stretch)


def covering(stretches: Sequence[S], station: float) -> list[S]:
    return [stretch for stretch in stretches if stretch.start <= station <= stretch.end]


@dataclass(frozen=True)
class Segment(Stretch):
    section: ISection  # where the depth varies, the deepest
    haunch: float = 0.0  # the slab's soffit above the top flange
    web_heights: tuple[float, ...] = ()  # where the depth varies: at equal steps from the start to the end

    def section_at(self, station: float) -> ISection:
        if not self.web_heights:
            return self.section
        height = np.interp(station, np.linspace(self.start, self.end, len(self.web_heights)), self.web_heights)
        return replace(self.section, web=replace(self.section.web, width=round(float(height), 1)))

    def slope_at(self, station: float) -> float:
        """By how much the web deepens up-station."""
        if not self.web_heights:
            return 0.0
        step = (self.end - self.start) / (len(self.web_heights) - 1)
        index = min(max(int((station - self.start) / step), 0), len(self.web_heights) - 2)
        return (self.web_heights[index + 1] - self.web_heights[index]) / step

    @property
    def volume(self) -> float:
        heights, (top, web, bottom) = np.array(self.web_heights or [self.section.web.width] * 2), self.section.plates
        return (top.area + web.thickness * float((heights[:-1] + heights[1:]).mean()) / 2 + bottom.area) * (self.end - self.start)


@dataclass(frozen=True)
class StudZone(Stretch):
    diameter: float
    height: float
    per_row: int
    pitch: float


@dataclass(frozen=True)
class HorizontalStiffener(Stretch):
    depth: float  # below the top flange, as a share of the web's height
    plate: Plate | None = None  # its width is the outstand; None where the size is not known
    elements: tuple[str, ...] = ()
    side: int = field(default=0, compare=False)  # for pictures: 1 on the web's left, -1 on its right, 0 on both or not known


@dataclass(frozen=True)
class VerticalStiffener:
    """One that stands over a bearing is a bearing stiffener."""

    station: float
    plate: Plate | None = None  # its width is the outstand, on the smaller side; None where the size is not known
    sides: int = 1  # of the web
    elements: tuple[str, ...] = ()
    side: int = field(default=0, compare=False)  # as of a horizontal one


@dataclass(frozen=True)
class RebarZone(Stretch):
    """The deck's bars along the bridge, which act with a girder where the deck cracks."""

    layers: tuple[Layer, ...]
    assumed: bool = False


@dataclass(frozen=True)
class Piece(Stretch):
    """The part of a member that came from one element of the source file."""

    element: str


@dataclass(frozen=True)
class Prism(Stretch):
    """Material of a constant cross-sectional area."""

    area: float


@dataclass(frozen=True)
class Axis:
    """A polyline through the top of a girder, with the station of each point. On a curve it has a point every 0.5 m or less."""

    stations: tuple[float, ...]
    points: tuple[Point, ...]

    def at(self, stations: ArrayLike) -> Array:
        return np.stack([np.interp(np.asarray(stations), self.stations, c) for c in zip(*self.points, strict=True)], axis=-1)

    def bow(self, start: float, end: float) -> float:
        """How far it strays, in plan, from the chord between two stations."""
        inner = [station for station in self.stations if start < station < end]
        points = self.at([start, *inner, end])[:, :2] - self.at(start)[:2]
        return float(np.abs(points @ (points[-1, ::-1] * [1, -1])).max() / np.hypot(*points[-1]))

    def turns(self, marks: Iterable[float]) -> Array:
        """Between each two stations, in radians: the angle of the arc that has the same bow."""
        return np.array([8 * self.bow(a, b) / (b - a) for a, b in pairwise(marks)])


@dataclass(frozen=True)
class Girder:
    name: str
    offset: float
    axis: Axis
    supports: tuple[float, ...]
    segments: tuple[Segment, ...]
    vertical_stiffeners: tuple[VerticalStiffener, ...] = ()
    horizontal_stiffeners: tuple[HorizontalStiffener, ...] = ()
    studs: tuple[StudZone, ...] = ()
    haunches: tuple[Prism, ...] = ()  # concrete beyond the uniform slab that this girder carries
    fittings: float = 0.0  # volume of stiffeners, splice plates, gussets and studs
    pieces: tuple[Piece, ...] = ()
    bearing_elements: tuple[str, ...] = ()
    bearings: tuple[Piece, ...] = ()  # each at its support's station
    splices: tuple[Splice, ...] = ()
    rebar: tuple[RebarZone, ...] = ()
    tendons: tuple["Tendon", ...] = ()  # of a concrete girder
    stirrups: tuple["Stirrups", ...] = ()

    @property
    def tendon_pieces(self) -> list[Piece]:
        """Of the tendons that the model has."""
        return [Piece(own.stations[0], own.stations[-1], own.element) for own in self.tendons if own.element]

    @property
    def start(self) -> float:
        return self.axis.stations[0]

    @property
    def end(self) -> float:
        return self.axis.stations[-1]

    @property
    def spans(self) -> tuple[float, ...]:
        return tuple(b - a for a, b in pairwise(self.supports))

    @property
    def elements(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys(piece.element for piece in self.pieces))

    @property
    def stiffener_stations(self) -> tuple[float, ...]:
        return tuple(stiffener.station for stiffener in self.vertical_stiffeners)

    def section_at(self, station: float) -> ISection:
        return self.segment_at(station).section_at(station)

    def segment_at(self, station: float) -> Segment:
        return next((segment for segment in self.segments if station <= segment.end), self.segments[-1])

    def stations_at(self, spans: ArrayLike) -> Array:
        """Of places counted in spans from the first support."""
        return np.asarray(np.interp(np.asarray(spans, dtype=float), np.arange(len(self.supports)), self.supports))

    def span_at(self, station: float) -> int:
        return int(np.searchsorted(self.supports[1:-1], station))


@dataclass(frozen=True)
class BayMember:
    """A member between girders `bay` and `bay + 1`."""

    name: str
    bay: int
    stations: tuple[float, float]  # on those two girders
    volume: float
    elements: tuple[str, ...]


@dataclass(frozen=True)
class CrossFrame(BayMember):
    kind: Literal["beam", "sway"]
    inertia: float  # as steel
    shear_area: float | None = None  # of a truss, as the steel area that shears as much
    depth: float | None = None
    concrete: bool = False
    distributes: bool = True
    holds_top: bool = True  # it reaches the upper half of the girders
    holds_bottom: bool = True  # it reaches their lower half
    drop: float | None = None  # of its top flange or top chord, below the top of the girders
    section: ISection | None = None  # of a steel I beam
    pattern: Pattern | None = None  # of a truss
    struts: tuple[Strut, ...] = ()  # of a truss
    width: float | None = None  # of one between concrete girders, whose depth is then from the top of the deck


@dataclass(frozen=True)
class Lateral(BayMember):
    ends: tuple[Point, Point]
    shape: Shape | None = None


@dataclass(frozen=True)
class Kerb:
    """Concrete that stands on the slab: a kerb, parapet, median or raised footway."""

    band: Band
    area: float
    centroid: float


@dataclass(frozen=True)
class Deck:
    edges: Band
    thickness: float
    carriageway: Band
    footways: tuple[Band, ...] = ()
    kerbs: tuple[Kerb, ...] = ()
    pavement: float | None = None  # thickness, where the model has one
    strength: float | None = None  # σck
    pieces: tuple[tuple[Piece, ...], ...] = ()  # over each girder
    elements: tuple[str, ...] = ()
    kerb_elements: tuple[str, ...] = ()
    assumed: bool = False  # its thickness or its edges are in neither the model nor the settings

    @property
    def width(self) -> float:
        return self.edges[1] - self.edges[0]


@dataclass(frozen=True)
class Frame:
    """Places the local frame in the source file's coordinates, both in mm."""

    origin: Point = (0.0, 0.0, 0.0)
    axes: tuple[Point, Point, Point] = ((1.0, 0.0, 0.0), (0.0, 1.0, 0.0), (0.0, 0.0, 1.0))

    def to_world(self, points: ArrayLike) -> Array:
        return np.asarray(points) @ np.array(self.axes) + self.origin


@dataclass(frozen=True)
class Bridge:
    girders: tuple[Girder, ...]  # from left to right
    deck: Deck
    cross_frames: tuple[CrossFrame, ...] = ()
    laterals: tuple[Lateral, ...] = ()
    frame: Frame = Frame()
    radius: float | None = None  # the tightest, at offset 0; positive where it turns to the left. None if straight or only kinked
    composite: bool = True  # the deck acts with the girders; on concrete ones, it is a slab cast on them
    concrete: bool = False  # its girders are, and their segments are CastSegments

    @property
    def spans(self) -> tuple[float, ...]:
        """Midway between the outer girders."""
        return tuple((a + b) / 2 for a, b in zip(self.girders[0].spans, self.girders[-1].spans, strict=True))

    @property
    def supports(self) -> Array:
        """Their stations, midway between the outer girders."""
        return np.cumsum([0.0, *self.spans])

    @property
    def skews(self) -> tuple[float, ...]:
        """The acute angle between each line of bearings and the girders, in degrees."""
        left, right = self.girders[0], self.girders[-1]
        angles = []
        for a, b in zip(left.supports, right.supports, strict=True):
            tangent = (left.axis.at(a + 1) - left.axis.at(a - 1))[:2]
            line = (right.axis.at(b) - left.axis.at(a))[:2]
            angles.append(degrees(atan2(abs(tangent[0] * line[1] - tangent[1] * line[0]), abs(tangent @ line))))
        return tuple(angles)

    @cached_property
    def straight(self) -> bool:
        """Neither curved nor kinked."""
        return all(girder.axis.bow(girder.start, girder.end) < STRAIGHT for girder in self.girders)

    def rebar_at(self, girder: int, station: float) -> RebarZone:
        found = covering(self.girders[girder].rebar, station)
        return found[0] if found else RebarZone(station, station, least_layers(self.deck.thickness), assumed=True)

    @property
    def steel_volume(self) -> float:
        if self.concrete:
            return 0.0
        plates = sum(s.volume for girder in self.girders for s in girder.segments)
        bracing = sum(f.volume for f in self.cross_frames if not f.concrete) + sum(m.volume for m in self.laterals)
        return plates + bracing + sum(girder.fittings for girder in self.girders)

    def shares(self, offsets: Array) -> Array:
        """Each girder's share of a load at each offset, by the lever rule."""
        return lever_shares([girder.offset for girder in self.girders], offsets)

    def strips(self, band: Band, widest: float) -> Array:
        """The edges of strips across a band, none of which straddles a girder."""
        return subdivide([*band, *(g.offset for g in self.girders if band[0] + 1 < g.offset < band[1] - 1)], widest)

    def bay_name(self, bay: int) -> str:
        return f"{self.girders[bay].name}-{self.girders[bay + 1].name}"

    def named(self, frames: Iterable[CrossFrame]) -> tuple[CrossFrame, ...]:
        """Frames of one bay are numbered up-station."""
        bays = groupby(sorted(frames, key=lambda frame: (frame.bay, frame.stations)), lambda frame: frame.bay)
        return tuple(
            replace(frame, name=f"C{number} {self.bay_name(bay)}") for bay, own in bays for number, frame in enumerate(own, 1)
        )

    def frames_on(self, girder: int) -> list[tuple[float, CrossFrame]]:
        """The cross frames that meet a girder, each with its station there."""
        return [(f.stations[girder - f.bay], f) for f in self.cross_frames if girder - f.bay in (0, 1)]
