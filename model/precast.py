"""The shapes that precast girders make with the concrete that is cast in place: joints, slab and cross beams."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from functools import lru_cache
from itertools import pairwise

import numpy as np
import shapely

from .bridge import Band, Bridge, CrossFrame
from .concrete import blend, cast_segments
from .outline import Moments, Outline

_OVERLAP = 2.0  # so that pieces which meet make one outline
_AT_END = 800.0


def strip_of(bridge: Bridge, index: int) -> Band:
    """The part of the deck that goes with a girder, from its axis: halfway to its neighbours."""
    right, left = bridge.deck.edges
    limits = [left, *((a.offset + b.offset) / 2 for a, b in pairwise(bridge.girders)), right]
    return round(limits[index + 1] - bridge.girders[index].offset), round(limits[index] - bridge.girders[index].offset)


def with_deck(bridge: Bridge, index: int, outline: Outline, reach: float = np.inf) -> tuple[tuple[Outline, ...], Outline]:
    """The concrete that is cast to a girder, within `reach` of its web, and the whole that they make."""
    (right, left), limit = strip_of(bridge, index), outline.web.width / 2 + reach
    haunch = bridge.girders[index].segments[0].haunch if bridge.composite else None
    return _with_deck(outline, (max(right, -limit), min(left, limit)), bridge.deck.thickness, haunch)


@lru_cache(maxsize=256)
def _with_deck(outline: Outline, band: Band, thickness: float, haunch: float | None) -> tuple[tuple[Outline, ...], Outline]:
    """With no haunch, the deck is level with the tips of the flange."""
    upper = outline.array[outline.array[:, 1] > outline.web.high - 20]
    upper = upper if len(upper) else outline.array
    tips = [upper[side * upper[:, 0] > (side * upper[:, 0]).max() - 60] for side in (-1, 1)]
    (right, right_top), (left, left_top) = (own[own[:, 1].argmax()].tolist() for own in tips)
    if haunch is None:
        reaches = (band[0], right + _OVERLAP, right_top), (left - _OVERLAP, band[1], left_top)
        boxes = [shapely.box(a, top - thickness, b, top) for a, b, top in reaches if b - a > 3 * _OVERLAP]
    else:
        bed = min(right_top, left_top, haunch) - _OVERLAP
        boxes = [shapely.box(band[0], haunch, band[1], haunch + thickness), shapely.box(right, bed, left, haunch + _OVERLAP)]
    whole = shapely.union_all([outline.polygon, *boxes], grid_size=0.1)
    whole = max(shapely.get_parts(whole), key=shapely.area)
    added = shapely.get_parts(whole.difference(outline.polygon))
    return tuple(Outline.of(piece) for piece in added if piece.area > 500), Outline.of(
        shapely.Polygon(whole.exterior).simplify(1.0)
    )


def cast_volume(bridge: Bridge, index: int) -> float:
    """Of the concrete that is cast to a girder."""
    segments = cast_segments(bridge.girders[index])
    return sum((s.end - s.start) / 2 * Moments.of(with_deck(bridge, index, own)[0]).area for s in segments for own in s.outlines)


def tee(width: float, depth: float, flange: float, thickness: float) -> Outline:
    """A rectangle, if the flange is no wider than the web."""
    web, top = round(width) / 2, round(flange, -1) / 2
    half = (
        [(web, -depth), (web, -thickness), (top, -thickness), (top, 0.0)]
        if top > web and depth > thickness
        else [(web, -depth), (web, 0.0)]
    )
    return Outline(((-web, -depth), *half, *((-y, z) for y, z in half[:0:-1])))


def heading(bridge: Bridge, frame: CrossFrame) -> float:
    """By how much a cross member is off square to the girders, in radians."""
    left, right = (girder.axis.at(at) for girder, at in zip(bridge.girders[frame.bay :], frame.stations, strict=False))
    return float(np.arctan2(left[0] - right[0], left[1] - right[1]))


def at_end(bridge: Bridge, frame: CrossFrame) -> int | None:
    """The line of bearings that a cross member runs along, if any."""
    pairs = list(zip(bridge.girders[frame.bay :], frame.stations, strict=False))
    return next((end for end in (0, 1) if all(abs(at - girder.supports[end]) < _AT_END for girder, at in pairs)), None)


def beam_across(bridge: Bridge, station: float, square: bool, like: CrossFrame) -> Iterator[CrossFrame]:
    """A cross beam through a station of the middle of the bridge, in each bay that it fits. If not square, it follows the bearings."""
    spans = [girder.spans[0] for girder in bridge.girders]
    stations = [
        float(round(station - girder.axis.at(0.0)[0] if square else span * station / bridge.spans[0]))
        for girder, span in zip(bridge.girders, spans, strict=True)
    ]
    for bay, pair in enumerate(pairwise(stations)):
        if all(-1 <= at <= span + 1 for at, span in zip(pair, spans[bay:], strict=False)):
            yield replace(like, bay=bay, stations=pair, elements=())


def _sized(bridge: Bridge, frame: CrossFrame) -> CrossFrame:
    """A cross beam fills its bay below the deck."""
    assert frame.width and frame.depth
    pair, drop = bridge.girders[frame.bay : frame.bay + 2], frame.drop or 0.0
    spacing, top, bottom = pair[0].offset - pair[1].offset, max(drop, bridge.deck.thickness), drop + frame.depth
    area = spacing * max(bottom - top, 0.0)
    for girder, station in zip(pair, frame.stations, strict=True):
        outlines, shares = blend(girder, np.array([station]))
        levels = girder.segments[0].haunch + bridge.deck.thickness - np.array([max(bottom, top), top])
        area -= float(shares[0] @ [np.subtract(*outline.above(levels)) for outline in outlines]) / 2
    volume = max(area, 0.0) * frame.width / float(np.cos(heading(bridge, frame)))
    return replace(frame, volume=volume, inertia=frame.width * frame.depth**3 / 12)


def cast_beams(bridge: Bridge, frames: Iterable[CrossFrame]) -> tuple[CrossFrame, ...]:
    """Cross beams with their names, and with the volumes and second moments that their sizes give."""
    return bridge.named(_sized(bridge, frame) for frame in frames)
