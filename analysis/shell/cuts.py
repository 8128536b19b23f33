"""Cuts through the girders and the bracing. The forces that the nodes put on the shells at a cut add up to a beam's.

A girder's cut takes in its steel and the deck as far as the middle of each bay. That section also carries an axial force, which
the checks have no place for. So the moment is taken about a level at which the axial force adds nothing to a flange's stress.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray
from scipy import sparse

from ...model.basis import Basis
from ...model.bridge import Bridge
from ...model.fe import Indices
from ...model.section import StagedSection
from ...model.trace import Array
from ..composite import staged_section
from ..fe.state import Layout, stacked
from ..grillage.mesh import DIVISIONS, features
from .mesh.frames import has_bars
from .mesh.girders import UP
from .mesh.whole import Mesh

CORNERS = np.array([[0, 3], [1, 2]])  # of a shell: at the start of its first axis, and at the end
Rows = dict[str, sparse.csr_array]


@dataclass(frozen=True)
class GirderCuts:
    rows: Indices  # of the mesh, that each result belongs to
    stations: Array
    inside: Array
    jumps: NDArray[np.bool_]
    section: StagedSection
    level: Array  # of the moment's axis, above the underside of the steel
    results: Rows  # moment, shear, torsion, deflection, reactions, axial, and the bearings' force across

    def on_steel(self, moment: Array, axial: Array) -> Array:
        """The moment that alone would stress the steel's flanges as much: the larger of those about its two core points."""
        either = [moment + axial * (level - self.level) for level in _core_points(self.section)]
        return np.where(np.abs(either[0]) > np.abs(either[1]), *either)


def _core_points(section: StagedSection) -> tuple[Array, Array]:
    """The levels at which an axial force leaves the top of the steel unstressed, and its underside."""
    steel = section.steel
    centroid, gyration = steel.centroid.data, steel.inertia.data / steel.area.data
    return centroid - gyration / (steel.depth.data - centroid), centroid + gyration / centroid


def _slots(shells: Indices, end: int) -> Indices:
    return (4 * shells[:, None] + CORNERS[end]).ravel()


def _result_places(bridge: Bridge, basis: Basis, mesh: Mesh, index: int) -> tuple[Indices, Indices, NDArray[np.bool_]]:
    """The row of each result and which end of it, and whether a force may jump there. As in the grillage."""
    slices, stations = mesh.slices, mesh.slices.stations[index]
    first, last = slices.supports[[0, -1]].tolist()
    jumps, changes, middles = (
        {at for station in own if first <= (at := slices.nearest(index, station)) <= last}
        for own in features(bridge, index, basis.continuity.joints, ())
    )
    kept, longest, wanted = [first], min(bridge.girders[index].spans) / DIVISIONS + 1e-6, jumps | changes | middles
    for at in range(first + 1, last):
        if at in wanted or stations[at + 1] - stations[kept[-1]] > longest:
            kept.append(at)
    rows, ends = np.divmod(sorted([*(2 * at for at in kept), *(2 * at - 1 for at in jumps | changes if at > first)]), 2)
    return rows, ends, np.isin(rows + ends, list(jumps))


