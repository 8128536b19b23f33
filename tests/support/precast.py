"""Builds bridges of precast concrete girders as triangle meshes, in mm, from a description that the tests know to be true."""

from dataclasses import dataclass
from itertools import pairwise

import numpy as np
import shapely

from ketacheck.addin import check
from support.shapes import box, loft, rectangle
from support.step import write_ifc


def whole(half):
    """From the left half, given from the top down."""
    return [*half, *((-y, z) for y, z in half[::-1])]


TEE = whole([(700, 0), (700, -180), (400, -180), (100, -280), (100, -1250), (250, -1400), (250, -1600)])
THICK_TEE = whole([(700, 0), (700, -180), (400, -180), (240, -233), (240, -1390), (250, -1400), (250, -1600)])
BULB = whole([(350, 0), (350, -150), (110, -270), (110, -1300), (330, -1500), (330, -1700)])
PLANK = whole([(200, 0), (200, -1200)])
TAPERED = whole([(800, 0), (800, -160), (220, -200), (150, -1300)])


@dataclass(frozen=True)
class Precast:
    span: float = 24_000
    offsets: tuple = (2000, 0, -2000)
    overhang: float = 1000
    skew: float = 90
    outline: tuple = tuple(TEE)
    end_outline: tuple | None = None  # for 1.5 m from each end, and then a taper of 2.5 m
    slab: float = 0  # cast on the girders; with none, their flanges are the deck
    inner: tuple = (12_000,)  # square cross beams, by the station of the middle of the bridge
    end_beams: bool = True
    bearings: bool = True
    kerb: float = 500
    joints: tuple = ()  # between precast segments
    overrun: float = 400

    @property
    def depth(self):
        return -min(z for _, z in self.outline)

    @property
    def lean(self):
        return round(1 / np.tan(np.radians(self.skew)), 12)

    @property
    def edges(self):
        return self.offsets[-1] - self.overhang, self.offsets[0] + self.overhang

    @property
    def thickness(self):
        return self.slab or -self.outline[1][1]

    @property
    def polygon(self):
        return shapely.Polygon(self.outline)

    def ring(self, x, profile, skewed=True):
        return [(x + self.lean * y * skewed, y, z) for y, z in profile]

    def prism(self, role, member, ends, profile, skewed=True, material="C30"):
        return loft(role, member, [self.ring(x, profile, skewed) for x in ends], material)


def bodies(d):
    """The cross beams run into the girders, as modellers draw them."""
    found, ends = [], (-d.overrun, d.span + d.overrun)
    for number, y in enumerate(d.offsets, 1):
        usual, thick = ([(y + a, z) for a, z in own] for own in (d.outline, d.end_outline or d.outline))
        marks = [(ends[0] + 1500, thick), (ends[0] + 4000, usual), (ends[1] - 4000, usual), (ends[1] - 1500, thick)]
        marks = sorted([(ends[0], thick), *marks * bool(d.end_outline), *((x, usual) for x in d.joints), (ends[1], thick)])
        for start, end in pairwise([ends[0], *d.joints, ends[1]]):
            rings = [d.ring(x + d.lean * y, own, False) for x, own in marks if start <= x <= end]
            found.append(loft("girder", f"G{number} {start}", rings, "C40"))
        for x in (d.lean * y, d.span + d.lean * y) * d.bearings:
            found.append(box("bearing", f"B{number} {x}", x - 200, x + 200, y - 200, y + 200, -d.depth - 60, -d.depth))
    for left, right in pairwise(d.offsets):
        profile = rectangle(right, left, 300 - d.depth, 0 if d.slab else -d.thickness)
        found += [d.prism("beam", f"C {left} {x}", (x - 125, x + 125), profile, False) for x in d.inner]
        half = 200 * np.hypot(1, d.lean)
        found += [d.prism("beam", f"E {left} {x}", (x - half, x + half), profile) for x in (0, d.span) * d.end_beams]
    tip, (right, left) = d.outline[0][0], d.edges
    limits = [left, *(y + side * tip for y in d.offsets for side in (1, -1) if not d.slab), right]
    for a, b in zip(limits[::2], limits[1::2], strict=True):
        found += [d.prism("deck", "deck", ends, rectangle(b, a, d.slab - d.thickness, d.slab))] if a > b else []
    for y in (right, left - d.kerb) * bool(d.kerb):
        found.append(d.prism("kerb", f"kerb {y}", ends, rectangle(y, y + d.kerb, d.slab, d.slab + 300), material=""))
    return found


SQUARE = Precast()
SKEW = Precast(skew=55, end_outline=THICK_TEE, inner=(7000, 17_000), offsets=(3000, 1000, -1000, -3000))
TENDONS = {
    "strand": "12S12.7",
    "jacking_N_mm2": 1280,
    "tendons": [{"parabola_mm": [high, low]} for high, low in ((1250, 330), (900, 220), (550, 110))],
}


def checked(folder, built=SQUARE, parts=None, **settings):
    """The API's result, with those settings. Nothing is written."""
    settings.setdefault("prestress", TENDONS)
    model = write_ifc(folder / "precast.ifc", parts or bodies(built))
    return check(model, {key: value for key, value in settings.items() if value is not None})


def only(result):
    (own,) = result._results
    return own
