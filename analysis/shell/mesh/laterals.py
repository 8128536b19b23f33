"""Laterals as bars between working points. A modelled bar stops short at its gussets, so it is produced to what it meets."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ....model.bridge import Bridge, Lateral
from ....model.trace import Array
from ...bracing.frames import spacings
from .builder import Builder, bar_section, plain_section
from .frames import MeshedFrame
from .girders import MeshedGirder
from .levels import level_of
from .slices import Slices

AT_GIRDER = 0.3  # of the bay: an end this near to a girder meets it
AT_MIDDLE = 0.25  # of the bay: the reach of a joint between the girders


@dataclass(frozen=True)
class End:
    point: Array
    girder: int | None = None  # None between the girders
    station: float = 0.0
    level: float = 0.0


def working_points(bridge: Bridge, lateral: Lateral) -> tuple[End, End]:
    points, pair = np.array(lateral.ends), bridge.girders[lateral.bay : lateral.bay + 2]
    lines = [np.array(girder.axis.points) for girder in pair]

    def seen(side: int, point: Array) -> tuple[float, float]:
        """Its station on a girder, and its distance to the left of it."""
        starts, steps = lines[side][:-1, :2], np.diff(lines[side][:, :2], axis=0)
        shares = np.clip(((point[:2] - starts) * steps).sum(axis=1) / (steps**2).sum(axis=1), 0, 1)
        off = point[:2] - starts - shares[:, None] * steps
        at, stations = int((off**2).sum(axis=1).argmin()), pair[side].axis.stations
        left = (steps[at, 0] * off[at, 1] - steps[at, 1] * off[at, 0]) / np.hypot(*steps[at])
        return stations[at] + shares[at] * (stations[at + 1] - stations[at]), left

    lefts = np.array([[seen(side, point)[1] for side in (0, 1)] for point in points])
    across, ends = lefts[:, 0] / (lefts[:, 0] - lefts[:, 1]), []
    for own in (0, 1):
        side = int(across[own] > 0.5)
        target = side if abs(across[own] - side) < AT_GIRDER else 0.5
        slant = across[1 - own] - across[own]
        point = points[own] + (points[1 - own] - points[own]) * ((target - across[own]) / slant if abs(slant) > 0.1 else 0.0)
        if target == 0.5:
            ends.append(End(point))
            continue
        station = seen(side, point)[0]
        ends.append(
            End(point, lateral.bay + side, station, level_of(pair[side], station, pair[side].axis.at(station)[2] - point[2]))
        )
    return ends[0], ends[1]


def mesh_laterals(
    builder: Builder,
    bridge: Bridge,
    ends: Sequence[tuple[End, End]],
    girders: Sequence[MeshedGirder],
    frames: Sequence[MeshedFrame | None],
    slices: Slices,
    rows: Array,
) -> list[int]:
    """The bar of each lateral, or -1 for one whose section is not known or that meets nothing at an end."""
    middles = np.concatenate([np.zeros(0, dtype=np.intp), *(frame.middle for frame in frames if frame)])
    free: list[Array] = []  # joints of laterals alone, which count down from -1 until they have nodes

    def node(end: End, spacing: float) -> int:
        if end.girder is not None:
            return int(girders[end.girder].nodes[slices.nearest(end.girder, end.station), np.abs(rows - end.level).argmin()])
        for points, numbers in ((builder.points[middles], middles), (np.reshape(free, (-1, 3)), -1 - np.arange(len(free)))):
            distances = np.linalg.norm(points - end.point, axis=1)
            if len(distances) and distances.min() < AT_MIDDLE * spacing:
                return int(numbers[distances.argmin()])
        free.append(end.point)
        return -len(free)

    joined = {}
    for number, (lateral, pair) in enumerate(zip(bridge.laterals, ends, strict=True)):
        first, second = (node(end, spacings(bridge)[lateral.bay]) for end in pair)
        if first != second and (lateral.shape or lateral.volume > 0):
            joined[number] = first, second
    meeting = Counter(end for pair in joined.values() for end in pair)
    bars, made = [-1] * len(ends), {}
    for number, own in joined.items():
        if all(end >= 0 or meeting[end] > 1 for end in own):
            for end in own:
                if end < 0 and end not in made:
                    nearest = np.linalg.norm(builder.points - free[-1 - end], axis=1).argmin()
                    made[end] = int(builder.nodes(free[-1 - end], builder.places[nearest]))
            lateral = bridge.laterals[number]
            length = float(np.linalg.norm(np.subtract(*lateral.ends)))
            section = bar_section(lateral.shape) if lateral.shape else plain_section(lateral.volume / length)
            bars[number] = builder.bar(made.get(own[0], own[0]), made.get(own[1], own[1]), section, lateral.name)
    return bars
