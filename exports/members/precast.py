"""The mesh of a concrete girder."""

from collections.abc import Iterator

import numpy as np
import shapely

from ...model.bridge import Stretch
from ...model.concrete import cast_segments
from ...model.outline import Outline, triangulated
from ...model.trace import Array
from .course import Course
from .meshes import UP, Mesh, joined

_ALIKE = 600.0  # no corner moves farther along a taper


def cast_mesh(course: Course, stretch: Stretch) -> Mesh:
    return joined(list(_pieces(course, stretch)))


def _pieces(course: Course, stretch: Stretch) -> Iterator[Mesh]:
    """A taper between outlines whose corners do not match is drawn with a step halfway."""
    for segment in cast_segments(course.girder):
        (first, last), middle = segment.outlines, (segment.start + segment.end) / 2
        matched = len(first.points) == len(last.points) and np.abs(first.array - last.array).max() < _ALIKE
        runs = (
            [(segment.start, segment.end, first, last)]
            if matched
            else [(segment.start, middle, first, first), (middle, segment.end, last, last)]
        )
        for start, end, a, b in runs:
            stations = np.clip([start, end], stretch.start, stretch.end)
            if stations[1] > stations[0] + 1:
                yield _loft(
                    course.at(stations), a.array + ((stations - start) / (end - start))[:, None, None] * (b.array - a.array), a
                )


def _loft(ends: Array, rings: Array, like: Outline) -> Mesh:
    vertices = ends[:, None] + rings[..., :1] * (0.0, 1.0, 0.0) + rings[..., 1:] * UP
    cap, count = triangulated(shapely.Polygon(like.points))[1], len(like.points)
    this, following = np.arange(count), (np.arange(count) + 1) % count
    sides = np.array([this, following, following + count, this, following + count, this + count]).T.reshape(-1, 3)
    return Mesh(vertices.reshape(-1, 3), np.vstack([cap[:, ::-1], sides, cap + count]).astype(np.int32))
