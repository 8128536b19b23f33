"""Reads one family of tracks as girders, in a local frame in which they run straight along x."""

from dataclasses import dataclass, field

import numpy as np

from ..model.bridge import Frame
from ..model.text import Refusal, Text
from ..model.trace import Array
from .bearings import find_bearings
from .families import SHALLOW, WIDEST_BAY, Family
from .girders import FoundGirder, find_girder
from .polyline import as_xy, in_plan
from .scene import Indices, Scene
from .tracks import Track
from .unroll import Plan
from .webs import PlateFaces, WebLine, frames, in_frame, web_lines

_SURROUNDINGS = np.array([2000.0, 8000.0, 4000.0])
NOTHING = Text(
    "this is not a bridge, for it has no girders and no deck. Export the superstructure as solids.",
    "主桁も床版もなく、橋梁のモデルではないようです。上部工をソリッドとして出力してください。",
)


class NoGirders(Refusal):
    def __init__(self, instead: Text = NOTHING) -> None:
        super().__init__(f"No supported bridge: {instead.en}", f"対応する橋梁がありません。{instead.ja}")


@dataclass(frozen=True)
class Layout:
    plan: Plan | None  # unrolls the file's coordinates, unless the bridge is straight
    frame: Frame  # places the local frame in those, unrolled
    whole: Scene  # everything near the girders, in the local frame
    scene: Scene  # the same without studs, bolts and bars
    lines: list[WebLine]
    girders: list[FoundGirder]  # from left to right
    stringers: list[FoundGirder]
    strays: list[FoundGirder]  # as large as girders, but not beside them
    neighbours: Array = field(default_factory=lambda: np.empty((0, 3)))  # points on top of other bridges' girders

    def true(self, points: Array) -> Array:
        """Local points in the file's coordinates."""
        points = self.frame.to_world(points)
        return np.column_stack([as_xy(self.plan.rolled(in_plan(points))), points[:, 2]]) if self.plan else points

    def local(self, points: Array) -> Array:
        if self.plan:
            points = np.column_stack([as_xy(self.plan.flat(in_plan(points))), points[:, 2]])
        return (points - self.frame.origin) @ np.array(self.frame.axes).T

    def flat_y(self, girder: FoundGirder) -> float:
        """Where the plan has a girder."""
        return float(self.frame.to_world([0.0, girder.y, float(girder.line.middle(girder.line.xs).mean())])[1])

    def faces(self, faces: PlateFaces, own: Indices) -> PlateFaces:
        """Some of the file's plate faces, in the local frame."""
        return in_frame(_unrolled(faces, own, self.plan), self.frame)


def find_layout(world: Scene, faces: PlateFaces, family: Family, minor: list[Track], reverse: bool) -> Layout | None:
    """None if the family has no I girder. `minor` are further tracks that may be stringers."""
    plan = Plan.of(family.main, reverse)
    own = np.concatenate([track.faces for track in family.tracks])
    frame = next(frames(_unrolled(faces, own, plan), reverse and not plan))
    webs = _unrolled(faces, np.concatenate([own, *(track.faces for track in minor)]), plan)
    if plan:  # only a lean of the webs is left to turn
        _, y, z = frame.axes[1]
        frame = Frame((0.0, *frame.origin[1:]), ((1.0, 0.0, 0.0), (0.0, y, z), (0.0, -z, y)))
    if not (lines := web_lines(in_frame(webs, frame))):
        return None
    corners, margin = faces.corners[own].reshape(-1, 3), 1.1 * _SURROUNDINGS[[1, 1, 2]]
    near = _within(world, corners.min(axis=0) - margin, corners.max(axis=0) + margin)
    whole = _near((plan.scene(near) if plan else near).seen_from(frame), lines)
    scene = whole.without_wires()
    found = [girder for line in lines if (girder := find_girder(scene, line))]
    if not found or max(girder.line.end - girder.line.start for girder in found) < family.middle.length / 3:
        return None
    layout = Layout(plan, frame, whole, scene, lines, *_main_group(scene, found))
    if plan:  # a fascia or a barrier must not bend the plan
        ys = np.array([girder.y for girder in found])
        barriers = [t for t in family.main if np.abs(np.median(layout.local(t.middles)[:, 1]) - ys).min() > 100]
        if 0 < len(barriers) < len(family.main):
            return find_layout(world, faces, Family([t for t in family.tracks if t not in barriers]), minor, reverse)
    return layout


def _unrolled(faces: PlateFaces, own: Indices, plan: Plan | None) -> PlateFaces:
    some = PlateFaces(faces.corners[own], faces.normals[own], faces.areas[own])
    return plan.faces(some) if plan else some


def _within(scene: Scene, low: Array, high: Array) -> Scene:
    inside = np.asarray(((scene.boxes[1] >= low) & (scene.boxes[0] <= high)).all(axis=1))
    return scene if inside.all() else scene.only(inside)


def _near(scene: Scene, lines: list[WebLine]) -> Scene:
    low = np.min([(line.start, line.y, line.lows.min()) for line in lines], axis=0) - _SURROUNDINGS
    high = np.max([(line.end, line.y, line.highs.max()) for line in lines], axis=0) + _SURROUNDINGS
    return _within(scene, low, high)


def size(girder: FoundGirder) -> float:
    return girder.depth * (girder.line.end - girder.line.start)


def _side_by_side(a: FoundGirder, b: FoundGirder) -> bool:
    start, end = max(a.line.start, b.line.start), min(a.line.end, b.line.end)
    x, apart = (start + end) / 2, abs(a.y - b.y)
    level = abs(a.top(x) - b.top(x)) < 500 + 0.12 * apart
    return bool(end - start > (b.line.end - b.line.start) / 2 and 100 < apart < WIDEST_BAY and level)


def _main_group(scene: Scene, found: list[FoundGirder]) -> tuple[list[FoundGirder], list[FoundGirder], list[FoundGirder]]:
    """The largest girder and those beside it; the stringers, which are shallow and have no bearings; and the strays."""
    largest, *rest = sorted(found, key=size, reverse=True)
    deep = [girder for girder in rest if girder.depth > SHALLOW * largest.depth and size(girder) > 0.3 * size(largest)]
    shallow = (girder for girder in rest if girder.depth <= SHALLOW * largest.depth and _side_by_side(largest, girder))
    deep += [girder for girder in shallow if len(find_bearings(scene, girder).ends) > 1]
    group = [largest]
    for member in group:
        joining = [girder for girder in deep if _side_by_side(member, girder)]
        deep = [girder for girder in deep if not any(girder is other for other in joining)]
        group += joining
    group.sort(key=lambda girder: -girder.y)
    others = [girder for girder in rest if not any(girder is member for member in group)]
    return group, [girder for girder in others if any(_side_by_side(member, girder) for member in group)], deep
