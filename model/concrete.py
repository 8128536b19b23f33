"""What a bridge of precast concrete girders has beyond any girder bridge."""

import re
from dataclasses import dataclass
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike

from .bridge import Girder, Segment, Stretch
from .outline import Outline
from .rebar import BARS
from .trace import Array

# By diameter, of JIS G 3536: the area in mm², and the least breaking and 0.2 % proof loads in kN.
STRANDS = {
    "9.3": (51.61, 88.8, 75.5), "10.8": (69.68, 120.0, 102.0), "12.4": (92.90, 160.0, 136.0), "12.7": (98.71, 183.0, 156.0),
    "15.2": (138.7, 261.0, 222.0), "17.8": (208.4, 387.0, 330.0), "19.3": (243.7, 451.0, 387.0), "21.8": (312.9, 573.0, 495.0),
    "28.6": (532.4, 949.0, 807.0),
}  # fmt: skip
_STRONGEST = 1850.0
_DESIGNATION = re.compile(rf"(?<![\d.])(\d{{1,2}})-?[ST]({'|'.join(map(re.escape, STRANDS))})(?!\d)", re.IGNORECASE)


@dataclass(frozen=True, kw_only=True)
class CastSegment(Segment):
    """Its `section` is only the I that holds it. Every property runs straight between those of its two outlines."""

    outlines: tuple[Outline, Outline]

    @classmethod
    def between(cls, start: float, end: float, first: Outline, last: Outline, haunch: float) -> "CastSegment":
        section = min((first, last), key=lambda outline: (round(outline.bottom), outline.web.width)).as_plates
        flanges = section.top.thickness + section.bottom.thickness
        heights = (-first.bottom - flanges, -last.bottom - flanges) if abs(first.bottom - last.bottom) > 1 else ()
        return cls(start, end, section, haunch, heights, outlines=(first, last))

    @property
    def volume(self) -> float:
        return (self.outlines[0].moments.area + self.outlines[1].moments.area) / 2 * (self.end - self.start)


def cast_segments(girder: Girder) -> list[CastSegment]:
    return [segment for segment in girder.segments if isinstance(segment, CastSegment)]


def blend(girder: Girder, stations: Array, inside: Array | None = None) -> tuple[list[Outline], Array]:
    """A girder's different outlines, and the share of each at each station. `inside` tells the side at a step."""
    segments = cast_segments(girder)
    outlines = list(dict.fromkeys(outline for segment in segments for outline in segment.outlines))
    starts, ends = np.array([(segment.start, segment.end) for segment in segments]).T
    pairs = np.array([[outlines.index(outline) for outline in segment.outlines] for segment in segments])
    own = np.searchsorted(ends[:-1], stations if inside is None else inside)
    along = np.clip((stations - starts[own]) / (ends - starts)[own], 0.0, 1.0)[:, None]
    unit = np.eye(len(outlines))
    return outlines, (1 - along) * unit[pairs[own, 0]] + along * unit[pairs[own, 1]]


def soffits(girder: Girder, stations: ArrayLike) -> Array:
    outlines, shares = blend(girder, np.asarray(stations, dtype=float))
    return np.asarray(shares @ [outline.bottom for outline in outlines])


@dataclass(frozen=True)
class Strand:
    """The steel of one tendon."""

    label: str
    area: float
    tensile: float  # σpu
    proof: float  # σpy
    diameter: float  # of one strand


def strand_in(text: str) -> Strand | None:
    """From a designation such as 12S12.7, anywhere in the text."""
    if not (found := _DESIGNATION.search(text)) or not (count := int(found[1])):
        return None
    area, breaking, proof = STRANDS[found[2]]
    tensile, proof = (10.0 * int(100 * load / area) for load in (breaking, proof))
    return Strand(f"{count}S{found[2]}", round(count * area, 2), min(tensile, _STRONGEST), proof, float(found[2]))


@dataclass(frozen=True)
class Tendon:
    """It runs straight between its points. Levels are heights from the girder's top, and so negative."""

    name: str
    stations: tuple[float, ...]
    levels: tuple[float, ...]
    offsets: tuple[float, ...]  # to the left of the girder's axis
    strand: Strand
    count: int = 1  # of like tendons at the same level
    duct: float = 0.0  # its diameter; none if pretensioned
    jacking: float = 0.0  # the stress at the anchor, before it is set
    stressed_from: Literal["both", "start", "end"] = "both"
    friction: tuple[float, float] = (0.0, 0.0)  # for each radian, and for each mm
    slip: float = 0.0  # the anchor's set
    second_stage: bool = False  # stressed after the girders are tied together
    element: str = ""

    @property
    def area(self) -> float:
        return self.count * self.strand.area


@dataclass(frozen=True)
class Stirrups(Stretch):
    """Closed, with two legs."""

    diameter: int
    pitch: float

    @property
    def leg(self) -> float:
        return BARS[self.diameter][0]


@dataclass(frozen=True)
class Steel:
    """Straight bars or tendons along a member, at one depth below its top."""

    area: float
    depth: float
    strand: Strand | None = None  # None for rebar
    stress: float = 0.0  # the effective prestress


@dataclass(frozen=True)
class BeamSteel:
    layers: tuple[Steel, ...] = ()
    stirrups: Stirrups | None = None


@dataclass(frozen=True)
class Train:
    """Either axles, or a uniform load alone."""

    tracks: tuple[float, ...]  # offsets
    impact: float
    axles: tuple[float, ...] = ()
    positions: tuple[float, ...] = ()  # of the axles, from the first
    uniform: tuple[float, float] | None = None  # for bending, and for shear and torsion; it is used in place of the axles
    eccentricity: float = 0.0  # to the left, from the centrifugal force
    sleeper: float = 2400.0


@dataclass(frozen=True)
class ConcreteDesign:
    strength: float  # σck of the girders
    transfer_strength: float
    moduli: tuple[float, float, float]  # of the girders, of the girders at transfer, and of the concrete cast in place
    pretensioned: bool = False
    relaxation: float = 0.05
    cover: float = 35.0  # to the stirrups
    bars: tuple[Steel, ...] = ()  # along every girder
    end_beams: BeamSteel = BeamSteel()
    inner_beams: BeamSteel = BeamSteel()
    slab_tendons: Steel | None = None  # its area is for each m
    torsion_formulas: tuple[str, ...] = ("a", "b", "c")
    slab_strips: bool = False  # the slab between the cross beams is a set of cross members too
    creep_relief: bool = False
    bearing_stiffness: float | None = None
    bearing_capacity: float | None = None
    train: Train | None = None
