"""The grillage of a bridge, with its stiffness in each stage. I girders bend about their strong axis and take no torsion."""

from collections.abc import Callable, Sequence
from copy import copy
from dataclasses import dataclass, replace

import numpy as np

from ...model.basis import Basis, GirderLoad
from ...model.bridge import Bridge, CrossFrame
from ...model.continuity import CRACKED_SHARE
from ...model.section import Properties, Restraint, StagedSection
from ...model.text import Refusal
from ...model.trace import Array, given
from ..composite import staged_section
from ..fe.grid import GAUSS, Grid, Mechanism, Solution, Solver
from ..loads.live import Traffic
from .influence import Influence
from .mesh import DIVISIONS, Mesh, mesh_bridge


@dataclass(frozen=True)
class InService:
    """The grillage as it carries traffic."""

    solver: Solver
    influence: Influence
    traffic: Traffic


class Grillage:
    """The mesh of a bridge, with the section of every element in each stage, and the cracks in its deck."""

    def __init__(self, bridge: Bridge, basis: Basis, divisions: int = DIVISIONS) -> None:
        self.bridge, self.basis = bridge, basis
        piers = range(1, len(bridge.spans)) if bridge.composite else ()
        self._meshing = divisions, basis.continuity.joints, [pier + side * CRACKED_SHARE for pier in piers for side in (-1, 1)]
        self.mesh = mesh_bridge(bridge, *self._meshing)
        self.sections = [staged_section(bridge, i, g.middles, basis) for i, g in enumerate(self.mesh.girders)]
        count = self.mesh.girders[-1].elements.stop
        self.cracked, self._softening = np.zeros(count), np.ones(count)

    def with_frames(self, frames: Sequence[CrossFrame]) -> "Grillage":
        """The same girders and nodes, with other cross frames acting. `frames` must stand where the bridge's own do."""
        other = copy(self)
        other.bridge = replace(self.bridge, cross_frames=tuple(frames))
        other.mesh = mesh_bridge(other.bridge, *self._meshing)
        return other

    def with_cracks(self, cracked: Array, inertia: Array | None) -> "Grillage":
        """`cracked` is the share of each girder element that neither creeps nor shrinks, and `inertia` that share's, if it softens."""
        other = copy(self)
        other.cracked, other._softening = cracked, np.ones(len(cracked))
        if inertia is not None:
            other._softening = 1 / (1 + cracked * np.maximum(self.inertias(lambda s: s.composite) / inertia - 1, 0.0))
        return other

    def inertias(self, stage: Callable[[StagedSection], Properties]) -> Array:
        """Of the girders' elements."""
        return np.concatenate([stage(section).inertia.data for section in self.sections])

    def in_service(self) -> InService:
        solver = self.solver_with(self.inertias(lambda s: s.composite) * self._softening)
        influence = Influence(self.bridge, self.mesh, solver)
        return InService(solver, influence, Traffic(self.bridge, self.basis, influence.row_edges))

    def solver(self, stage: Callable[[StagedSection], Properties]) -> Solver:
        return self.solver_with(self.inertias(stage))

    def solver_with(self, of_girders: Array) -> Solver:
        mesh = self.mesh
        inertia = np.concatenate([of_girders, [frame.inertia for frame in mesh.frames]])
        shear_area = np.full(len(inertia), np.inf)
        shear_area[len(inertia) - len(mesh.frames) :] = [frame.shear_area or np.inf for frame in mesh.frames]
        bending, shear = self.basis["steel_modulus"] * inertia, self.basis["shear_modulus"] * shear_area
        try:
            return Solver(Grid(mesh.points[:, :2], mesh.ends, mesh.supports, bending, np.zeros(len(inertia)), shear))
        except Mechanism as mechanism:
            name = self.bridge.girders[sum(g.first_node <= mechanism.node for g in mesh.girders) - 1].name
            if not self.bridge.straight:
                raise Refusal(
                    f"The structure is a mechanism: {name} can twist freely. Curved or kinked girders need cross frames with bending "
                    "stiffness between them. Export those, or add them under [[cross_frames]].",
                    f"構造が不安定です。{name} が自由にねじれます。曲線桁・折れ桁には曲げ剛性のある横桁・対傾構が必要です。"
                    "モデルに出力するか、[[cross_frames]] で追加してください。",
                ) from None
            raise Refusal(
                f"The structure is a mechanism: {name} can move freely. Check its bearings (girders.{name}.bearings_m).",
                f"構造が不安定です。{name} が自由に動きます。支承位置（girders.{name}.bearings_m）を確認してください。",
            ) from None

    def after_hardening(self, composite: Solver, loads: Sequence[GirderLoad], poured: Array | float = 0.0) -> dict[str, Solution]:
        """D2, CR, SH and TF. `poured` are the end actions that the pours left on composite sections, which creep as D2's do."""
        later = solve_loads(self.mesh, composite, [load for load in loads if load.stage == "after"])
        if not self.bridge.composite:
            return {"D2": later} | dict.fromkeys(("CR", "SH", "TF"), composite.solve(np.zeros(len(later.end_actions))))
        sustained = (later.end_actions + poured).reshape(-1, 6)[:, 1::3] * [1, -1]
        creep = [
            s.creep_restraint(given("M", sustained[g.elements].T)) for s, g in zip(self.sections, self.mesh.girders, strict=True)
        ]
        restraints = {"CR": creep, "SH": [s.shrinkage for s in self.sections], "TF": [s.temperature for s in self.sections]}
        return {"D2": later} | {key: self._release(composite, own) for key, own in restraints.items()}

    def _release(self, solver: Solver, restraints: Sequence[Restraint]) -> Solution:
        """Each released restraint force bends its girder, and the grid resists with secondary forces.

        As in design practice, one stiffness serves every action: the moments load the short-term grillage. Deflections follow from
        the curvature that they give the long-term section.
        """
        moments, inertias = np.zeros((len(self.mesh.ends), 2)), np.ones((2, len(self.mesh.ends), 1))
        for girder, staged, restraint in zip(self.mesh.girders, self.sections, restraints, strict=True):
            free = restraint.force.data * restraint.section.lever.data * (1 - self.cracked[girder.elements])
            moments[girder.elements] = np.atleast_2d(free).T
            inertias[:, girder.elements, 0] = staged.composite.inertia.data, restraint.section.inertia.data
        short, long = (solver.solve(solver.grid.curvature_loads(moments / (self.basis["steel_modulus"] * i))) for i in inertias)
        return replace(short, deflections=long.deflections)


