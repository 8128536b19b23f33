"""An example of precast concrete girders. x runs along the middle of the bridge from its first line of bearings."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from .plan import Profile, about, rectangle
from .writer import Element, Loft, Rod

_CAST, _SUBSTRUCTURE = "コンクリート σck=30", "コンクリート σck=24"
_PAD, _RIM = (450.0, 60.0), 33.0  # a bearing's side and height; a duct's radius


@dataclass(frozen=True)
class Precast:
    span: float
    overrun: float
    skew: float
    girders: int
    spacing: float
    width: float
    outline: Profile  # the left half, from the top down
    end_outline: Profile
    thickened: tuple[float, float]  # from a girder's end: how far the thick web goes, and where its taper ends
    thickness: float  # of the deck
    cast_on: bool  # the deck is a slab on the girders
    kerb: tuple[float, float]
    end_beam: tuple[float, float]  # its width, and its depth below the girders' top
    inner_beam: tuple[float, float]
    inner_stations: tuple[float, ...]
    strand: str
    tendons: tuple[tuple[float, float], ...]  # parabolas: their heights at the ends and midway
    strength: float

    @property
    def offsets(self) -> list[float]:
        return [self.spacing * ((self.girders - 1) / 2 - n) for n in range(self.girders)]

    @property
    def lean(self) -> float:
        return round(1 / float(np.tan(np.radians(self.skew))), 12)

    @property
    def depth(self) -> float:
        return -self.outline[-1][1]

    def ring(self, x: float, profile: Profile, skewed: bool = True) -> list[tuple[float, float, float]]:
        return [(x + self.lean * y * skewed, y, z) for y, z in profile]

    def prism(self, ends: Sequence[float], profile: Profile, skewed: bool = True) -> Loft:
        return Loft([self.ring(x, profile, skewed) for x in ends])


PC_SKEW = Precast(
    span=30_000,
    overrun=500,
    skew=45,
    girders=4,
    spacing=2200,
    width=8700,
    outline=[(750, 0), (750, -200), (450, -200), (120, -310), (120, -1590), (270, -1740), (270, -2000)],
    end_outline=[(750, 0), (750, -200), (450, -200), (255, -265), (255, -1725), (270, -1740), (270, -2000)],
    thickened=(2500, 6500),
    thickness=200,
    cast_on=False,
    kerb=(600, 330),
    end_beam=(600, 1750),
    inner_beam=(300, 1600),
    inner_stations=(7000, 15_000, 23_000),
    strand="12S12.7",
    tendons=((1600, 430), (1250, 320), (900, 210), (550, 100)),
    strength=40,
)


def elements(design: Precast) -> list[Element]:
    girders = (element for number, offset in enumerate(design.offsets, 1) for element in _girder(design, f"G{number}", offset))
    return [*girders, *_cross_beams(design), *_deck(design), *_abutments(design)]


def _girder(design: Precast, name: str, offset: float) -> Iterator[Element]:
    start, end, shift = -design.overrun, design.span + design.overrun, design.lean * offset
    usual, thick = (
        [(offset + y, z) for y, z in (*half, *((-y, z) for y, z in half[::-1]))] for half in (design.outline, design.end_outline)
    )
    near, far = design.thickened
    marks = (start + near, thick), (start + far, usual), (end - far, usual), (end - near, thick)
    rings = [design.ring(start, thick), *(design.ring(x + shift, own, False) for x, own in marks), design.ring(end, thick)]
    yield Element("IfcBeam", f"主桁 {name}", f"コンクリート σck={design.strength:g}", [Loft(rings)])
    along = np.linspace(-1, 1, 25)
    for number, (high, low) in enumerate(design.tendons, 1):
        xs, zs = np.interp(along, [-1, 1], [start + 100, end - 100]) + shift, low + (high - low) * along**2 - design.depth
        path = [(x, offset, z) for x, z in zip(xs.round(1).tolist(), zs.round(1).tolist(), strict=True)]
        yield Element("IfcTendon", f"C{number}", f"SWPR7BL {design.strand}", [Rod(path, _RIM)], "STRAND")
    pad = rectangle(about(offset, _PAD[0]), (design.depth, design.depth + _PAD[1]))
    for number, x in enumerate((0.0, design.span), 1):
        yield Element(
            "IfcBuildingElementProxy", f"支承 {name}-S{number}", "ゴム", [design.prism(about(x + shift, _PAD[0]), pad, False)]
        )


def _cross_beams(design: Precast) -> Iterator[Element]:
    places = [(0.0, True), *((x, False) for x in design.inner_stations), (design.span, True)]
    for number, (x, at_end) in enumerate(places, 1):
        width, depth = design.end_beam if at_end else design.inner_beam
        half = np.array(design.end_outline if at_end else design.outline, dtype=float)
        top = 0.0 if design.cast_on else -design.thickness
        side = [(y, z) for y, z in half.tolist() if -depth < z <= top and (design.cast_on or z < top or y < half[0, 0])]
        side.append((float(np.interp(depth, -half[:, 1], half[:, 0])), -depth))
        for bay, (left, right) in enumerate(pairwise(design.offsets), 1):
            profile = [*((left - y, z) for y, z in side), *((right + y, z) for y, z in side[::-1])]
            length = width * float(np.hypot(1, design.lean)) if at_end else width
            yield Element(
                "IfcBeam", f"横桁 C{number} G{bay}-G{bay + 1}", _CAST, [design.prism(about(x, length), profile, at_end)]
            )


def _deck(design: Precast) -> Iterator[Element]:
    ends, edge, tip = (-design.overrun, design.span + design.overrun), design.width / 2, design.outline[0][0]
    surface = design.thickness * design.cast_on
    limits = [edge, *(offset + side * tip for offset in design.offsets for side in (1, -1) if not design.cast_on), -edge]
    strips = [
        rectangle((b, a), (-surface, design.thickness - surface)) for a, b in zip(limits[::2], limits[1::2], strict=True) if a > b
    ]
    yield Element("IfcSlab", "床版" if design.cast_on else "間詰め床版", _CAST, [design.prism(ends, strip) for strip in strips])
    for side in (-1, 1):
        profile = rectangle(about(side * (edge - design.kerb[0] / 2), design.kerb[0]), (-surface - design.kerb[1], -surface))
        yield Element("IfcBuildingElementProxy", "地覆", _SUBSTRUCTURE, [design.prism(ends, profile)])


def _abutments(design: Precast) -> Iterator[Element]:
    width, seat = about(0, design.width), design.depth + _PAD[1]
    for number, (x, back) in enumerate(((0.0, -1), (design.span, 1)), 1):
        stem = design.prism(about(x + back * 250, 2400), rectangle(width, (seat, 6000)))
        wall = design.prism(about(x + back * (design.overrun + 525), 850), rectangle(width, (0, seat)))
        yield Element("IfcWall", f"橋台 A{number}", _SUBSTRUCTURE, [stem, wall])
