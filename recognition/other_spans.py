"""Finds superstructures of other kinds beside those that were read, so that none is passed over as clutter."""

from collections.abc import Iterator

import numpy as np
import shapely

from ..model.trace import Array
from .scene import Scene, Z, merged

_SHORTEST, _NARROWEST = 8000.0, 3000.0
_SLAB = 500.0  # a thinner slab with no ribs is an approach slab or a pavement
_DEEPEST = 4000.0
_SLENDEREST = 30.0  # a longer slab on no piers is a road
_GRID = 0.1 + 0.8 * np.arange(41) / 40


def other_spans(world: Scene, known: shapely.Geometry, lowest: float) -> Iterator[tuple[shapely.Polygon, Array, float]]:
    """The outline, centre and length of each wide, level body that spans, and that is not in the `known` plan.

    `lowest` is the lowest level of the known girders.
    """
    size = world.boxes[1] - world.boxes[0]
    large = (np.hypot(size[:, 0], size[:, 1]) > _SHORTEST) & (size[:, :2].min(axis=1) > 1000)
    level = np.flatnonzero(large[world.part] & (np.abs(world.normals[:, 2]) > 5 * np.hypot(*world.normals[:, :2].T)))
    level = level[~shapely.contains_xy(known, world.corners[level, :, 0], world.corners[level, :, 1]).all(axis=1)]
    level = level[world.corners[level, :, 2].max(axis=1) > lowest - 20_000]
    seen: list[shapely.Geometry] = []
    for part in np.unique(world.part[level]):
        corners = world.corners[level[world.part[level] == part]]
        outline = shapely.union_all(shapely.make_valid(shapely.polygons(corners[:, :, :2])), grid_size=1.0).buffer(2.0)
        for area in shapely.get_parts(
            outline.difference(known).buffer(-_NARROWEST / 2).buffer(_NARROWEST / 2, join_style="mitre")
        ):
            new = not any(area.intersection(other).area > area.area / 2 for other in seen)
            if new and area.area > _SHORTEST * _NARROWEST and (found := _spanning(world, area, int(part), lowest)):
                seen.append(area)
                yield area, *found


def _spanning(world: Scene, area: shapely.Polygon, part: int, lowest: float) -> tuple[Array, float] | None:
    """A span has ribs under it; or it is a thick slab above the footings' level, which is short or stands on piers."""
    a, b, c = shapely.get_coordinates(shapely.oriented_envelope(area))[:3]
    across, along = sorted((a - b, c - b), key=lambda side: float(side @ side))
    length = float(np.linalg.norm(along))
    tops, soffits = _levels(world, part, b + 0.45 * along + _GRID[:, None] * across).T
    if len(tops) < len(_GRID) / 3 or length < _SHORTEST:
        return None
    depth = float(np.median(tops) - np.quantile(soffits, 0.1))
    ribbed = np.quantile(soffits, 0.8) - np.quantile(soffits, 0.1) > max(400.0, 0.1 * float(np.linalg.norm(across)))
    slab = depth < 1500 and np.median(tops) > lowest
    if slab and length > _SLENDEREST * depth:
        lengthwise = _levels(world, part, b + across / 2 + np.arange(0, 1, 400 / length)[:, None] * along)
        slab = bool((lengthwise[:, 0] - lengthwise[:, 1] > depth + 1000).any())
    spans = _SLAB <= depth < _DEEPEST and (ribbed or slab)
    return (np.array([*area.centroid.coords[0], np.median(tops)]), length) if spans else None


def _levels(world: Scene, part: int, places: Array) -> Array:
    """At each place over a part: its top, and the underside of all that lies close below it."""
    levels, start = [], world.boxes[1][part, 2]  # rays reach only so far, and a bridge may stand high above the datum
    for spans in world.pierce(np.column_stack([places, np.full(len(places), start)]), Z):
        if own := [span.high for span in spans if span.part == part]:
            levels.append((max(own), next(run.low for run in merged(spans, 300.0) if run.holds(max(own)))))
    return np.array(levels).reshape(-1, 2) + start
