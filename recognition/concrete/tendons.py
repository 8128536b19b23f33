"""Tells which girder each of a model's tendons runs along, and where."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
import shapely

from ...model.bridge import Bridge
from ...model.trace import Array
from ..scene import Indices, linked
from ..source import Cable

_STEP, _TOLERANCE = 200.0, 1.5
_JOINT = 80.0  # between the pieces of one tendon
_SHORTEST, _TAIL = 2000.0, 1500.0  # a tail is left for the jack, past the anchor
_AROUND = 1000.0  # above or below the girders, a tendon is theirs


class Laid(NamedTuple):
    cable: Cable
    rows: Array  # stations, offsets from the girder's axis, and levels from its top


def lay(bridge: Bridge, cables: Sequence[Cable]) -> tuple[list[list[Laid]], int]:
    """Those of each girder, from the highest at its start; and how many others lie within the bridge."""
    axes, offsets, girders = np.array(bridge.frame.axes), np.array([girder.offset for girder in bridge.girders]), bridge.girders
    pieces, others = [], set()
    for number, cable in enumerate(cables):
        for points, triangles in _bodies((cable.vertices - bridge.frame.origin) @ axes.T, cable.triangles):
            (x, y, z), size = (points.min(axis=0) + points.max(axis=0)) / 2, np.ptp(points, axis=0)
            girder = girders[int(np.abs(offsets - y).argmin())]
            (start, _, top), (end, _, _) = girder.axis.at([girder.start, girder.end])
            depth = max(segment.section.depth for segment in girder.segments)
            if (
                start - _TAIL < x < end + _TAIL
                and bridge.deck.edges[0] < y < bridge.deck.edges[1]
                and -depth - _AROUND < z - top < _AROUND
            ):
                if size[1] < max(size[0] / 3, 250.0):
                    pieces.append((number, _centre_line(points, triangles)))
                else:
                    others.add(number)
    laid: list[list[Laid]] = [[] for _ in girders]
    for number, line in _chained(pieces):
        index = int(np.abs(offsets - np.median(line[:, 1])).argmin())
        girder = girders[index]
        stations = line[:, 0] - girder.axis.at(0.0)[0]
        if min(stations[-1], girder.end) - max(stations[0], girder.start) < _SHORTEST:
            others.add(number)
            continue
        rows = np.array([stations, line[:, 1] - girder.offset, line[:, 2] - girder.axis.at(stations)[:, 2]])
        laid[index].append(Laid(cables[number], _simplified(_trimmed(rows, girder.start, girder.end))))
    return [sorted(own, key=lambda each: (-round(each.rows[2, 0]), -round(each.rows[1].mean()))) for own in laid], len(others)


def _bodies(vertices: Array, triangles: Indices) -> list[tuple[Array, Indices]]:
    points, merged = np.unique(vertices.round(2), axis=0, return_inverse=True)
    triangles = merged.ravel()[triangles]
    labels = linked(len(points), triangles[:, :2].ravel(), triangles[:, 1:].ravel())
    return [
        (points[labels == label], (np.cumsum(labels == label) - 1)[triangles[labels[triangles[:, 0]] == label]])
        for label in np.unique(labels[triangles[:, 0]])
    ]


def _centre_line(points: Array, triangles: Indices) -> Array:
    """Through the middles of cuts across x, and on to the middles of its end faces."""
    edges = np.unique(np.sort([triangles.ravel(), triangles[:, [1, 2, 0]].ravel()], axis=0), axis=1)
    (a, b), low, high = points[edges], points[:, 0].min(), points[:, 0].max()
    margin = min((high - low) / 3, 70.0)
    xs = np.linspace(low + margin, high - margin, 2 + int((high - low) / _STEP))
    middles = []
    for x in xs.tolist():
        own = (a[:, 0] < x) != (b[:, 0] < x)
        cut = a[own] + ((x - a[own, 0]) / (b[own, 0] - a[own, 0]))[:, None] * (b[own] - a[own]) if own.any() else points
        middles.append((cut.min(axis=0) + cut.max(axis=0)) / 2)
    line = np.array(middles)
    steps = line[[1, -1]] - line[[0, -2]]
    steps *= margin / np.maximum(steps[:, :1], 1e-6)
    return np.vstack([line[0] - steps[0], line, line[-1] + steps[1]])


def _chained(pieces: list[tuple[int, Array]]) -> list[tuple[int, Array]]:
    """Pieces that go on from one another are one tendon, which takes after the longest."""
    chains: list[list[tuple[int, Array]]] = []
    for number, line in sorted(pieces, key=lambda piece: piece[1][0, 0]):
        gaps = [float(np.linalg.norm(chain[-1][1][-1] - line[0])) for chain in chains]
        if gaps and min(gaps) < _JOINT:
            chains[gaps.index(min(gaps))].append((number, line))
        else:
            chains.append([(number, line)])
    found = []
    for chain in chains:
        line = np.vstack([chain[0][1][:1], *(own[1:-1] for _, own in chain), chain[-1][1][-1:]])
        line = line[np.append(True, line[1:, 0] > np.maximum.accumulate(line[:-1, 0]) + 1)]
        found.append((max(chain, key=lambda piece: float(np.ptp(piece[1][:, 0])))[0], line))
    return found


def _trimmed(rows: Array, start: float, end: float) -> Array:
    first = max(rows[0, 0], start) if rows[0, 0] > start - _TAIL else rows[0, 0]
    last = min(rows[0, -1], end) if rows[0, -1] < end + _TAIL else rows[0, -1]
    stations = [first, *rows[0, (rows[0] > first + 20) & (rows[0] < last - 20)], last]
    return np.array([np.interp(stations, rows[0], own) for own in rows])


def _simplified(rows: Array) -> Array:
    """The facets of a mesh would else count as bends, and add to the friction."""
    lines = [shapely.get_coordinates(shapely.LineString(rows[[0, n]].T).simplify(_TOLERANCE)).T for n in (1, 2)]
    stations = np.union1d(lines[0][0], lines[1][0])
    return np.array([stations, *(np.interp(stations, *line) for line in lines)])
