"""The envelopes of road or railway load on the tied deck."""

from collections.abc import Iterable

import numpy as np

from ...model.basis import Basis
from ...model.effects import LoadPosition, Surfaces
from ...model.trace import Array
from ..loads.live import Traffic, impact
from .lattice import Lattice
from .trains import Trains

Envelopes = dict[str, dict[str, Array]]  # by response and action


class LiveLoad:
    def __init__(self, lattice: Lattice, basis: Basis) -> None:
        assert basis.concrete
        self._lattice, self._basis, self._train, influence = lattice, basis, basis.concrete.train, lattice.influence
        self._placer = (
            Trains(lattice.bridge, self._train, influence)
            if self._train
            else Traffic(lattice.bridge, basis, influence.row_edges, influence.lines)
        )
        self.positions: dict[tuple[str, str], tuple[LoadPosition, ...]] = {}  # of road load, by response and extreme

    def envelopes(self, responses: Iterable[str], extremes: tuple[str, ...] = ("max", "min")) -> Envelopes:
        return {response: self._envelope(response, extremes) for response in responses}

    def _envelope(self, response: str, extremes: tuple[str, ...]) -> dict[str, Array]:
        if response.startswith("beam") and not self._lattice.beams:
            return {f"L_{name}": np.zeros(0) for name in extremes}
        surfaces, bending = self._lattice.surfaces(response), response.endswith(("moment", "deflection"))
        if isinstance(self._placer, Trains):
            assert self._train
            found = dict(zip(("L_max", "L_min"), self._placer.extremes(surfaces, bending), strict=True))
            return found | ({"L_max_no_impact": found["L_max"] / (1 + self._train.impact)} if response == "deflection" else {})
        p1, found = self._basis["p1_moment" if bending else "p1_shear"], {}
        for name in extremes:
            extreme = self._placer.extreme(surfaces, 1 if name == "max" else -1, p1)
            found[f"L_{name}"], self.positions[response, name] = extreme.value, extreme.positions
        if response == "deflection":
            bridge = self._lattice.bridge
            found["L_max_no_impact"] = (
                self._placer.extreme(surfaces, 1, p1, with_impact=False).value
                if self._placer.varied
                else found["L_max"] / (1 + impact(bridge.spans[0], prestressed=True))
            )
        return found

    @property
    def surfaces(self) -> Surfaces | None:
        influence = self._lattice.influence
        return self._placer.on(influence.of, influence.row_edges) if isinstance(self._placer, Traffic) else None
