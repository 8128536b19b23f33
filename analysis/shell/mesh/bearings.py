"""The bearings, as springs at their true level below the bottom flange."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from ....model.bridge import Bridge
from ....model.fe import Spring
from ....model.shell import ShellDesign
from ....model.trace import Array
from .girders import UP, MeshedGirder
from .slices import Slices

RIGID = 1e10  # N/mm: 1000 kN sinks it by a ten-thousandth of a mm


@dataclass(frozen=True)
class Hold:
    spring: Spring
    direction: str  # vertical, along or across
    line: int
    girders: tuple[int, ...]  # whose bearings share its force


def holds(
    bridge: Bridge, girders: Sequence[MeshedGirder], slices: Slices, points: Array, design: ShellDesign, height: float
) -> Iterator[Hold]:
    """The vertical ones come first, along each girder in turn."""

    def hold(direction: str, line: int, among: Sequence[int], stiffness: float | None) -> Hold:
        """Of the mean motion of some bearings. The section over each stays plane down to it."""
        at, nodes, weights = slices.supports[line], [], []
        for index in among:
            own = girders[index]
            ends, axis = own.nodes[at, [0, -1]], {"vertical": UP, "along": own.along[at], "across": own.left[at]}[direction]
            top, bottom = points[ends, 2]
            beyond = 0.0 if direction == "vertical" else (bottom - (own.line[at, 2] - own.depths[at] - height)) / (top - bottom)
            nodes += ends.tolist()[not beyond :]
            weights += [-beyond * axis, (1 + beyond) * axis][not beyond :]
        name = f"{bridge.girders[among[0]].name}-" if len(among) == 1 else ""
        spring = Spring(f"{name}S{line + 1} {direction}", np.array(nodes), np.array(weights) / len(among), stiffness or RIGID)
        return Hold(spring, direction, line, tuple(among))

    everyone, lines = range(len(girders)), range(len(slices.supports))
    yield from (hold("vertical", line, [index], design.vertical) for index in everyone for line in lines)
    each = [[index] for index in everyone]
    groups = [list(everyone)] if design.holding == "shared" else each[:1]
    for direction, stiffness, held in (("across", design.across, lines), ("along", design.along, [design.fixed_line])):
        for line in lines if stiffness else held:
            yield from (hold(direction, line, among, stiffness) for among in (each if stiffness else groups))
