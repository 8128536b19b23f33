"""A girder alone on its two bearings."""

from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from ...model.basis import GirderLoad
from ...model.trace import Array


class Statics(NamedTuple):
    moment: Array
    shear: Array
    reactions: Array


def statics(loads: Iterable[GirderLoad], span: float, stations: Array, inside: Array) -> Statics:
    """`inside` tells on which side of a point load each station is."""
    force, start, end = np.array([(load.force, load.start, load.end) for load in loads]).reshape(-1, 3).T[:, :, None]
    far = float((force * (start + end) / 2).sum()) / span
    near, reached = float(force.sum()) - far, np.clip(stations, start, end)
    passed = force * np.where(end > start, (reached - start) / np.maximum(end - start, 1e-9), inside > start)
    moment = near * stations - (passed * (stations - (start + reached) / 2)).sum(axis=0)
    return Statics(moment, near - passed.sum(axis=0), np.array([near, far]))


def sag(stations: Array, curvature: Array) -> Array:
    """The downward deflection from a sagging curvature, which runs straight between the stations."""
    steps, (first, second) = np.diff(stations), (curvature[:-1], curvature[1:])
    slopes = np.append(0.0, np.cumsum(steps * (first + second) / 2))
    rise = np.append(0.0, np.cumsum(steps * slopes[:-1] + steps**2 * (2 * first + second) / 6))
    return np.asarray(rise[-1] * (stations - stations[0]) / (stations[-1] - stations[0]) - rise)
