"""Analyses a bridge as a grillage, stage by stage."""

from collections.abc import Sequence

import numpy as np

from ...model.basis import Basis, DeadLoad
from ...model.bridge import Bridge
from ...model.effects import Bar, Effects, GirderEffects, Pour, Skeleton
from ...model.plates import ISection
from ...model.trace import Array
from ..composite import staged_section
from ..envelopes import RESPONSES, add_live_load, add_settlement
from ..fe.grid import Solution
from ..loads.dead import on_girders
from ..loads.fatigue import fatigue_effects
from .cracks import Cracked, Cracks
from .frames import frame_effects
from .grillage import Grillage
from .influence import force_rows
from .mesh import DIVISIONS
from .method import method
from .pouring import State, pour_deck


def analyse(bridge: Bridge, basis: Basis, loads: Sequence[DeadLoad], divisions: int = DIVISIONS) -> Effects:
    uncracked, girder_loads = Grillage(bridge, basis, divisions), list(on_girders(bridge, loads))
    pours = pour_deck(uncracked, girder_loads)
    cracks = Cracks(uncracked, girder_loads, pours[-1].on_composite)
    model = cracks[basis.continuity.stiffness]
    settled = [
        model.service.solver.settle(np.array([girder.support_nodes[line] for girder in uncracked.mesh.girders]), amount)
        for line, amount in enumerate(basis.continuity.settlements)
        if amount
    ]
    girders = tuple(_girder_effects(model, index, pours, settled) for index in range(len(bridge.girders)))
    passing = {f"SD{n}": each for n, each in enumerate(settled)} | {f"pour{n}": each.total for n, each in enumerate(pours[:-1])}
    frames = frame_effects(model.grillage, model.service, {"D1": pours[-1].total} | model.solutions | passing)
    comparisons, influence = cracks.compare(girders) if model.lengths.size else (), model.service.influence
    surfaces = model.service.traffic.on(influence.of, influence.row_edges)
    return Effects(girders, _skeleton(model), method(bridge, basis), frames, comparisons, surfaces)


def _skeleton(model: Cracked) -> Skeleton:
    grillage, mesh = model.grillage, model.grillage.mesh
    pairs = zip(grillage.bridge.girders, mesh.girders, strict=True)
    members: list[tuple[str, ISection | None]] = [(girder.name, girder.section_at(at)) for girder, g in pairs for at in g.middles]
    members += [(frame.name, None) for frame in mesh.frames]
    steel = [*grillage.inertias(lambda s: s.steel).tolist(), *(frame.inertia for frame in mesh.frames)]
    composite = (model.service.solver.grid.bending / grillage.basis["steel_modulus"]).tolist()
    bars = tuple(
        Bar(name, (a, b), alone, with_deck, section)
        for (name, section), (a, b), alone, with_deck in zip(members, mesh.ends.tolist(), steel, composite, strict=True)
    )
    return Skeleton(mesh.points, bars, tuple(tuple(g.support_nodes.tolist()) for g in mesh.girders))


def _girder_effects(model: Cracked, index: int, pours: Sequence[State], settled: Sequence[Solution]) -> GirderEffects:
    grillage, influence, traffic = model.grillage, model.service.influence, model.service.traffic
    mesh, basis, girder = grillage.mesh, grillage.basis, grillage.mesh.girders[index]
    supports = np.flatnonzero(np.isin(mesh.supports, girder.support_nodes))
    rows, elements = [force_rows(mesh, girder, action) for action in range(3)], girder.first_element + girder.result_elements

    def by_stage(state: State, action: int) -> dict[str, Array]:
        return {"D1": rows[action] @ (state.total.end_actions - state.on_composite), "D2": rows[action] @ state.on_composite}

    solutions = {"D1": pours[-1].total} | model.solutions
    shear, moment, torsion = forces = [{key: r @ s.end_actions for key, s in solutions.items()} for r in rows]
    for action, force in enumerate(forces):
        poured = by_stage(pours[-1], action)
        force |= {"D1": poured["D1"], "D2": force["D2"] + poured["D2"]}
    deflection: dict[str, Array] = {key: s.deflections[girder.result_nodes] for key, s in solutions.items()}
    reactions: dict[str, Array] = {key: s.reactions[supports] for key, s in solutions.items()}

    of_shear, of_moment = influence.of_forces(rows[0]), influence.of_forces(rows[1])
    of_reactions = influence.of_forces(model.service.solver.reaction_rows()[supports])
    surfaces = {"moment": of_moment, "shear": of_shear, "reactions": of_reactions, "deflection": influence.of_deflections(girder)}
    tables = dict(zip(RESPONSES, (moment, shear, torsion, deflection, reactions), strict=True))
    positions = add_live_load(tables, traffic, basis, surfaces)
    sunk = [
        {name: own @ each.end_actions for name, own in zip(("shear", "moment", "torsion"), rows, strict=True)}
        | {"deflection": each.deflections[girder.result_nodes], "reactions": each.reactions[supports]}
        for each in settled
    ]
    add_settlement(tables, sunk)

    stations, inside = girder.result_stations, girder.middles[girder.result_elements]
    section = staged_section(grillage.bridge, index, inside, basis, stations)
    fatigue = fatigue_effects(grillage.bridge, basis, influence.row_edges, of_moment, of_shear)
    states = tuple(
        Pour(
            p.hardened[elements],
            by_stage(p, 1),
            by_stage(p, 0),
            {"D1": p.total.reactions[supports], "D2": np.zeros(len(supports))},
        )
        for p in (pours if basis.continuity.pours else ())
    )
    cracked = grillage.cracked[elements] > 0.25
    return GirderEffects(
        stations,
        inside,
        girder.jumps,
        section,
        moment,
        shear,
        torsion,
        deflection,
        reactions,
        positions,
        fatigue,
        cracked,
        states,
    )
