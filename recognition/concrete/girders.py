"""Parts each concrete girder from what is drawn in one with it, and has it measured."""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np
import shapely
from shapely.affinity import translate

from ...model.trace import Array
from ..scene import Scene
from .beams import Beam
from .bodies import Body, mask
from .deck import FoundDeck
from .sections import Cutter, Outlines, Sections, measure

_FAR = 20_000.0


def strip_of(bodies: Sequence[Body], index: int) -> tuple[float, float]:
    """Halfway to each neighbour."""
    limits = [bodies[0].y + _FAR, *((a.y + b.y) / 2 for a, b in pairwise(bodies)), bodies[-1].y - _FAR]
    return limits[index + 1], limits[index]


def measure_girders(scene: Scene, bodies: Sequence[Body], deck: FoundDeck | None, beams: Sequence[Beam]) -> list[Sections]:
    """A girder that is a copy of an earlier one is not cut again."""
    known, copies, found = Outlines(), list[tuple[Array, Sections]](), []
    lean = np.abs(bodies[0].rib.ends[:, 0] - bodies[-1].rib.ends[:, 0]).max() / (bodies[0].y - bodies[-1].y)
    for index, body in enumerate(bodies):
        (start, y, z), end = body.rib.ends[0].tolist(), float(body.rib.ends[1, 0])
        cutter = Cutter(f"G{index + 1}", scene.only(mask(scene, body.parts)), (y, z), _window(scene, bodies, index, deck), known)
        origin, hidden = np.array([start, y, body.top]), _hidden(body, index, beams)
        shape, plain = cutter.scene.corners - origin, cutter.window is None and not hidden
        like = next(
            (own for other, own in copies if plain and other.shape == shape.shape and np.abs(other - shape).max() < 0.05), None
        )
        found.append(like.moved(origin) if like else measure(cutter, start, end, hidden, float(lean)))
        if plain and not like:
            copies.append((shape, found[-1].moved(-origin)))
    return found


def _window(scene: Scene, bodies: Sequence[Body], index: int, deck: FoundDeck | None) -> shapely.Geometry | None:
    """Where in a cut a girder may lie, if its parts hold more than the girder."""
    body, (right, left) = bodies[index], strip_of(bodies, index)
    window = shapely.box(right, body.soffit - _FAR, left, body.top + _FAR) if body.fused else None
    if deck and not deck.cast_on and (body.fused or scene.boxes[1][list(body.parts), 2].max() > deck.surfaces[index] + 100):
        window = deck.ceiling if window is None else window.intersection(deck.ceiling)
    elif deck and body.fused:
        window = shapely.box(right, body.soffit - _FAR, left, body.top).intersection(
            translate(deck.ceiling, yoff=-deck.deck.thickness - 2)
        )
    return window


def _hidden(body: Body, index: int, beams: Sequence[Beam]) -> list[tuple[float, float]]:
    """The stretches at which a cross beam is one solid with the girder."""
    hidden = []
    for beam in (beam for beam in beams if index - beam.bay in (0, 1) and beam.parts & body.parts):
        xs = beam.xs[index - beam.bay], sum(beam.xs) / 2
        hidden.append((min(xs) - beam.length / 2 - 5, max(xs) + beam.length / 2 + 5))
    return hidden