def girder_cuts(bridge: Bridge, basis: Basis, mesh: Mesh, layout: Layout, index: int) -> GirderCuts:
    """The moment's axis is the slab's mid-plane, which lies close to the composite section's upper core point.

    With no composite action it is the steel's lower one, where laterals pull. The torque is the steel's own, about its shear centre.
    """
    girder, (rows, ends, jumps) = mesh.girders[index], _result_places(bridge, basis, mesh, index)
    at, sign = rows + ends, (1 - 2 * ends)[:, None]
    stations, inside = mesh.slices.stations[index, at], mesh.slices.middles[index, rows]
    section = staged_section(bridge, index, inside, basis, stations)
    steel = [_slots(girder.shells(row), end) for row, end in zip(rows, ends, strict=True)]
    whole = [
        np.append(own, _slots(mesh.deck[row, mesh.owners == index], end)) for own, row, end in zip(steel, rows, ends, strict=True)
    ]

    plates, level = section.steel, section.slab.centroid.data if bridge.composite else _core_points(section)[0]
    upper, lower = (plates.top_thickness * plates.top_width**3).data, (plates.bottom_thickness * plates.bottom_width**3).data
    underside = girder.line[at] - girder.depths[at, None] * UP
    shear_centre = underside + (plates.depth.data * upper / (upper + lower))[:, None] * UP
    count = len(mesh.slices.supports)
    shares = np.zeros((count, len(mesh.holds)))
    for number, hold in enumerate(mesh.holds):
        shares[hold.line, number] = (hold.direction == "across" and index in hold.girders) / len(hold.girders)
    results = {
        "moment": layout.resultants(whole, 0.0, sign * girder.left[at], underside + level[:, None] * UP),
        "shear": layout.resultants(whole, sign * UP),
        "torsion": layout.resultants(steel, 0.0, -sign * girder.along[at], shear_centre),
        "deflection": layout.deflections(girder.nodes[at, -1]),
        "reactions": layout.reactions(index * count + np.arange(count)),
        "axial": layout.resultants(whole, -sign * girder.along[at]),
        "across": sparse.csr_array(sparse.csr_array(shares) @ layout.reactions(np.arange(len(mesh.holds)))),
    }
    return GirderCuts(rows, stations, inside, jumps, section, level, results)


def bracing_cuts(bridge: Bridge, mesh: Mesh, layout: Layout) -> Rows:
    """Flat, in the order of `BracingForces`. What is not in the mesh has a row of zeros."""
    count, none = len(mesh.frames), np.zeros(0, dtype=np.intp)
    cuts, points, along = [[none] * count, [none] * count], np.zeros((2, count, 3)), np.zeros((count, 3))
    struts = np.full((3, 2, count), -1)
    for number, (frame, own) in enumerate(zip(bridge.cross_frames, mesh.frames, strict=True)):
        if own is None:
            continue
        points[:, number], chord = own.ends, (own.ends[1] - own.ends[0]) * [1, 1, 0]
        along[number] = chord / np.linalg.norm(chord)
        for end in (0, 1):
            cuts[end][number] = np.append(_slots(own.shells[end], end), layout.bar_slots(own.bar_ends[end], end))
        for role, bars in enumerate(own.bars if has_bars(frame) else ()):
            struts[role, :, number] = (bars[0], bars[-1]) if bars else -1

    def tensions(bars: Indices) -> sparse.csr_array:
        if not (bars >= 0).any():
            return sparse.csr_array((len(bars), layout.size))
        return sparse.csr_array(sparse.diags_array(1.0 * (bars >= 0)) @ layout.tensions(np.maximum(bars, 0)))

    return {
        "moment": stacked(
            [layout.resultants(cuts[end], 0.0, np.cross(UP, along) * (1 - 2 * end), points[end]) for end in (0, 1)]
        ),
        "shear": stacked([layout.resultants(cuts[end], UP * (1 - 2 * end)) for end in (0, 1)]),
        "axial": stacked([layout.resultants(cuts[end], along * (2 * end - 1)) for end in (0, 1)]),
        "struts": tensions(struts.ravel()),
        "laterals": tensions(mesh.laterals),
    }


def blends(layout: Layout, mixes: Sequence[tuple[Indices, Array | None]]) -> sparse.csr_array:
    """Each a weighted sum of some shells' stresses along their first axes; with no weights, their mean."""
    shells = np.concatenate([own for own, _ in mixes])
    weights = np.concatenate([np.full(len(own), 1 / len(own)) if shares is None else shares for own, shares in mixes])
    pointers = np.cumsum([0, *(len(own) for own, _ in mixes)])
    return sparse.csr_array(sparse.csr_array((weights, np.arange(len(shells)), pointers)) @ layout.stresses(shells))
