"""The outline of a solid cross-section: y to the left of the member's axis, and z up from its top."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np
import shapely
from numpy.typing import ArrayLike

from .plates import ISection, Plate
from .trace import Array

_FLARE = 1.15  # the web reaches as far as the outline is within this of its least width


class Moments(NamedTuple):
    """Of an area, about z = 0."""

    area: float
    first: float
    second: float

    @classmethod
    def of(cls, outlines: Iterable["Outline"]) -> "Moments":
        return cls(*sum((np.array(outline.moments) for outline in outlines), np.zeros(3)).tolist())

    @property
    def centroid(self) -> float:
        return self.first / self.area if self.area else 0.0

    @property
    def inertia(self) -> float:
        return self.second - self.first * self.centroid

    def plus(self, other: "Moments", ratio: float) -> "Moments":
        return Moments(*(own + ratio * added for own, added in zip(self, other, strict=True)))


class Web(NamedTuple):
    width: float
    low: float
    high: float


@dataclass(frozen=True)
class Outline:
    points: tuple[tuple[float, float], ...]  # anticlockwise, from the right of the lowest

    @classmethod
    def of(cls, polygon: shapely.Polygon) -> "Outline":
        points = shapely.get_coordinates(polygon.exterior)[:-1].round(1) + 0.0
        points = points if polygon.exterior.is_ccw else points[::-1]
        points = points[(points != np.roll(points, 1, axis=0)).any(axis=1)]
        first = int((points[:, 1] + 0.1 * points[:, 0]).argmin())
        return cls(tuple(map(tuple, np.roll(points, -first, axis=0).tolist())))

    @cached_property
    def array(self) -> Array:
        return np.array(self.points)

    @cached_property
    def polygon(self) -> shapely.Polygon:
        return shapely.Polygon(self.points)

    @cached_property
    def _edges(self) -> tuple[Array, Array, Array]:
        """Of those that are not level: the z at each end, and y as a + b·z."""
        start, end = self.array, np.roll(self.array, -1, axis=0)
        sloping = start[:, 1] != end[:, 1]
        (y0, z0), (y1, z1) = start[sloping].T, end[sloping].T
        slope = (y1 - y0) / (z1 - z0)
        return np.array([z0, z1]), y0 - slope * z0, slope

    def above(self, levels: ArrayLike, power: int = 0) -> Array:
        """The integral of z to a power, over the part above each level."""
        ends, a, b = self._edges
        z = np.maximum(ends, np.asarray(levels, dtype=float)[..., None, None])
        integrals = z ** (power + 1) * (a / (power + 1) + b * z / (power + 2))
        return np.asarray((integrals[..., 1, :] - integrals[..., 0, :]).sum(axis=-1))

    def widths(self, levels: Array) -> Array:
        ends, a, b = self._edges
        crossed = np.diff((ends > levels[:, None, None]).astype(float), axis=1)[:, 0]
        return np.asarray((crossed * (a + b * levels[:, None])).sum(axis=1))

    @cached_property
    def bottom(self) -> float:
        return float(self.array[:, 1].min())

    @cached_property
    def moments(self) -> Moments:
        return Moments(*(float(self.above(self.bottom, power)) for power in range(3)))

    @cached_property
    def _profile(self) -> tuple[Array, Array]:
        levels = self.bottom * (1 - (np.arange(200) + 0.5) / 200)
        return levels, self.widths(levels)

    @cached_property
    def web(self) -> Web:
        """The narrowest part of the middle half."""
        levels, widths = self._profile
        waist = 50 + int(widths[50:150].argmin())
        flared = np.concatenate([[-1], np.flatnonzero(widths > _FLARE * widths[waist]), [len(levels)]])
        low, high = flared[flared < waist][-1] + 1, flared[flared > waist][0] - 1
        return Web(round(float(widths[waist]), 1), float(levels[low]), float(levels[high]))

    @cached_property
    def as_plates(self) -> ISection:
        """The I that holds it, for pictures and clearances."""
        (levels, widths), web = self._profile, self.web
        top, bottom = (round(float(widths[part].max())) for part in (levels >= web.high, levels <= web.low))
        upper, lower = round(-web.high), round(web.low - self.bottom)
        return ISection(Plate(top, upper), Plate(round(-self.bottom, 1) - upper - lower, web.width), Plate(bottom, lower))

    def clearance(self, y: Array, z: Array) -> Array:
        """How far inside it each point lies; negative outside."""
        distance = shapely.distance(self.polygon.exterior, shapely.points(y, z))
        return np.asarray(np.where(shapely.contains_xy(self.polygon, y, z), distance, -distance))


def triangulated(polygon: shapely.Polygon) -> tuple[Array, np.ndarray]:
    """The points of a polygon's rim, and anticlockwise triangles of them."""
    points = shapely.get_coordinates(polygon.exterior)[:-1]
    corners = shapely.get_coordinates(shapely.constrained_delaunay_triangles(polygon)).reshape(-1, 4, 2)[:, :3]
    keys = points @ [1, 1j]
    order = np.argsort(keys)
    triangles = order[np.searchsorted(keys[order], corners @ [1, 1j])]
    (a, b), (c, d) = (corners[:, 1] - corners[:, 0]).T, (corners[:, 2] - corners[:, 0]).T
    return points, np.where((a * d < b * c)[:, None], triangles[:, ::-1], triangles)
