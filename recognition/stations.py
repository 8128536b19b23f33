"""Restates what was found, in plain x and y, by station and offset."""

from collections.abc import Callable, Collection, Iterable, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import TypeVar

import numpy as np

from ..model.bridge import Axis, Bridge, CrossFrame, Deck, Frame, Girder, Lateral, Piece, Segment, Stretch
from ..model.spacing import clusters
from ..model.trace import Array
from .bearings import Bearings
from .bracing import Bracing
from .covers import fused_volume
from .deck import FoundDeck
from .girders import FoundGirder
from .layout import Layout
from .scene import Scene
from .splices import find_splices
from .stiffeners import find_stiffeners
from .studs import find_studs
from .true_plan import Course, restationed

T = TypeVar("T")
Stationing = Callable[[float], float]  # from plain x
_COVERED = 700.0  # by a splice's plates, each way
_SNAP = 150.0  # a cross frame this near a bearing, or its neighbour in the next bay, stands with it


@dataclass(frozen=True)
class Found:
    """Everything that was found, with a list entry for each girder."""

    layout: Layout
    girders: list[FoundGirder]
    bearings: list[Bearings]
    supports: list[list[float]]
    fittings: list[float]
    covers: list[list[int]]  # parts
    bracing: Bracing
    deck: FoundDeck | None


def as_bridge(found: Found, stand_in: Deck | None) -> Bridge:
    """`stand_in` is the deck, if none was found."""
    layout, girders = found.layout, found.girders
    courses = [Course.of(layout, girder) for girder in girders]
    stations = [_stationing(course, xs[0]) for course, xs in zip(courses, found.supports, strict=True)]
    frame, place = _local_frame(found)
    built = [_girder(found, index, course, place) for index, course in enumerate(courses)]
    deck = stand_in
    if own := found.deck:
        deck = place_deck(layout.scene, own.deck, own.slab_parts, own.upper_parts, [girder.y for girder in girders], stations)
    assert deck is not None
    frames, laterals = (
        place_frames(found.bracing.frames, built, stations),
        _place_laterals(found.bracing.laterals, stations, place),
    )
    radius = layout.plan.radius((layout.flat_y(girders[0]) + layout.flat_y(girders[-1])) / 2) if layout.plan else None
    return Bridge(tuple(built), deck, frames, laterals, frame, radius)


def _stationing(course: Course, first: float) -> Stationing:
    origin = course.length(first)
    return lambda x: _mm(course.length(x) - origin)


def _local_frame(found: Found) -> tuple[Frame, Callable[[Array], Array]]:
    """The bridge's own frame, and what puts measured points into it. Its x runs from the first supports to the last."""
    layout, girders, supports = found.layout, found.girders, found.supports
    middle = (girders[0].y + girders[-1].y) / 2
    ends = np.array([((supports[0][i] + supports[-1][i]) / 2, middle, float(girders[0].top(supports[0][i]))) for i in (0, -1)])
    start, end = layout.true(ends)
    if layout.plan is None:
        return replace(layout.frame, origin=tuple(start.tolist())), lambda points: points - ends[0]
    x, y = ((end - start)[:2] / np.linalg.norm((end - start)[:2])).tolist()
    frame = Frame(tuple(start.tolist()), ((x, y, 0.0), (-y, x, 0.0), (0.0, 0.0, 1.0)))
    return frame, lambda points: (layout.true(points) - start) @ np.array(frame.axes).T


def _girder(found: Found, index: int, course: Course, place: Callable[[Array], Array]) -> Girder:
    measured, supports = found.girders[index], found.supports[index]
    scene, whole, girder = course.in_true_lengths()
    origin, station = course.length(supports[0]), _stationing(course, supports[0])

    def from_origin(things: Iterable[T]) -> tuple[T, ...]:
        return restationed(tuple(things), lambda length: _mm(length - origin))

    stiffeners = find_stiffeners(scene, girder)
    at_frames = course.length(np.array(found.bracing.xs_on(index)))
    stiffened = any((np.abs(s.station - at_frames) > _SNAP).all() for s in stiffeners.vertical)  # not just cross-beam webs
    xs, points = course.axis(len(supports) - 1)
    inner = (course.length(xs[1:-1]) - origin).tolist() if found.layout.plan else map(station, xs[1:-1])
    stretch = (girder.line.end - girder.line.start) / (measured.line.end - measured.line.start)
    segments = tuple(replace(s, haunch=_haunch(found.deck, index, s)) for s in measured.segments)
    splices = find_splices(whole, girder)
    unsized = [splice.station for splice in splices if not all(own.covers for own in splice.connections)]
    fused = stiffeners.fused_volume + fused_volume(scene, girder, unsized)
    placed = from_origin(splices)
    return Girder(
        name=f"G{index + 1}",
        offset=round(float(girder.y - (found.girders[0].y + found.girders[-1].y) / 2), 1) + 0.0,
        axis=Axis((station(xs[0]), *inner, station(xs[-1])), tuple(map(tuple, place(points).tolist()))),
        supports=tuple(map(station, supports)),
        segments=_at_splices(restationed(segments, station), [splice.station for splice in placed]),
        vertical_stiffeners=from_origin(s for s in stiffeners.vertical if stiffened or s.plate),
        horizontal_stiffeners=from_origin(stiffeners.horizontal),
        studs=from_origin(find_studs(whole, girder)),
        haunches=restationed(found.deck.haunches[index], station) if found.deck else (),
        fittings=found.fittings[index] * stretch + fused,
        pieces=from_origin(pieces_of(scene, girder.parts)),
        bearing_elements=scene.elements(found.bearings[index].parts),
        bearings=tuple(
            Piece(station(pad.x), station(pad.x), element)
            for pad in found.bearings[index].pads
            for element in scene.elements(pad.parts)
        ),
        splices=placed,
    )


