"""Finds the cross beams between concrete girders."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from ..scene import Scene, Span, X, Y, Z, merged
from .bodies import Body

_NARROWEST, _WIDEST, _SHALLOWEST = 120.0, 3000.0, 200.0
_ATTACHED = 60.0  # below the slab


@dataclass(frozen=True)
class Beam:
    bay: int
    xs: tuple[float, float]  # on the axes of the two girders
    length: float  # of its section along x
    low: float
    high: float | None  # None where it reaches the deck
    parts: frozenset[int]


def find_beams(scene: Scene, bodies: Sequence[Body], soffits: Sequence[float]) -> list[Beam]:
    """`soffits` are those of the deck, at each girder."""
    return [
        beam
        for bay, (left, right) in enumerate(pairwise(bodies))
        for beam in _in_bay(scene, bay, left, right, (soffits[bay] + soffits[bay + 1]) / 2)
    ]


def _in_bay(scene: Scene, bay: int, left: Body, right: Body, soffit: float) -> Iterator[Beam]:
    y, spacing, floor = (left.y + right.y) / 2, left.y - right.y, min(left.soffit, right.soffit)
    start, end = (left.rib.ends[:, 0] + right.rib.ends[:, 0]) / 2
    levels = (soffit + floor) / 2, soffit - 0.75 * _SHALLOWEST
    found: list[Span] = []
    for level, spans in zip(levels, scene.pierce([(0.0, y, level) for level in levels], X), strict=True):
        own = [span for span in spans if start - 50 < span.middle < end + 50]
        for run in merged(own, 2.0):
            if not _NARROWEST <= run.length <= _WIDEST or any(run.low < other.high and other.low < run.high for other in found):
                continue
            found.append(run)
            parts = frozenset(span.part for span in own if run.holds(span.middle))
            column = [span for span in scene.pierce((run.middle, y, 0.0), Z)[0] if span.part in parts]
            upright = next((each for each in merged(column, 2.0) if each.holds(level)), None)
            if upright is None or upright.low < floor - 300 or min(upright.high, soffit) - upright.low < _SHALLOWEST:
                continue
            step = min(150.0, (spacing - left.rib.width) / 6)
            sides = scene.pierce(np.array([run.middle, y, level]) + np.outer([step, -step], Y), X)
            runs = [merged((span for span in ray if span.part in parts), 2.0) for ray in sides]
            if all(runs):
                on_left, on_right = (min((each.middle for each in side), key=abs) for side in runs)
                shift = (on_left - on_right) * spacing / (4 * step)
                high = None if upright.high > soffit - _ATTACHED else upright.high
                yield Beam(bay, (float(run.middle + shift), float(run.middle - shift)), run.length, upright.low, high, parts)
