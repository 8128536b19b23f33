"""Measures a concrete girder's outline along its length."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np
import shapely

from ...model.outline import Outline
from ...model.spacing import clusters, subdivide
from ...model.text import Refusal, metres
from ...model.trace import Array
from ..scene import Scene
from .cuts import closed_up, section
from .groups import SAMPLES

_SHORTEST = 150.0  # a shorter stretch is not cut
_RIB = 1500.0  # a shorter thickening, as at a cross beam, only adds weight
_CHANGE = 12.0  # by which a face must move across the girder, to change its section
_MOST_MARKS, _STEP = 48, 750.0
_DUCT = 25_000.0  # the largest hole that is filled


@dataclass(frozen=True)
class Run:
    """Between two plain x."""

    start: float
    end: float
    first: Outline
    last: Outline

    @property
    def volume(self) -> float:
        return (self.first.moments.area + self.last.moments.area) / 2 * (self.end - self.start)


@dataclass(frozen=True)
class Sections:
    runs: list[Run]
    tops: Array  # x and z, where it was cut
    ribs: float  # the volume of the short thickenings

    def moved(self, by: Array) -> "Sections":
        x = float(by[0])
        return Sections([replace(run, start=run.start + x, end=run.end + x) for run in self.runs], self.tops + by[::2], self.ribs)


class Outlines:
    """Those seen so far. One that differs only by the model's untidiness is taken for the same."""

    def __init__(self) -> None:
        self._known: list[Outline] = []

    def of(self, polygon: shapely.Polygon) -> Outline:
        area = polygon.area
        for known in self._known:
            if abs(known.polygon.area - area) < 0.008 * area and known.polygon.hausdorff_distance(polygon) < _CHANGE:
                return known
        self._known.append(Outline.of(polygon))
        return self._known[-1]


@dataclass(frozen=True)
class Cutter:
    """`scene` holds a girder's parts, and `window` is where in a cut it may lie."""

    name: str
    scene: Scene
    web: tuple[float, float]  # a point of it
    window: shapely.Geometry | None
    outlines: Outlines

    def shape(self, x: float) -> shapely.Polygon | None:
        found = section(self.scene, x)
        found = found if self.window is None else found.intersection(self.window)
        pieces = shapely.get_parts(found if isinstance(found, shapely.Polygon) else closed_up(found, 6.0))
        if not len(pieces := pieces[shapely.contains_xy(pieces, *self.web)]):
            return None
        if any(shapely.Polygon(ring).area > _DUCT for ring in pieces[0].interiors):
            raise Refusal(
                f"{self.name} is hollow. Only solid concrete girders, such as T and I sections, can be checked.",
                f"{self.name} は中空断面です。照査できるのは T形・I形などの充実断面のコンクリート桁のみです。",
            )
        return shapely.Polygon(pieces[0].exterior).simplify(1.5)


def measure(cutter: Cutter, start: float, end: float, hidden: Sequence[tuple[float, float]], skew_reach: float) -> Sections:
    """A stretch that a fused cross beam hides, or a skew end cuts short, takes after its neighbours."""
    xs = (start + share * (end - start) for share in SAMPLES)
    middle = next(filter(None, (cutter.shape(x) for x in xs if not any(a < x < b for a, b in hidden))), None)
    if middle is None:
        raise Refusal(
            f"{cutter.name} has no section that can be measured in its {metres(end - start)}. Export it as a closed solid.",
            f"{cutter.name}（桁長 {metres(end - start)}）の断面を計測できません。閉じたソリッドとして出力してください。",
        )
    y, width = cutter.web[0], middle.bounds[2] - middle.bounds[0]
    crown = middle.bounds[3] - middle.intersection(shapely.LineString([(y, -1e5), (y, 1e5)])).bounds[3]
    tops: dict[float, float] = {}

    def outline(x: float) -> Outline | None:
        if (shape := cutter.shape(x)) is None:
            return None
        if min(x - start, end - x) < 1000 + skew_reach * width and shape.bounds[2] - shape.bounds[0] < width - _CHANGE:
            return None
        top = tops[x] = shape.bounds[3] - crown
        return cutter.outlines.of(shapely.transform(shape, lambda points: points - (y, top)))

    changes = _changes(cutter.scene, middle.bounds, start, end)
    marks = np.clip(np.concatenate([[start, end], changes.ravel(), np.ravel(hidden)]), start, end)
    marks = np.array([marks[group].mean() for group in clusters(marks, 3.0)])
    stretches = [
        (bool(((changes[:, 0] < b - 5) & (changes[:, 1] > a + 5)).any()), a, b)
        for a, b in pairwise((marks if len(marks) <= _MOST_MARKS else subdivide([start, end], _STEP)).tolist())
        if b - a >= _SHORTEST and not any(low < b - 5 and high > a + 5 for low, high in hidden)
    ]
    runs = []
    for varies, a, b in sorted(stretches):  # the prisms come first, so that a taper's ends are taken for their outlines
        first, last = (outline(a + 3), outline(b - 3)) if varies else (outline((a + b) / 2),) * 2
        if first and last:
            runs.append(Run(a, b, first, last))
    runs.sort(key=lambda run: run.start)
    if not runs:
        only = cutter.outlines.of(shapely.transform(middle, lambda points: points - (y, middle.bounds[3] - crown)))
        runs, tops = [Run(start, end, only, only)], {start: middle.bounds[3] - crown}
    whole = _joined(_filled([_evened(run, runs) for run in runs], start, end))
    plain = _joined(_without_ribs(whole))
    return Sections(plain, np.array(sorted(tops.items())), sum(run.volume for run in whole) - sum(run.volume for run in plain))


