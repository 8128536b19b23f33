"""Closed meshes of plates. A plate is a run of quadrilateral rings, each anticlockwise as seen from further along it."""

from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ...model.trace import Array

Triangles = NDArray[np.int32]
Rectangle = tuple[float, float, float, float]  # its right and left sides, its bottom and its top
UP = np.array([0.0, 0.0, 1.0])
TOLERANCE = 3.0  # by which a mesh may cut the corners of a curve
_CORNERS = [(0, 2), (1, 2), (1, 3), (0, 3)]


class Mesh(NamedTuple):
    vertices: Array
    triangles: Triangles  # anticlockwise from outside


def solid(*plates: Array) -> Mesh:
    """Each argument is indexed by plate, ring, corner and coordinate."""
    if len(plates) == 1:
        return Mesh(plates[0].reshape(-1, 3), _triangles(*plates[0].shape[:2]))
    return joined([solid(own) for own in plates])


def joined(parts: Sequence[Mesh]) -> Mesh:
    starts = np.cumsum([0, *(len(part.vertices) for part in parts)]).tolist()
    triangles = [part.triangles + start for part, start in zip(parts, starts, strict=False)]
    return Mesh(np.concatenate([part.vertices for part in parts]), np.concatenate(triangles))


@lru_cache(maxsize=256)
def _triangles(plates: int, rings: int) -> Triangles:
    sides = np.array([(a, b, c) for i, j in ((0, 1), (1, 2), (2, 3), (3, 0)) for a, b, c in ((i, j, j + 4), (i, j + 4, i + 4))])
    cap = np.array([(0, 1, 2), (0, 2, 3)])
    one = np.vstack([cap[:, ::-1], (sides + 4 * np.arange(rings - 1)[:, None, None]).reshape(-1, 3), cap + 4 * (rings - 1)])
    triangles = (one + 4 * rings * np.arange(plates)[:, None, None]).reshape(-1, 3).astype(np.int32)
    triangles.flags.writeable = False
    return triangles


def swept(points: Array, lefts: Array, rectangles: ArrayLike, ups: Array = UP) -> Array:
    """Plates along a line. `rectangles` has a row for each plate, or is indexed by plate and ring where the section varies."""
    corners = np.asarray(rectangles, dtype=float)[..., _CORNERS]
    corners = corners[:, None] if corners.ndim == 3 else corners
    return points[:, None] + corners[..., :1] * lefts[..., None, :] + corners[..., 1:] * ups[..., None, :]


def bars(ends: ArrayLike, rectangles: ArrayLike) -> Array:
    """Straight plates, each with its two ends and its rectangle, cut square."""
    points, corners = np.asarray(ends, dtype=float).reshape(-1, 2, 3), np.reshape(rectangles, (-1, 4))[:, None, _CORNERS]
    along = unit(points[:, 1] - points[:, 0])
    left = left_of(along)
    offsets = corners[..., :1] * left[:, None, None] + corners[..., 1:] * np.cross(along, left)[:, None, None]
    return points[:, :, None] + offsets


def unit(vectors: Array) -> Array:
    return vectors / np.sqrt((vectors**2).sum(axis=-1, keepdims=True)).clip(min=1e-9)


def left_of(directions: Array) -> Array:
    return unit(directions[..., [1, 0, 2]] * (-1.0, 1.0, 0.0))


def centred(width: float, bottom: float, top: float) -> Rectangle:
    return -width / 2, width / 2, bottom, top


def corners_of(marks: Array, points: Array) -> list[int]:
    """The fewest points of a line, more or less, between which the others lie within the tolerance."""
    kept, pending = {0, len(marks) - 1}, [(0, len(marks) - 1)]
    while pending:
        a, b = pending.pop()
        if b - a > 1:
            shares = (marks[a:b, None] - marks[a]) / (marks[b] - marks[a])
            errors = np.abs(points[a:b] - points[a] - shares * (points[b] - points[a])).max(axis=1)
            if errors.max() > TOLERANCE:
                kept.add(far := a + int(errors.argmax()))
                pending += [(a, far), (far, b)]
    return sorted(kept)


def within(marks: Array, start: float, end: float, further: Sequence[float] = ()) -> Array:
    """Two ends, and the marks between them, in order."""
    return np.array([start, *sorted({mark for mark in (*marks.tolist(), *further) if start < mark < end}), end])


def interpolated(at: ArrayLike, marks: Array, rows: Array) -> Array:
    """Rows of any shape, one for each mark. Beyond the marks, the first or last step goes on."""
    at = np.asarray(at, dtype=float)
    index = marks[1:-1].searchsorted(at)
    shares = ((at - marks[index]) / (marks[index + 1] - marks[index])).reshape(-1, *[1] * (rows.ndim - 1))
    return rows[index] + shares * (rows[index + 1] - rows[index])
