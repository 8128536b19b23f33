"""Finds the deck of concrete girders: their own flanges with the joints between, or a slab on top of them."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
import shapely

from ...model.bridge import Deck
from ...model.trace import Array
from ..deck_rows import Row, measure_row
from ..furniture import furnish
from ..overhangs import at_widest
from ..scene import Scene, Y, Z
from .bodies import Body
from .groups import SAMPLES

_FLUSH = 30.0  # a deck that rises no more than this over the girders is their flanges
_ALONG = (0.025, 0.975, 0.08, 0.17, 0.27, 0.72, 0.83, 0.92)  # shares of the length, at which the edges are measured too
_THINNEST, _THINNEST_TOPPING = 60.0, 120.0


@dataclass(frozen=True)
class _Level:
    """A girder, as the measuring of a row sees it."""

    y: float
    level: float

    def top(self, x: Array | float) -> Array:
        return np.asarray(self.level)

    def top_width(self, x: float) -> float:
        return 100.0


@dataclass(frozen=True)
class FoundDeck:
    deck: Deck  # with plain y for offsets
    has_kerbs: bool
    row: Row
    cast_on: bool
    surfaces: Array  # over each girder
    slab_parts: frozenset[int]
    upper_parts: frozenset[int]
    widened: tuple[float, float]  # how much the right and the left overhang vary

    @property
    def ceiling(self) -> shapely.Polygon:
        """Everything below its surface."""
        row = self.row
        ys, zs = np.concatenate([row.edges[:1] - 50, row.ys, row.edges[-1:] + 50]), np.pad(row.surfaces, 1, mode="edge")
        return shapely.Polygon([*zip(ys, zs, strict=True), (ys[-1], zs.min() - 1e4), (ys[0], zs.min() - 1e4)]).simplify(1.0)

    def beyond_slab(self, band: tuple[float, float]) -> float:
        """The area of concrete between two offsets that a uniform slab leaves out, or else takes for granted."""
        row = self.row
        return float((row.surfaces - row.soffits - self.deck.thickness) @ np.diff(np.clip(row.edges, *band)))


def find_deck(scene: Scene, bodies: Sequence[Body], cast_on: bool | None, edges_set: bool) -> FoundDeck | None:
    """`cast_on` is what the settings say of it, if anything."""
    ys = np.array([body.y for body in bodies])
    precast = {part for body in bodies if not body.fused for part in body.parts}
    soffits = [_soffit(scene, left, right, precast if cast_on else set()) for left, right in pairwise(bodies)]
    if None in soffits:
        return None
    middles, bays = (ys[:-1] + ys[1:]) / 2, np.array(soffits, dtype=float)
    levels = [_Level(y, float(np.interp(-y, -middles, bays))) for y in ys.tolist()]

    def across(seen: Scene, shares: Sequence[float]) -> list[Row]:
        found = (measure_row(seen, levels, np.array([b.rib.at(at)[0] for b in bodies]), set(), False) for at in shares)
        return list(filter(None, found))

    def rows(seen: Scene) -> list[Row]:
        return sorted(
            across(seen, SAMPLES[:3]), key=lambda row: (-round(row.widths.sum(), -2), (row.tops - row.soffits) @ row.widths)
        )

    without_girders = scene.only(~np.isin(np.arange(len(scene.owner)), list(precast)))
    if not (found := rows(without_girders if cast_on else scene)):
        return None
    if cast_on is None:
        over = rows(without_girders) if precast else []
        if over and _covers(over[0], found[0], bodies):
            return find_deck(scene, bodies, True, edges_set)
        rises = np.interp(ys, found[0].ys, found[0].surfaces) - [body.top for body in bodies]
        cast_on = bool(np.median(rises) > _FLUSH)
        found = (cast_on and over) or found
    row = found[0]
    thickness = float(round((np.interp(middles, row.ys, row.surfaces) - bays).min()))
    deck, has_kerbs = furnish(row, ys.tolist(), (float(row.edges[0]), float(row.edges[-1])), thickness)
    seen, widened = without_girders if cast_on and precast else scene, (0.0, 0.0)
    if not edges_set and len(central := [*found, *across(seen, _ALONG[2:])]) > 3:
        deck, widened = at_widest(deck, central, [*central, *across(seen, _ALONG[:2])])
    upper = frozenset().union(*(own.upper_parts for own in found)) - row.slab_parts
    slab = frozenset().union(*(own.slab_parts for own in found)) | _level_with(scene, bodies, row, thickness)
    return FoundDeck(deck, has_kerbs, row, cast_on, np.interp(ys, row.ys, row.surfaces), slab - upper, upper, widened)


def _covers(slab: Row, flanges: Row, bodies: Sequence[Body]) -> bool:
    """A thick layer from edge to edge of flanges that meet is a slab. Pavement and ballast lie between kerbs."""
    soffits = np.interp([body.y for body in bodies], slab.ys, slab.soffits) - [body.top for body in bodies]
    lies_on = np.median(soffits) > -_FLUSH and np.median(slab.surfaces) > np.median(flanges.surfaces) + _FLUSH
    return bool(lies_on and slab.thickness >= _THINNEST_TOPPING and slab.widths.sum() > flanges.widths.sum() - 100)


def _soffit(scene: Scene, left: Body, right: Body, passed: set[int]) -> float | None:
    """Midway between two girders, and clear of the cross beams. Flanges that meet may leave a joint just there."""
    above = max(body.soffit for body in (left, right)) + min(body.top - body.soffit for body in (left, right)) / 2
    places = [(left.rib.at(at) + right.rib.at(at)) * (0.5, 0.5, 0) + side * Y for at in SAMPLES for side in (-35, 35)]
    ceiling = min(left.top, right.top) + 500
    columns = (
        [s.low for s in spans if s.high > above and s.low < ceiling and s.length > _THINNEST and s.part not in passed]
        for spans in scene.pierce(places, Z)
    )
    lows = sorted(min(column) for column in columns if column)
    return lows[-3] if 2 * len(lows) > len(places) else None


def _level_with(scene: Scene, bodies: Sequence[Body], row: Row, thickness: float) -> set[int]:
    """The pieces of a deck that no row crosses."""
    low, high = scene.boxes
    x, y, z = np.nan_to_num((low + high) / 2, nan=1e12).T
    starts, ends = (np.interp(-y, [-b.y for b in bodies], [b.rib.ends[end, 0] for b in bodies]) for end in (0, 1))
    level = np.abs(z - np.interp(y, row.ys, row.surfaces) + thickness / 2) < thickness / 3
    inside = (x > starts) & (x < ends) & (low[:, 1] > row.edges[0] - 5) & (high[:, 1] < row.edges[-1] + 5)
    return set(np.flatnonzero(level & inside & (high[:, 2] - low[:, 2] > thickness / 2)).tolist())
