"""The tied deck, as a grillage with torsion."""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from functools import cached_property

import numpy as np
from scipy import sparse

from ...model.basis import Basis, DeadLoad, DeckLoad
from ...model.bridge import Bridge
from ...model.concrete import cast_segments
from ...model.spacing import lever_shares
from ...model.trace import Array
from ..fe.grid import GAUSS, Grid, Solution, Solver
from ..grillage.influence import Influence, force_rows
from ..grillage.mesh import mesh_bridge
from ..loads.dead import across, on_girders
from .crossing import cross_members
from .shapes import shapes_at

ACTIONS = ("shear", "moment", "torsion")
SHEAR_MODULUS = 1 / 2.3  # of Young's (III 4.2.3, recalled)


def mean_section(bridge: Bridge, basis: Basis, index: int) -> tuple[float, float]:
    """The second moment and the torsion constant of a girder with its deck, weighted by length between its bearings."""
    assert basis.concrete
    girder = bridge.girders[index]
    ends = np.clip([(segment.start, segment.end) for segment in cast_segments(girder)], girder.supports[0], girder.supports[1])
    shapes, lengths = shapes_at(bridge, basis.concrete, index, ends.mean(axis=1))[0], np.diff(ends)[:, 0] / girder.spans[0]
    return float(lengths @ shapes.whole_inertia), float(lengths @ shapes.torsion_constant)


class Lattice:
    """Its responses are in one long row: each girder's shear, moment and torque, then the reactions, then the cross beams'."""

    def __init__(self, bridge: Bridge, basis: Basis, twisting: bool = True) -> None:
        design = basis.concrete
        assert design
        self.bridge, self.members, self._twisting = bridge, cross_members(bridge, design.slab_strips), twisting
        depth = min(girder.section_at(at).depth for girder in bridge.girders for at in girder.supports) / 2 / bridge.spans[0]
        self.mesh = mesh = mesh_bridge(
            replace(bridge, cross_frames=tuple(m.frame for m in self.members)), marks=(depth, 1 - depth)
        )
        counts = [len(girder.stations) - 1 for girder in mesh.girders]
        of_girders = np.repeat([mean_section(bridge, basis, index) for index in range(len(counts))], counts, axis=0)
        self.sections = np.vstack([of_girders, [(member.inertia, member.torsion_constant) for member in self.members]])
        moduli = np.repeat([design.moduli[0], design.moduli[2]], [sum(counts), len(self.members)])
        bending, torsion = self.sections.T * moduli * [[1.0], [SHEAR_MODULUS * twisting]]
        slender = np.full(len(bending), np.inf)
        self.solver = Solver(
            Grid(mesh.points[:, :2], mesh.ends, mesh.supports, bending, torsion, slender, design.bearing_stiffness)
        )
        self.beams = [member for member in self.members if member.frame.width]
        self._beam_elements = sum(counts) + np.flatnonzero([bool(member.frame.width) for member in self.members])

    @cached_property
    def influence(self) -> Influence:
        """A girder that cannot be twisted hands the moment of its overhang to its neighbour, by the lever rule."""
        return Influence(self.bridge, self.mesh, self.solver, overhangs=self._twisting)

    @cached_property
    def rows(self) -> dict[str, sparse.csr_array]:
        """By response: combinations of end actions. Those of the girders run along each in turn; a beam's moment has both ends."""
        mesh, first = self.mesh, 6 * self._beam_elements
        rows = {
            name: sparse.vstack([force_rows(mesh, g, action) for g in mesh.girders], "csr") for action, name in enumerate(ACTIONS)
        }
        picked = {
            "beam_shear": (first, [-1.0]),
            "beam_moment": ((first[:, None] + [1, 4]).ravel(), [1.0, -1.0]),
            "beam_torsion": (first + 2, [-1.0]),
        }
        for name, (columns, signs) in picked.items():
            entries = np.resize(signs, len(columns)), columns, np.arange(len(columns) + 1)
            rows[name] = sparse.csr_array(entries, (len(columns), 6 * len(mesh.ends)))
        return rows

    @cached_property
    def result_nodes(self) -> np.ndarray:
        return np.concatenate([girder.result_nodes for girder in self.mesh.girders])

    def responses(self, solution: Solution) -> dict[str, Array]:
        forces = {name: rows @ solution.end_actions for name, rows in self.rows.items()}
        return forces | {"reactions": solution.reactions, "deflection": solution.deflections[self.result_nodes]}

    def surfaces(self, response: str) -> Array:
        if response == "deflection":
            return self.influence.of_nodes(self.result_nodes)
        return self.influence.of_forces(self.solver.reaction_rows() if response == "reactions" else self.rows[response])

    def of_girder(self, index: int, values: Array, response: str) -> Array:
        """A girder's part of a response."""
        counts = [2 if response == "reactions" else len(girder.result_ends) for girder in self.mesh.girders]
        return values[sum(counts[:index]) : sum(counts[: index + 1])]

    def along(self, intensities: Array, nodal: Array | float = 0.0) -> Solution:
        """Under a whole force spread evenly along each of the influence lines."""
        edges = self.influence.row_edges
        places = (edges[:-1, None] + np.diff(edges)[:, None] * GAUSS).ravel()
        forces = np.outer(np.repeat(np.diff(edges), 2) / 2, intensities).ravel()
        return self.solver.solve(forces @ self.influence.unit_loads(places, places), nodal)

    def under(self, loads: Iterable[DeadLoad]) -> Solution:
        """Deck loads. What lies beyond a bearing goes straight into it."""
        on_deck, bridge = [load for load in loads if isinstance(load, DeckLoad)], self.bridge
        spans, forces = np.array([girder.spans[0] for girder in bridge.girders]), np.zeros(len(self.influence.lines))
        for load in on_deck:
            offsets, weights = across(bridge, load.band)
            forces += load.per_length * (weights * (bridge.shares(offsets) @ spans)) @ lever_shares(self.influence.lines, offsets)
        nodal = np.zeros(len(self.mesh.points))
        for part in on_girders(bridge, on_deck):
            if part.start < 0 or part.end > spans[part.girder]:
                nodal[self.mesh.girders[part.girder].support_nodes[int(part.start >= 0)]] += part.force
        return self.along(forces, nodal)

    def curved(self, curvatures: Mapping[int, Array]) -> Solution:
        """Under a free sagging curvature of some girders, given at their result stations."""
        ends = np.zeros((len(self.mesh.ends), 2))
        for index, values in curvatures.items():
            girder = self.mesh.girders[index]
            starts = np.flatnonzero(girder.result_ends == 0)
            ends[girder.elements] = np.column_stack([values[starts], values[starts + 1]])
        return self.solver.solve(self.solver.grid.curvature_loads(ends))
