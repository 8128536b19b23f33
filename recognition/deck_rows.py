"""Measures one row across the deck: the slab, what hangs below it and what stands on it."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Protocol

import numpy as np

from ..model.spacing import subdivide
from ..model.trace import Array
from .samples import THINNEST_SLAB
from .scene import Scene, Span, Z, merged

_TOUCH = 12.0
_WIDEST_JOINT = 60.0  # between panels
_WIDEST_COLUMN = 300.0
_WIDEST_OVERHANG = 7000.0


class Carrier(Protocol):
    """A girder under the deck."""

    @property
    def y(self) -> float: ...
    def top(self, x: Array | float) -> Array: ...
    def top_width(self, x: float) -> float: ...


@dataclass(frozen=True)
class Row:
    """Columns of concrete from right to left. The profile is straight within each, so their areas are exact."""

    edges: Array
    soffits: Array
    surfaces: Array  # the top of the slab, carried on under the kerbs
    tops: Array
    thickness: float  # of the thinnest bay, at its middle
    slab_parts: frozenset[int]
    upper_parts: frozenset[int]

    @property
    def ys(self) -> Array:
        return (self.edges[:-1] + self.edges[1:]) / 2

    @property
    def widths(self) -> Array:
        return np.diff(self.edges)


def measure_row(scene: Scene, girders: Sequence[Carrier], xs: Array, steel: set[int], beside: bool) -> Row | None:
    """The row that crosses each girder at its x. None unless one slab lies over all the girders.

    With another bridge `beside` this one, any gap in an overhang is the deck's edge.
    """
    ys = np.array([girder.y for girder in girders])
    skew = (xs[0] - xs[-1]) / (ys[0] - ys[-1])
    levels = np.array([float(girder.top(x)) for girder, x in zip(girders, xs, strict=True)])
    halves = np.array([girder.top_width(x) / 2 for girder, x in zip(girders, xs, strict=True)])
    corners = scene.cut(np.array([xs[0], ys[0], 0.0]), np.array([1.0, -skew, 0.0]))[0].reshape(-1, 3)
    limits = ys[-1] - _WIDEST_OVERHANG, ys[0] + _WIDEST_OVERHANG
    wanted = (corners[:, 2] > levels.min() - 400) & (corners[:, 1] > limits[0]) & (corners[:, 1] < limits[1])
    edges = subdivide(np.concatenate([corners[wanted, 1], ys - halves, ys + halves]).round().tolist(), _WIDEST_COLUMN)
    middles = (edges[:-1] + edges[1:]) / 2
    rays = scene.pierce(np.column_stack([xs[0] + skew * (middles - ys[0]), middles, 0 * middles]), Z)

    level = np.interp(middles, ys[::-1], levels[::-1])
    over_flange = (np.abs(middles[:, None] - ys) < halves).any(axis=1)
    outside = np.maximum(0.0, np.maximum(middles - ys[0], ys[-1] - middles))
    floors = level - 450 - 0.1 * outside
    # In a body that is both girder and concrete, the concrete is what rises above the steel.
    steel_floors = np.where(over_flange, levels[np.abs(middles[:, None] - ys).argmin(axis=1)], floors)
    steel_tops = np.where(over_flange, steel_floors + 20, level + 60)
    columns = [
        [
            Span(max(s.low, steel_floor if s.part in steel else floor), s.high, s.part)
            for s in spans
            if s.high > (steel_top if s.part in steel else floor + 1)
        ]
        for spans, (floor, steel_floor, steel_top) in zip(
            rays, np.column_stack([floors, steel_floors, steel_tops]).tolist(), strict=True
        )
    ]

    bays = [np.flatnonzero(np.abs(middles - (a + b) / 2) < max((a - b) / 6, _WIDEST_COLUMN / 2 + 1)) for a, b in pairwise(ys)]
    slabs = {i: slab for bay in bays for i in bay.tolist() if (slab := _lowest_slab(columns[i], level[i]))}
    if not slabs:
        return None
    seed = min(slabs, key=lambda i: slabs[i].length)
    joints = np.where(beside & (outside > 0), 3.0, _WIDEST_JOINT)
    traced = _trace(columns, edges, joints, seed, slabs[seed], -1) | _trace(columns, edges, joints, seed, slabs[seed], 1)
    first, last = min(traced), max(traced)
    if edges[first] > ys[-1] or edges[last + 1] < ys[0] or not all(any(i in slabs and i in traced for i in bay) for bay in bays):
        return None
    profile = np.array([traced.get(i) or traced[max(j for j in traced if j < i)] for i in range(first, last + 1)])
    soffits, surfaces, tops = profile.T
    thickness = min(
        np.average([traced[i][1] - slabs[i].low for i in found], weights=np.diff(edges)[found])
        for found in ([i for i in bay.tolist() if i in slabs and i in traced] for bay in bays)
    )
    inside = [[s for s in columns[first + i] if low <= s.middle <= high] for i, (low, _, high) in enumerate(profile)]
    slab_parts = {s.part for spans, z in zip(inside, surfaces, strict=True) for s in spans if s.low < z - 30 and s.length > 20}
    upper_parts = {s.part for spans, z in zip(inside, surfaces, strict=True) for s in spans if s.high > z + 20} - slab_parts
    return Row(
        edges[first : last + 2], soffits, surfaces, tops, float(thickness),
        frozenset(slab_parts), frozenset(upper_parts),
    )  # fmt: skip


def _lowest_slab(spans: list[Span], level: float) -> Span | None:
    """The lowest thick body near the top of the steel, with those that mostly overlap it.

    A layer that lies on it is pavement, unless it is the thicker of the two: then they are one slab, cast on precast panels.
    """
    bodies: list[Span] = []
    for span in sorted(s for s in spans if s.high > level + 20 and s.length > 30):
        last = bodies[-1] if bodies else Span(-np.inf, -np.inf, -1)
        shared = last.high - span.low
        if shared > -_TOUCH and (shared > min(last.length, span.length) / 2 or last.length < min(span.length, 160)):
            bodies[-1] = Span(last.low, max(last.high, span.high), last.part)
        else:
            bodies.append(span)
    return next((s for s in bodies if s.length >= THINNEST_SLAB and s.high > level + 60 and s.low < level + 600), None)


def _trace(
    columns: list[list[Span]], edges: Array, joints: Array, seed: int, slab: Span, step: int
) -> dict[int, tuple[float, float, float]]:
    """Follows the slab's surface to one edge. Under a kerb that is one body with it, the surface keeps its slope."""
    middles = ((edges[:-1] + edges[1:]) / 2).tolist()
    traced, last_y, last_z, slope, anchor = {}, middles[seed], slab.high, 0.0, (middles[seed], slab.high)
    reached = edges[seed + (step < 0)]
    for i in range(seed, -1 if step < 0 else len(columns), step):
        y = middles[i]
        expected = last_z + slope * (y - last_y)
        runs = [run for run in merged(columns[i], _TOUCH) if run.low < expected - 20 and run.high > expected - slab.length + 20]
        if not runs:
            if abs(edges[i + (step > 0)] - reached) > joints[i]:
                break
            continue
        run, reached = runs[-1], edges[i + (step > 0)]
        surface = min((s.high for s in columns[i] if run.holds(s.middle)), key=lambda z: abs(z - expected))
        if abs(surface - expected) <= min(45.0, 8 + 0.12 * abs(y - last_y)):
            if abs(y - anchor[0]) > 100:
                slope, anchor = float(np.clip((surface - anchor[1]) / (y - anchor[0]), -0.12, 0.12)), (y, surface)
            last_y, last_z = y, surface
        elif run.high < expected or abs(surface - run.low - slab.length) < 0.1 * slab.length:  # the whole slab steps
            last_y, last_z, anchor = y, surface, (y, surface)
        else:
            surface = expected
        traced[i] = (run.low, surface, max(run.high, surface))
    return traced
