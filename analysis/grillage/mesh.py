"""Meshes a bridge into a plane grillage, between its end bearings."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from ...model.bridge import Bridge, CrossFrame
from ...model.limits import GIRDER_NODES, GIRDERS, MESH_NODES
from ...model.spacing import subdivide
from ...model.text import Text
from ...model.trace import Array

DIVISIONS = 20  # of a span, at least
CLOSEST = 1 / 600  # of a span: nearer nodes are merged, since a very short element spoils the solution's accuracy
_BRIDGE = Text("The bridge", "この橋梁")


@dataclass(frozen=True)
class GirderMesh:
    stations: Array  # of its nodes
    first_node: int
    first_element: int
    support_nodes: NDArray[np.intp]
    # Results are given at element ends: both ends at a node where something changes, and one elsewhere.
    result_elements: NDArray[np.intp]  # counted along this girder
    result_ends: NDArray[np.intp]
    jumps: NDArray[np.bool_]

    @property
    def middles(self) -> Array:
        return (self.stations[:-1] + self.stations[1:]) / 2

    @property
    def elements(self) -> slice:
        return slice(self.first_element, self.first_element + len(self.stations) - 1)

    @property
    def result_nodes(self) -> NDArray[np.intp]:
        return self.first_node + self.result_elements + self.result_ends

    @property
    def result_stations(self) -> Array:
        return self.stations[self.result_elements + self.result_ends]

    def action_rows(self, action: int) -> NDArray[np.intp]:
        """Where the force (0), moment (1) or torque (2) of each result stands among the end actions."""
        return 6 * (self.first_element + self.result_elements) + 3 * self.result_ends + action

    def nearest(self, station: float) -> int:
        return int(np.abs(self.stations - station).argmin())

    def locate(self, stations: Array, inside: Array) -> tuple[NDArray[np.intp], Array]:
        """The element that holds each `inside` station, and how far along it the matching station lies."""
        element = np.clip(np.searchsorted(self.stations, inside) - 1, 0, len(self.stations) - 2)
        fraction = (stations - self.stations[element]) / np.diff(self.stations)[element]
        return self.first_element + element, np.clip(fraction, 0.0, 1.0)


@dataclass(frozen=True)
class Mesh:
    points: Array  # x, y and z of each node
    ends: NDArray[np.intp]  # the girders' elements, then one for each cross frame
    girders: tuple[GirderMesh, ...]
    frames: tuple[CrossFrame, ...]

    @property
    def supports(self) -> NDArray[np.intp]:
        return np.concatenate([girder.support_nodes for girder in self.girders])


def mesh_bridge(bridge: Bridge, divisions: int = DIVISIONS, joints: Sequence[float] = (), marks: Sequence[float] = ()) -> Mesh:
    """Nodes also stand at `joints`, where a force may jump, and at `marks`. Both count spans from the first support."""
    GIRDERS.refuse_over(len(bridge.girders), _BRIDGE)
    girders: list[GirderMesh] = []
    for index, girder in enumerate(bridge.girders):
        GIRDER_NODES.refuse_over(divisions * sum(girder.spans) / min(girder.spans), _BRIDGE)  # the least that it can have
        nodes = sum(len(girder.stations) for girder in girders)
        girders.append(_mesh_girder(bridge, index, divisions, joints, marks, nodes, nodes - index))
        GIRDER_NODES.refuse_over(len(girders[-1].stations), _BRIDGE)
        MESH_NODES.refuse_over(nodes + len(girders[-1].stations), _BRIDGE)
    frames = tuple(frame for frame in bridge.cross_frames if frame.distributes)
    ends = [pair for g in girders for pair in pairwise(range(g.first_node, g.first_node + len(g.stations)))]
    for frame in frames:
        left, right = (g.first_node + g.nearest(s) for g, s in zip(girders[frame.bay :], frame.stations, strict=False))
        ends.append((left, right))
    points = np.concatenate([_points(bridge, index, g) for index, g in enumerate(girders)])
    return Mesh(points, np.array(ends), tuple(girders), frames)


def _points(bridge: Bridge, index: int, mesh: GirderMesh) -> Array:
    """A girder that takes no torsion can turn in plan only where a cross frame holds it, so between frames it is a chord."""
    points = bridge.girders[index].axis.at(mesh.stations)
    held = [mesh.nearest(station) for station, frame in bridge.frames_on(index) if frame.distributes]
    corners = np.unique([0, *held, len(points) - 1])
    if len(corners) == 2 and not bridge.straight:  # nothing holds its bend, and the solver will find the mechanism
        return points
    for axis in (0, 1):
        points[:, axis] = np.interp(mesh.stations, mesh.stations[corners], points[corners, axis])
    return points


def features(bridge: Bridge, index: int, joints: Sequence[float], marks: Sequence[float]) -> tuple[list[float], ...]:
    """A girder's stations at which a force may jump, at which something else changes, and in the middle of each span."""
    girder = bridge.girders[index]
    jumps = [*girder.supports, *(station for station, _ in bridge.frames_on(index)), *girder.stations_at(joints).tolist()]
    stretches = (*girder.segments, *girder.studs, *girder.horizontal_stiffeners, *girder.rebar, *girder.stirrups)
    changes = [station for stretch in stretches for station in (stretch.start, stretch.end)]
    changes += [splice.station for splice in girder.splices]
    changes += [station for tendon in girder.tendons for station in (tendon.stations[0], tendon.stations[-1])]
    changes += girder.stations_at(marks).tolist()
    return jumps, changes, [(a + b) / 2 for a, b in pairwise(girder.supports)]


def _mesh_girder(
    bridge: Bridge,
    index: int,
    divisions: int,
    joints: Sequence[float],
    marks: Sequence[float],
    first_node: int,
    first_element: int,
) -> GirderMesh:
    girder = bridge.girders[index]
    closest = CLOSEST * min(girder.spans)
    jumps, changes, mid_spans = features(bridge, index, joints, marks)
    kept: list[float] = []
    for station in (*jumps, *changes, *mid_spans):  # in order of their right to an exact node
        if girder.supports[0] <= station <= girder.supports[-1] and all(abs(station - k) >= closest for k in kept):
            kept.append(station)
    stations = subdivide(kept, min(girder.spans) / divisions)

    def nodes_at(places: list[float]) -> NDArray[np.intp]:
        return np.abs(stations[:, None] - np.array(places)).argmin(axis=0)

    count = len(stations) - 1
    closing = np.unique(nodes_at([*jumps, *changes]))
    results = np.sort(np.concatenate([2 * np.arange(count), 2 * closing[closing > 0] - 1]))
    elements, ends = np.divmod(results, 2)
    supports = first_node + nodes_at(list(girder.supports))
    return GirderMesh(stations, first_node, first_element, supports, elements, ends, np.isin(elements + ends, nodes_at(jumps)))