def _at_splices(segments: tuple[Segment, ...], splices: list[float]) -> tuple[Segment, ...]:
    """A section changes at the joint, and never elsewhere under its cover plates."""
    placed = list(segments)
    for i, (before, after) in enumerate(pairwise(segments)):
        room = min(_COVERED, (before.end - before.start) / 3, (after.end - after.start) / 3)
        for at in (at for at in splices if abs(at - before.end) < room):
            placed[i], placed[i + 1] = replace(placed[i], end=at), replace(placed[i + 1], start=at)
    return tuple(placed)


def _mm(length: float) -> float:
    return float(round(length)) + 0.0


def _haunch(deck: FoundDeck | None, index: int, segment: Stretch) -> float:
    if deck is None:
        return 0.0
    away = np.maximum(0.0, np.maximum(segment.start - deck.xs[:, index], deck.xs[:, index] - segment.end))
    return _mm(float(np.quantile(deck.haunch_heights[away == away.min(), index], 0.5, method="lower")))


def pieces_of(scene: Scene, parts: Iterable[int]) -> list[Piece]:
    low, high = scene.boxes
    pieces = (Piece(round(low[part, 0]), round(high[part, 0]), scene.solid(part).element) for part in parts)
    return sorted(set(pieces), key=lambda piece: (piece.start, piece.end, piece.element))


def place_deck(
    scene: Scene, deck: Deck, slab: Collection[int], upper: Collection[int], ys: Sequence[float], stations: Sequence[Stationing]
) -> Deck:
    """`slab` and `upper` are the parts of the slab and those that stand on it, and `ys` the girders' places."""
    centre = (ys[0] + ys[-1]) / 2
    low, high = scene.boxes

    def moved(band: tuple[float, float]) -> tuple[float, float]:
        return _mm(band[0] - centre), _mm(band[1] - centre)

    limits = [np.inf, *((a + b) / 2 for a, b in pairwise(ys)), -np.inf]
    pieces = tuple(
        restationed(tuple(pieces_of(scene, (p for p in slab if low[p, 1] < left - 10 and high[p, 1] > right + 10))), station)
        for station, left, right in zip(stations, limits, limits[1:], strict=False)
    )
    return replace(
        deck,
        edges=moved(deck.edges),
        carriageway=moved(deck.carriageway),
        footways=tuple(map(moved, deck.footways)),
        kerbs=tuple(replace(kerb, band=moved(kerb.band), centroid=_mm(kerb.centroid - centre)) for kerb in deck.kerbs),
        pieces=pieces,
        elements=scene.elements(slab),
        kerb_elements=scene.elements(upper),
    )


def place_frames(frames: list[CrossFrame], girders: list[Girder], along: Sequence[Stationing]) -> tuple[CrossFrame, ...]:
    stations = np.array([[along[f.bay + end](x) for end, x in enumerate(f.stations)] for f in frames]).reshape(-1)
    on = np.array([f.bay + end for f in frames for end in (0, 1)])
    for index, girder in enumerate(girders):
        own = np.flatnonzero(on == index)
        for group in (own[group] for group in clusters(stations[own], _SNAP)):
            at = float(stations[group].mean())
            stations[group] = next((support for support in girder.supports if abs(support - at) < _SNAP), _mm(at))
    return tuple(replace(frame, stations=(a, b)) for frame, (a, b) in zip(frames, stations.reshape(-1, 2).tolist(), strict=True))


def _place_laterals(laterals: list[Lateral], along: list[Stationing], place: Callable[[Array], Array]) -> tuple[Lateral, ...]:
    measured = np.array([lateral.ends for lateral in laterals]).reshape(-1, 2, 3)
    ends = place(measured.reshape(-1, 3)).reshape(-1, 2, 3)
    stretches = np.linalg.norm(ends[:, 1] - ends[:, 0], axis=1) / np.linalg.norm(measured[:, 1] - measured[:, 0], axis=1)
    return tuple(
        replace(
            lateral,
            stations=(along[lateral.bay](lateral.stations[0]), along[lateral.bay + 1](lateral.stations[1])),
            volume=lateral.volume * stretch,
            ends=((a[0], a[1], a[2]), (b[0], b[1], b[2])),
        )
        for lateral, (a, b), stretch in zip(laterals, ends.tolist(), stretches.tolist(), strict=True)
    )
