"""The cross members of the grillage: cross beams with their share of the slab, and strips of slab."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from ...model.bridge import Bridge, CrossFrame
from ...model.outline import Outline
from ...model.precast import at_end, heading, tee
from ...model.torsion import rectangle_constant, st_venant

STRIPS = 8  # in a span


@dataclass(frozen=True)
class CrossMember:
    frame: CrossFrame  # a strip of slab has no width
    flange: float  # the slab that goes with it
    thickness: float

    @property
    def outline(self) -> Outline:
        frame = self.frame
        return tee(frame.width or self.flange, frame.depth or self.thickness, 0.0 if frame.drop else self.flange, self.thickness)

    @property
    def inertia(self) -> float:
        return self.outline.moments.inertia

    @property
    def torsion_constant(self) -> float:
        return st_venant(self.outline).constant if self.frame.width else rectangle_constant(self.flange, self.thickness)


def cross_members(bridge: Bridge, slab_strips: bool) -> list[CrossMember]:
    """Each takes the slab halfway to its neighbours. Where an end has no cross beam, a strip runs along the bearings."""
    members = []
    for bay, pair in enumerate(pairwise(bridge.girders)):
        beams = [frame for frame in bridge.cross_frames if frame.bay == bay]
        carrying = [frame for frame in beams if not frame.drop]
        for end in {0, 1} - {at_end(bridge, frame) for frame in carrying}:
            carrying.append(_strip(bridge, bay, (pair[0].supports[end], pair[1].supports[end])))
        carrying += list(_strips(bridge, bay, carrying)) if slab_strips else []
        carrying.sort(key=lambda frame: sum(frame.stations))
        middles = np.array([sum(frame.stations) / 2 for frame in carrying])
        edges = [(pair[0].start + pair[1].start) / 2, *(middles[:-1] + middles[1:]) / 2, (pair[0].end + pair[1].end) / 2]
        members += [
            CrossMember(frame, max(float(length * np.cos(heading(bridge, frame))), 100.0), bridge.deck.thickness)
            for frame, length in zip(carrying, np.diff(edges), strict=True)
        ]
        members += [CrossMember(frame, 0.0, bridge.deck.thickness) for frame in beams if frame.drop]
    return members


def _strip(bridge: Bridge, bay: int, stations: tuple[float, float]) -> CrossFrame:
    return CrossFrame(f"Slab {bridge.bay_name(bay)}", bay, stations, 0.0, (), "beam", 0.0)


def _strips(bridge: Bridge, bay: int, others: list[CrossFrame]) -> Iterator[CrossFrame]:
    """Square to the girders, and in line from bay to bay. One that a square cross beam stands in for is left out."""
    pair, pitch = bridge.girders[bay : bay + 2], bridge.spans[0] / STRIPS
    starts, spans = np.array([(girder.axis.at(0.0)[0], girder.spans[0]) for girder in pair]).T
    square = [starts[0] + frame.stations[0] for frame in others if abs(heading(bridge, frame)) < 0.2]
    for x in pitch * np.arange(np.floor(starts.min() / pitch), np.ceil((starts + spans).max() / pitch)):
        stations = (x - starts).round()
        within = min(stations.min(), (spans - stations).min()) > pitch / 8
        if within and all(abs(x - other) > pitch / 2 for other in square):
            yield _strip(bridge, bay, (float(stations[0]), float(stations[1])))
