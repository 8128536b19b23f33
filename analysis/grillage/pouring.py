"""The load before composite action, with the deck placed at once or pour by pour. Each pour has hardened before the next."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray

from ...model.basis import GirderLoad
from ...model.bridge import Girder
from ...model.continuity import Reach
from ...model.trace import Array
from ..fe.grid import Solution
from .grillage import Grillage, solve_loads


@dataclass(frozen=True)
class State:
    """Just after a pour."""

    total: Solution
    hardened: NDArray[np.bool_]  # by element, before this pour
    on_composite: Array  # the part of the end actions that came after each element's deck had hardened


def pour_deck(grillage: Grillage, loads: Sequence[GirderLoad]) -> list[State]:
    mesh, pours = grillage.mesh, grillage.basis.continuity.pours
    before = [load for load in loads if load.stage == "before"]
    steel, composite = grillage.inertias(lambda s: s.steel), grillage.inertias(lambda s: s.composite)
    first = solve_loads(mesh, grillage.solver_with(steel), [load for load in before if not (pours and load.poured)])
    hardened = np.zeros(len(mesh.ends), dtype=bool)
    states = [State(first, hardened, np.zeros(len(first.end_actions)))]
    for pour in pours:
        ranges = [list(pour_ranges(girder, pour)) for girder in grillage.bridge.girders]
        fresh = [part for load in before if load.poured for part in within(load, ranges[load.girder])]
        step, last = (
            solve_loads(mesh, grillage.solver_with(np.where(hardened[: len(steel)], composite, steel)), fresh),
            states[-1],
        )
        total = Solution(*(a + b for a, b in zip(vars(last.total).values(), vars(step).values(), strict=True)))
        states.append(State(total, hardened, last.on_composite + step.end_actions * np.repeat(hardened, 6)))
        hardened = hardened.copy()
        for girder, own in zip(mesh.girders, ranges, strict=True):
            for start, end in own:
                hardened[girder.elements] |= (start < girder.middles) & (girder.middles < end)
    return states[1:] or states


def pour_ranges(girder: Girder, pour: Sequence[Reach]) -> Iterator[tuple[float, float]]:
    """A pour that reaches an end bearing runs on to the end of the deck."""
    for reach in pour:
        start, end = girder.stations_at(reach).tolist()
        yield -np.inf if reach[0] <= 0 else start, np.inf if reach[1] >= len(girder.spans) else end


def within(load: GirderLoad, ranges: Sequence[tuple[float, float]]) -> Iterator[GirderLoad]:
    for low, high in ranges:
        start, end = max(load.start, low), min(load.end, high)
        if start < end:
            yield replace(load, force=load.force * (end - start) / (load.end - load.start), start=start, end=end)