def solve_loads(mesh: Mesh, solver: Solver, loads: Sequence[GirderLoad]) -> Solution:
    """A point load acts on its nearest node, and load beyond an end bearing goes straight into that bearing."""
    elements, fractions, forces = [np.zeros(0, dtype=np.intp)], [np.zeros(0)], [np.zeros(0)]
    nodal = np.zeros(len(mesh.points))
    for load in loads:
        girder = mesh.girders[load.girder]
        if load.start == load.end:
            nodal[girder.first_node + girder.nearest(load.start)] += load.force
            continue
        intensity = load.force / (load.end - load.start)
        edges = np.clip(girder.stations, load.start, load.end)
        nodal[girder.support_nodes[[0, -1]]] += intensity * np.array([edges[0] - load.start, load.end - edges[-1]])
        stations = (edges[:-1, None] + np.diff(edges)[:, None] * GAUSS).ravel()
        element, fraction = girder.locate(stations, stations)
        elements.append(element)
        fractions.append(fraction)
        forces.append(np.repeat(np.diff(edges), 2) * intensity / 2)
    end_loads = np.concatenate(forces) @ solver.grid.point_loads(np.concatenate(elements), np.concatenate(fractions))
    solution = solver.solve(end_loads, nodal)
    if abs(solution.reactions.sum() - sum(load.force for load in loads)) > 1e-6 * sum(abs(load.force) for load in loads):
        raise ArithmeticError("the reactions do not add up to the dead load")
    return solution
