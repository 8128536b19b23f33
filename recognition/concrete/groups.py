"""Gathers ribs that stand side by side into bridges."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import combinations, pairwise

import numpy as np
import shapely

from ...model.bridge import Frame
from ...model.trace import Array
from ..scene import Scene, Z, linked
from .cuts import closed_up, section
from .ribs import Rib, directions, find_ribs

SAMPLES = (0.44, 0.58, 0.37, 0.69, 0.21)  # shares of the length, of which some will miss the cross beams
_WIDEST_BAY, _NARROWEST_GAP = 6000.0, 150.0
_AROUND = np.array([3000.0, 8000.0, 3000.0])


@dataclass(frozen=True)
class Ribs:
    """One span. In its frame the girders run along x."""

    frame: Frame
    scene: Scene
    ribs: list[Rib]  # from left to right
    decked: bool
    heading: complex  # in the file's plan, whichever way the stations run

    @property
    def footprint(self) -> shapely.Geometry:
        return shapely.MultiPoint(self.frame.to_world(np.vstack([rib.ends for rib in self.ribs]))[:, :2]).convex_hull

    @property
    def lowest(self) -> float:
        return min(float(self.frame.to_world(rib.ends)[:, 2].min()) - rib.below for rib in self.ribs)

    @property
    def centre(self) -> Array:
        return self.frame.to_world(np.mean([rib.ends for rib in self.ribs], axis=(0, 1)))

    @property
    def length(self) -> float:
        return float(np.mean([rib.length for rib in self.ribs]))


@dataclass(frozen=True)
class _Group:
    frame: Frame  # a level one
    ribs: list[Rib]
    decked: bool

    @property
    def ends(self) -> Array:
        return self.frame.to_world(np.vstack([rib.ends for rib in self.ribs]))

    def covers(self, other: "_Group") -> bool:
        centre = other.ends.mean(axis=0)
        beside = shapely.dwithin(shapely.MultiPoint(self.ends[:, :2]).convex_hull, shapely.Point(centre[:2]), 300)
        return bool(beside and abs(centre[2] - self.ends[:, 2].mean()) < 3000)


def find_spans(world: Scene, reverse: bool) -> list[Ribs]:
    """Cross beams are ribs side by side too, but there is less of them."""
    groups: list[_Group] = []
    for frame, faces in directions(world):
        scene = world.seen_from(frame)
        groups += (group for ribs in _abreast(find_ribs(scene, faces)) for group in _under_decks(scene, frame, ribs))
    kept: list[_Group] = []
    for group in sorted(groups, key=lambda group: -sum(rib.length * rib.depth for rib in group.ribs)):
        slender = all(rib.length > 10 * rib.depth for rib in group.ribs)
        if (group.decked or slender) and not any(other.covers(group) for other in kept):
            kept.append(group)
    return [_in_own_frame(world, group, reverse) for group in kept]


def _abreast(ribs: Sequence[Rib]) -> Iterator[list[Rib]]:
    pairs = np.array([(i, j) for i, j in combinations(range(len(ribs)), 2) if _side_by_side(ribs[i], ribs[j])], dtype=int)
    labels = linked(len(ribs), *pairs.reshape(-1, 2).T) if len(pairs) else np.arange(0)
    for label in np.unique(labels):
        if len(own := np.flatnonzero(labels == label)) > 1:
            yield sorted((ribs[i] for i in own.tolist()), key=lambda rib: -rib.y)


def _side_by_side(a: Rib, b: Rib) -> bool:
    """A kerb on the edge of a slab is a rib too, but a shallow one."""
    apart = abs(a.y - b.y)
    if not _NARROWEST_GAP + (a.width + b.width) / 2 <= apart <= _WIDEST_BAY:
        return False
    start, end = max(a.ends[0, 0], b.ends[0, 0]), min(a.ends[1, 0], b.ends[1, 0])
    rise = np.subtract(*(np.interp((start + end) / 2, rib.ends[:, 0], rib.ends[:, 2]) for rib in (a, b)))
    shared = min(a.above + rise, b.above) + min(a.below - rise, b.below)
    return bool(
        end - start > 0.5 * max(a.length, b.length) and shared > max(0.6 * min(a.depth, b.depth), 0.45 * max(a.depth, b.depth))
    )


def _under_decks(scene: Scene, frame: Frame, ribs: list[Rib]) -> Iterator[_Group]:
    """Nothing, where a bay has a floor: those are the webs of a box, or parapets. Two decks with a joint are two bridges."""
    joined = []
    for left, right in pairwise(ribs):
        feet = [(left.at(share) + right.at(share) - (left.below + right.below) * Z) / 2 for share in SAMPLES]
        reach = min(left.depth, right.depth) / 3
        floored = [any(span.high > -150 and span.low < reach for span in spans) for spans in scene.pierce(feet, Z)]
        if sum(floored) >= len(SAMPLES) - 1:
            return
        x = float(feet[floored.index(False)][0])
        webs = [(rib.y, float(np.interp(x, rib.ends[:, 0], rib.ends[:, 2]))) for rib in (left, right)]
        low, high = scene.boxes
        bay = (low[:, 1] < left.y) & (high[:, 1] > right.y) & (low[:, 0] < x) & (high[:, 0] > x)
        bodies = shapely.get_parts(closed_up(section(scene.only(bay), x), 12.0))
        joined.append(bool((shapely.contains_xy(bodies, *webs[0]) & shapely.contains_xy(bodies, *webs[1])).any()))
    if 2 * sum(joined) <= len(joined):
        yield _Group(frame, ribs, False)
        return
    for start, end in pairwise([0, *(bay + 1 for bay, own in enumerate(joined) if not own), len(ribs)]):
        if end - start > 1:
            yield _Group(frame, ribs[start:end], True)


def _in_own_frame(world: Scene, group: _Group, reverse: bool) -> Ribs:
    ends = group.ends.reshape(-1, 2, 3)
    along = np.median(ends[:, 1] - ends[:, 0], axis=0) * (-1 if reverse else 1)
    left = np.array(group.frame.axes[1]) * (-1 if reverse else 1)
    along -= (along @ left) * left
    along /= np.linalg.norm(along)
    axes = np.array([along, left, np.cross(along, left)])
    frame = Frame(tuple(ends[0, 0].tolist()), (tuple(along.tolist()), tuple(left.tolist()), tuple(axes[2].tolist())))
    local = (ends[:, :: -1 if reverse else 1] - ends[0, 0]) @ axes.T
    ribs = [
        replace(rib, ends=own, inner_supports=tuple(sorted(rib.length - at if reverse else at for at in rib.inner_supports)))
        for rib, own in zip(group.ribs, local, strict=True)
    ]
    scene = world.seen_from(frame)
    near = (scene.boxes[1] > local.min(axis=(0, 1)) - _AROUND) & (scene.boxes[0] < local.max(axis=(0, 1)) + _AROUND)
    return Ribs(
        frame, scene.only(near.all(axis=1)), sorted(ribs, key=lambda rib: -rib.y), group.decked, complex(*group.frame.axes[0][:2])
    )
