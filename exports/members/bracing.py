"""The shapes of cross beams, sway frames and laterals."""

from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import accumulate
from math import dist
from typing import NamedTuple

import numpy as np

from ...model.bars import Pattern, Shape, alike, designated
from ...model.bridge import Bridge, CrossFrame
from ...model.trace import Array
from .course import Course
from .meshes import Mesh, Rectangle, bars, centred, solid

_NOMINAL = (centred(60.0, -30.0, 30.0),)  # drawn for a bar of unknown size
_SHORT = {"beam": 5.0, "sway": 80.0}  # of its working points, so that a member does not show through a web
_CLEAR = 0.1  # of the girders' depth: above and below a frame of unknown depth
# Each diagonal's ends, as shares of the bay from its left and of the frame's depth from its top, in the order of the struts.
_DIAGONALS: dict[Pattern, tuple[tuple[float, float, float, float], ...]] = {
    "V": ((0, 0, 0.5, 1), (0.5, 1, 1, 0)),
    "A": ((0, 1, 0.5, 0), (0.5, 0, 1, 1)),
    "X": ((0, 1, 1, 0), (0, 0, 1, 1)),
    "Z": ((0, 0, 1, 1),),
}
_CHORDS = {"top_chord": (0, 0, 1, 0), "bottom_chord": (0, 1, 1, 1)}


class _Bar(NamedTuple):
    ends: Sequence[Sequence[float]]
    section: Sequence[Rectangle]


class Drawn(NamedTuple):
    mesh: Mesh
    schematic: bool = False


def bracing_shapes(bridge: Bridge, courses: Sequence[Course]) -> dict[str, Drawn]:
    """By name: each frame whole, each set of its like bars, and each lateral."""
    named: list[tuple[str, list[_Bar], bool]] = []
    for bay in range(len(courses) - 1):
        frames = [frame for frame in bridge.cross_frames if frame.bay == bay]
        tops = np.stack([courses[bay + side].at([frame.stations[side] for frame in frames]) for side in (0, 1)], axis=1)
        for frame, top in zip(frames, tops.tolist(), strict=True):
            named += _frame(bridge, frame, top)
    named += [(own.name, [_Bar(own.ends, _section(own.shape, upright=False))], own.shape is None) for own in bridge.laterals]
    pairs = [[(bar.ends, rectangle) for bar in own for rectangle in bar.section] for _, own, _ in named]
    plates: Array = bars([ends for own in pairs for ends, _ in own], [rectangle for own in pairs for _, rectangle in own])
    return {
        name: Drawn(solid(plates[end - len(own) : end]), schematic)
        for (name, _, schematic), own, end in zip(named, pairs, accumulate(map(len, pairs)), strict=True)
    }


def _frame(bridge: Bridge, frame: CrossFrame, tops: list[list[float]]) -> Iterator[tuple[str, list[_Bar], bool]]:
    room = min(girder.section_at(at).depth for girder, at in zip(bridge.girders[frame.bay :], frame.stations, strict=False))
    depth = frame.section.depth if frame.section else frame.depth or (1 - 2 * _CLEAR) * room
    drop = max(room - depth, 0.0) / 2 if frame.drop is None else frame.drop
    if frame.width:  # it is measured from the deck's surface, and drawn below the deck
        hidden = max(bridge.deck.thickness - drop, 0.0)
        depth, drop = depth - hidden, drop + hidden - bridge.deck.thickness - bridge.girders[frame.bay].segments[0].haunch

    def line(*shares: float) -> list[list[float]]:
        points = [[a + across * (b - a) for a, b in zip(*tops, strict=True)] for across in shares[::2]]
        start, end = ([x, y, z - drop - down * depth] for (x, y, z), down in zip(points, shares[1::2], strict=True))
        short = _SHORT[frame.kind] / max(dist(start, end), 4 * _SHORT[frame.kind])
        return [[a + share * (b - a) for a, b in zip(start, end, strict=True)] for share in (short, 1 - short)]

    if frame.kind == "beam":
        yield frame.name, [_Bar(line(0, 0, 1, 0), _beam(frame, depth))], not (frame.section or frame.width)
        return
    slopes = _DIAGONALS[frame.pattern] if frame.pattern else ()
    diagonals = [index for index, strut in enumerate(frame.struts) if strut.role == "diagonal"]
    if not slopes or not diagonals:
        yield frame.name, [_Bar(line(*shares), _NOMINAL) for shares in (*_CHORDS.values(), *slopes)], True
        return
    drawn: dict[int, list[_Bar]] = {index: [] for index in diagonals}
    for index, strut in enumerate(frame.struts):
        own = slopes[diagonals.index(index) % len(slopes) :: len(diagonals)] if index in drawn else [_CHORDS[strut.role]]
        drawn[index] = [_Bar(line(*shares), _section(strut.shape, upright=True)) for shares in own]
    yield frame.name, [bar for own in drawn.values() for bar in own], not frame.depth
    for mark, indices in alike(frame.struts).items():
        yield f"{frame.name} {mark}", [bar for index in indices for bar in drawn[index]], not frame.depth


def _beam(frame: CrossFrame, depth: float) -> list[Rectangle]:
    if frame.section is None:
        return [centred(frame.width or (300.0 if frame.concrete else 20.0), -depth, 0.0)]
    top, web, bottom = frame.section.plates
    flanges = [centred(top.width, -top.thickness, 0.0), centred(bottom.width, -depth, bottom.thickness - depth)]
    return [*flanges, centred(web.thickness, bottom.thickness - depth, -top.thickness)]


@lru_cache(maxsize=64)
def _section(shape: Shape | None, upright: bool) -> Sequence[Rectangle]:
    """About its centroid, with the wall that lies on the gusset upright or level. Which way it faces is not measured."""
    if shape is None:
        return _NOMINAL
    if not (walls := designated(shape.label)):
        side = shape.r_min * 12**0.5
        return (centred(side, -side / 2, side / 2),)
    near = (walls.width - walls.stem) / 2 if walls.kind == "tee" else 0.0
    plates = np.array([(0.0, walls.width, 0.0, walls.base), (near, near + walls.stem, walls.base, walls.height)]).reshape(2, 2, 2)
    centroid = np.average(plates.mean(axis=2), axis=0, weights=np.diff(plates).prod(axis=1)[:, 0])
    plates = plates - centroid[:, None]
    return [(a, b, c, d) for a, b, c, d in (plates[:, ::-1] if upright else plates).reshape(2, 4).tolist()]