def _changes(scene: Scene, bounds: Sequence[float], start: float, end: float) -> Array:
    """The range of x of each face that does not run along the girder."""
    low, high = scene.corners.min(axis=1), scene.corners.max(axis=1)
    slant = np.abs(scene.normals[:, 0]) / np.linalg.norm(scene.normals, axis=1).clip(min=1e-9)
    own = (high[:, 1] > bounds[0] + 1) & (low[:, 1] < bounds[2] - 1) & (high[:, 0] > start) & (low[:, 0] < end)
    own &= (slant > 0.9) | (slant * (high[:, 0] - low[:, 0]) > _CHANGE)
    return np.unique(np.column_stack([low[own, 0], high[own, 0]]).round(), axis=0)


def _evened(run: Run, runs: list[Run]) -> Run:
    """A long stretch is a prism if its ends differ only by the warped faces of its neighbours."""
    a, b = run.first, run.last
    if a == b or run.end - run.start < _RIB or max(abs(a.bottom - b.bottom), abs(a.web.width - b.web.width)) > _CHANGE / 2:
        return run
    if a.polygon.symmetric_difference(b.polygon).area > 0.02 * a.moments.area:
        return run
    usual = max((a, b), key=lambda own: sum(other.end - other.start for other in runs if other.first == other.last == own))
    return replace(run, first=usual, last=usual)


def _filled(runs: list[Run], start: float, end: float) -> list[Run]:
    first, last = runs[0].first, runs[-1].last
    filled: list[Run] = []
    for run in (Run(start, start, first, first), *runs, Run(end, end, last, last)):
        if filled and run.start > filled[-1].end + 1:
            filled.append(Run(filled[-1].end, run.start, filled[-1].last, run.first))
        filled.append(run)
    return [run for run in filled if run.end > run.start]


def _joined(runs: list[Run]) -> list[Run]:
    """Prisms of one outline, and the parts of one even taper."""
    joined = runs[:1]
    for run in runs[1:]:
        before = joined[-1]
        areas = [outline.moments.area for outline in (before.first, before.last, run.last)]
        even = np.interp(before.end, [before.start, run.end], areas[::2])
        tapers = before.first != before.last and run.first != run.last and abs(even - areas[1]) < 0.004 * even
        if before.last == run.first and (tapers or before.first == before.last == run.last):
            joined[-1] = replace(before, end=run.end, last=run.last)
        else:
            joined.append(run)
    return joined


def _without_ribs(runs: list[Run]) -> list[Run]:
    plain = list(runs)
    for i, before in enumerate(runs):
        after = next((j for j in range(i + 1, len(runs)) if runs[j].first == runs[j].last == before.last), None)
        if after is not None and before.first == before.last and runs[after].start - before.end <= _RIB:
            least = before.last.moments.area * (runs[after].start - before.end)
            if sum(run.volume for run in runs[i + 1 : after]) >= least:
                plain[i + 1 : after] = [replace(run, first=before.last, last=before.last) for run in runs[i + 1 : after]]
    return plain
