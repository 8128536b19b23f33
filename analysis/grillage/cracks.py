"""The four stiffness models of a composite girder over its piers."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property, partial

import numpy as np
from scipy import sparse

from ...model.basis import GirderLoad
from ...model.continuity import CRACKED_SHARE, STIFFNESS, Comparison, Outcome, Stiffness
from ...model.effects import GirderEffects
from ...model.section import StagedSection
from ...model.trace import Array, given
from ..composite import staged_section, stiffened_rebar_area
from ..cracking import Results, cracked_shares, iterate
from ..fe.grid import Solution
from .grillage import Grillage, InService
from .influence import force_rows


@dataclass(frozen=True)
class Cracked:
    """The bridge under one model."""

    grillage: Grillage
    service: InService
    solutions: dict[str, Solution]  # D2, CR, SH and TF
    lengths: Array  # by girder, pier and side, as shares of the span on that side
    rebar_factors: Array  # by girder and pier


class Cracks:
    """Works out each model when it is first asked for."""

    def __init__(self, grillage: Grillage, loads: Sequence[GirderLoad], poured: Array) -> None:
        self._grillage, self._loads, self._poured = grillage, loads, poured
        bridge, self._meshes = grillage.bridge, grillage.mesh.girders
        self._fixed = np.full((len(bridge.girders), (len(bridge.spans) - 1) * bridge.composite, 2), CRACKED_SHARE)
        self._tensile = grillage.basis.continuity.tensile(bridge.deck.strength or 0.0)
        self._models: dict[Stiffness, Cracked] = {}

    def __getitem__(self, model: Stiffness) -> Cracked:
        if model not in self._models:
            if model == "uncracked" or not self._fixed.size:
                self._models[model] = self._solve(self._fixed, softens=False)
            elif model == "iterated":
                hogging = partial(self._moments, sign=-1)
                self._models[model] = iterate(self["cracked"], self._solve, hogging, self._places, self._sections, self._tensile)
            else:
                self._models[model] = self._solve(self._fixed, self._stiffening() if model == "tension-stiffening" else None)
        return self._models[model]

    def _solve(self, lengths: Array, factors: Array | None = None, softens: bool = True) -> Cracked:
        factors = np.ones(lengths.shape[:2]) if factors is None else factors
        grillage, shares, inertias = self._grillage, [], []
        if lengths.size:
            for index, (mesh, section) in enumerate(zip(self._meshes, grillage.sections, strict=True)):
                girder, piers = grillage.bridge.girders[index], np.arange(1, lengths.shape[1] + 1)
                shares.append(cracked_shares(girder, mesh.stations, lengths[index]))
                nearest = np.abs(mesh.middles - girder.stations_at(piers)[:, None]).argmin(axis=0)
                inertias.append(section.stiffened(factors[index, nearest]).cracked.inertia.data)
            grillage = grillage.with_cracks(np.concatenate(shares), np.concatenate(inertias) if softens else None)
        service = grillage.in_service()
        return Cracked(grillage, service, grillage.after_hardening(service.solver, self._loads, self._poured), lengths, factors)

    @cached_property
    def _places(self) -> list[Array]:
        """Of each girder's results, in spans from the first support."""
        pairs = zip(self._grillage.bridge.girders, self._meshes, strict=True)
        return [np.interp(mesh.result_stations, g.supports, np.arange(len(g.supports))) for g, mesh in pairs]

    @cached_property
    def _sections(self) -> list[StagedSection]:
        return [self._section(index, np.arange(len(places))) for index, places in enumerate(self._places)]

    def _section(self, index: int, at: Results) -> StagedSection:
        mesh, grillage = self._meshes[index], self._grillage
        return staged_section(
            grillage.bridge, index, mesh.middles[mesh.result_elements[at]], grillage.basis, mesh.result_stations[at]
        )

    def _nearest(self, index: int, places: Array) -> Results:
        return np.abs(self._places[index][:, None] - places).argmin(axis=0)

    def _moments(self, model: Cracked, wanted: Sequence[Results], sign: int) -> list[dict[str, Array]]:
        """At every result of each girder; the live load's extreme of that sign only where it is wanted."""
        rows = [force_rows(self._grillage.mesh, mesh, 1) for mesh in self._meshes]
        chosen = sparse.csr_array(sparse.vstack([own[at] for own, at in zip(rows, wanted, strict=True)]))
        extremes = model.service.traffic.extreme(
            model.service.influence.of_forces(chosen), sign, self._grillage.basis["p1_moment"]
        )
        moments = []
        for own, at, live in zip(rows, wanted, np.split(extremes.value, np.cumsum([len(at) for at in wanted])), strict=False):
            moments.append(
                {key: own @ solution.end_actions for key, solution in model.solutions.items()} | {"L": np.zeros(own.shape[0])}
            )
            moments[-1]["D2"] += own @ self._poured
            moments[-1]["L"][at] = live
        return moments

    def _stiffening(self) -> Array:
        """Bode's factor at each pier, from the rebar's stress in the cracked model."""
        wanted = [self._nearest(index, np.arange(1.0, self._fixed.shape[1] + 1)) for index in range(len(self._meshes))]
        factors = []
        for section, at, moments in zip(self._sections, wanted, self._moments(self["cracked"], wanted, -1), strict=True):
            parts = section.in_rebar({key: given(key, m) for key, m in moments.items() if key != "TF"})
            stress, area = given("σs", np.maximum(sum(part.data for part in parts.values()), 1.0)), section.rebar.area
            uncracked = area + section.slab.area / section.composite.ratio
            stiffened = stiffened_rebar_area(area, area / section.slab.area, stress, given("fct", self._tensile), uncracked)
            factors.append((stiffened / area).data[at])
        return np.array(factors)

    def compare(self, girders: Sequence[GirderEffects]) -> tuple[Comparison, ...]:
        """Every model, over each pier and in the middle of each span. `girders` tell which bends most there."""
        found = []
        for sign, places in ((-1, np.arange(1.0, self._fixed.shape[1] + 1)), (1, np.arange(0.5, self._fixed.shape[1] + 1))):
            nearest = [self._nearest(index, places) for index in range(len(girders))]
            totals = [g.in_service("moment", sign) for g in girders]
            most = np.array([(sign * total[at] / 1e3).round() for total, at in zip(totals, nearest, strict=True)]).argmax(axis=0)
            wanted = [at[most == index] for index, at in enumerate(nearest)]
            moments = {model: self._moments(self[model], wanted, sign) for model in STIFFNESS}
            for number, index in enumerate(most.tolist()):
                at, outcomes = nearest[index][number], {}
                for model in STIFFNESS:
                    own = {"D1": float(girders[index].moment["D1"][at])} | {
                        key: float(m[at]) for key, m in moments[model][index].items()
                    }
                    before, after = (
                        self[model].lengths[index, number].tolist() if sign < 0 and model != "uncracked" else (0.0, 0.0)
                    )
                    outcomes[model] = Outcome(
                        own, (before, after), float(self[model].rebar_factors[index, number]) if sign < 0 else 1.0
                    )
                station = float(girders[index].stations[at])
                found.append(
                    (places[number], Comparison(index, station, sign < 0, self._section(index, np.array([at])), outcomes))
                )
        return tuple(comparison for _, comparison in sorted(found, key=lambda pair: pair[0]))
