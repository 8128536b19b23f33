"""Finds the ribs that may be concrete girders: long, straight, upright bodies of some thickness."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import groupby, pairwise

import numpy as np

from ...model.bridge import Frame
from ...model.spacing import clusters
from ...model.trace import Array
from ..scene import Indices, Scene, Span, Y, Z, merged

THINNEST, THICKEST = 100.0, 1300.0  # a web
SHORTEST = 5000.0
_SHALLOWEST, _DEEPEST, _STUBBIEST = 300.0, 5000.0, 4.0
_SEGMENT = 1500.0  # a shorter piece does not tell where the web is
_WIDEST = 2600.0  # one girder
_FLANGE = 600.0  # the thickest
_JOINT = 25.0  # between the segments of one girder
_PAD, _PIER = 1500.0, 5000.0  # the longest of each
_END = 3000.0  # a support any farther from an end is an inner one
_MOST_DIRECTIONS, _MOST_PROBES = 12, 4000


@dataclass(frozen=True)
class Rib:
    ends: Array  # of a line along the middle of its web
    width: float
    below: float  # how far it reaches from that line
    above: float
    parts: frozenset[int]
    inner_supports: tuple[float, ...] = ()  # from its start

    @property
    def length(self) -> float:
        return float(np.linalg.norm(self.ends[1] - self.ends[0]))

    @property
    def depth(self) -> float:
        return self.below + self.above

    @property
    def y(self) -> float:
        return float(self.ends[0, 1])

    def at(self, share: float) -> Array:
        return np.asarray(self.ends[0] + share * (self.ends[1] - self.ends[0]))


def directions(world: Scene) -> Iterator[tuple[Frame, Indices]]:
    """Each direction in plan that much upright surface follows, as a level frame, with those triangles."""
    areas = np.linalg.norm(world.normals, axis=1)
    upright = np.flatnonzero((areas > 20_000) & (np.abs(world.normals[:, 2]) < 0.3 * areas))
    angles = (np.arctan2(world.normals[upright, 0], -world.normals[upright, 1]) + np.pi / 2 - 0.01) % np.pi - np.pi / 2 + 0.01
    found, left = 0, np.ones(len(upright), dtype=bool)
    while left.any() and found < _MOST_DIRECTIONS:
        bins = np.round(angles / 0.002).astype(int)
        peak = np.bincount(bins[left] - bins.min(), areas[upright[left]]).argmax() + bins.min()
        own = left & (np.abs(bins - peak) <= 2)
        if areas[upright[own]].sum() < 4e6:
            return
        angle = weighted_median(angles[own], areas[upright[own]])
        c, s = float(np.cos(angle)), float(np.sin(angle))
        yield Frame(tuple(world.corners[upright[own][0], 0].tolist()), ((c, s, 0.0), (-s, c, 0.0), (0.0, 0.0, 1.0))), upright[own]
        found, left = found + 1, left & ~own


def weighted_median(values: Array, weights: Array) -> float:
    order = np.argsort(values)
    return float(values[order[np.searchsorted(np.cumsum(weights[order]), weights.sum() / 2)]])


def find_ribs(scene: Scene, faces: Indices) -> list[Rib]:
    """`faces` run along x. A ray across from the largest of each plane shows whether it is the side of a web."""
    centres, areas = scene.corners[faces].mean(axis=1), np.linalg.norm(scene.normals[faces], axis=1)
    planes = np.column_stack([scene.part[faces], np.round(centres[:, 1] / 50)])[order := np.argsort(-areas, kind="stable")]
    probes = order[np.sort(np.unique(planes, axis=0, return_index=True)[1])][:_MOST_PROBES]
    probes = probes[areas[probes] > 100_000]
    webs = []
    for probe, spans in zip(probes.tolist(), scene.pierce(centres[probes], Y), strict=True):
        own = [span for span in spans if span.part == scene.part[faces[probe]]]
        if (
            run := next((run for run in merged(own, 2.0) if run.low < 1 and run.high > -1), None)
        ) and THINNEST <= run.length <= THICKEST:
            webs.append((round(run.length), -areas[probe], centres[probe] + run.middle * Y, run.part))
    ribs: list[Rib] = []
    for width, _, point, part in sorted(webs, key=lambda web: web[:2]):
        if not any(_holds(rib, point) for rib in ribs):
            ribs += _traced(scene, point, width, part)
    return [rib for rib in ribs if rib.length >= max(SHORTEST, _STUBBIEST * rib.depth) and rib.depth >= _SHALLOWEST]


def _holds(rib: Rib, point: Array) -> bool:
    (x0, y, z0), (x1, _, z1) = rib.ends.tolist()
    if abs(point[1] - y) > 450 or not x0 - 1 < point[0] < x1 + 1:
        return False
    return bool(-rib.below - 300 < point[2] - z0 - (z1 - z0) * (point[0] - x0) / (x1 - x0) < rib.above + 300)


def _grade(scene: Scene, part: int) -> float:
    normals = scene.normals[slice(*np.searchsorted(scene.part, [part, part + 1]))]
    level = normals[np.abs(normals[:, 2]) > 0.97 * np.linalg.norm(normals, axis=1)]
    return weighted_median(-level[:, 0] / level[:, 2], np.abs(level[:, 2])) if len(level) else 0.0


def _traced(scene: Scene, point: Array, width: float, part: int) -> list[Rib]:
    """Along the web. Pieces that meet over a pier are spans of their own."""
    along = np.array([1.0, 0.0, _grade(scene, part)])
    along /= np.linalg.norm(along)
    size = scene.boxes[1] - scene.boxes[0]
    widths = size[:, 1]
    flanges = (size[:, 0] > _SEGMENT) & (widths > width) & (widths <= THICKEST)  # one may be drawn apart
    column = (s for s in scene.pierce(point, Z)[0] if s.part == part or (flanges[s.part] and s.high < 0 and s.length < _FLANGE))
    upright = next((run for run in merged(column, 2.0) if run.holds(0.0)), None)
    if upright is None or upright.length > _DEEPEST:
        return []
    if widths[part] < _WIDEST and (rise := upright.high - min(0.3 * upright.length, 400.0)) > 1:
        reaches = [sum(s.length for s in scene.pierce(point + own * Z, along, np.array([part]))[0]) for own in (0.0, rise)]
        if reaches[1] > reaches[0] + 50:  # its ends are shallower, or notched
            point, upright = point + rise * Z, Span(upright.low - rise, upright.high - rise, part)
    by_part = groupby(sorted(scene.pierce(point, along)[0], key=lambda span: span.part), lambda span: span.part)
    pieces = [run for own, spans in by_part for run in merged(spans, 2.0) if run.length > min(0.3 * widths[own], 4000)]
    if (whole := next((run for run in merged(pieces, _JOINT) if run.holds(0.0)), None)) is None:
        return []
    pieces = _without_crossing([span for span in pieces if whole.holds(span.middle)], widths)
    parts = {span.part for span in pieces}
    if not any(span.part == part and span.length > min(_SEGMENT, whole.length / 2) for span in pieces):
        return []
    whole = max(merged(pieces, _JOINT), key=lambda run: run.length)
    supports = _supports(scene, point + upright.low * Z, along, whole, parts) if whole.length > SHORTEST else []
    if supports is None:
        return []
    joints = np.array([span.high for span in pieces if not any(other.low < span.high - 1 < other.high - 2 for other in pieces)])
    over_piers = joints[[any(own.low - _PAD < joint < own.high + _PAD for own in supports) for joint in joints]]
    breaks = [float(over_piers[group].mean()) for group in clusters(over_piers, _END)]
    return [
        Rib(
            point + np.outer([start, end], along),
            width,
            -upright.low,
            upright.high,
            frozenset(span.part for span in pieces if start < span.middle < end),
            tuple(own.middle - start for own in supports if start + _END < own.middle < end - _END),
        )
        for start, end in pairwise([whole.low, *(at for at in breaks if whole.low + _END < at < whole.high - _END), whole.high])
    ]


def _without_crossing(pieces: list[Span], widths: Array) -> list[Span]:
    """A cross beam that is drawn into a girder is wider than the girder is."""

    def within(piece: Span, other: Span) -> bool:
        shared = min(piece.high, other.high) - max(piece.low, other.low)
        return bool(
            other.length > 2 * piece.length and shared > 0.3 * piece.length and widths[piece.part] > widths[other.part] + 100
        )

    return [piece for piece in pieces if not any(within(piece, other) for other in pieces)]


def _supports(scene: Scene, soffit: Array, along: Array, whole: Span, parts: set[int]) -> list[Span] | None:
    """The bearings and piers under a rib, away from its ends. None if it stands on something all along, as a wall does."""
    touching, near = scene.pierce(soffit - np.outer([15.0, 400.0], Z), along)
    borne = merged((span for span in touching if span.part not in parts), 50.0)
    if sum(max(0.0, min(run.high, whole.high) - max(run.low, whole.low)) for run in borne) > 0.6 * whole.length:
        return None
    size = scene.boxes[1] - scene.boxes[0]
    inner = [s for s in (*touching, *near) if s.length < _PIER and whole.low + _END < s.middle < whole.high - _END]
    columns = scene.pierce([soffit + span.middle * along for span in inner], Z)
    found = (
        span
        for span, column in zip(inner, columns, strict=True)
        if (span in touching and span.part not in parts and size[span.part, :2].max() < _PAD)
        or any(run.high > -401 and run.low < -1200 for run in merged(column, 60.0))
    )
    return merged(found, _PAD)
