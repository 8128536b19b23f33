"""A and B live load (I 8.2, 8.3), placed on influence surfaces.

A surface holds, for each response, the ordinates on each line along the deck, at both ends of each row. A row joins the same
fraction of every girder's span. The lines of a grillage are its girders. Between two lines, ordinates follow the lever rule.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from ...model.basis import Basis
from ...model.bridge import Bridge
from ...model.effects import LoadPosition, Surfaces
from ...model.trace import Array
from .cells import NOISE, Indices, Ordinates, Rows, Strips
from .patches import Patches
from .trucks import GAUGE, axle_positions, worst_row

T_LOAD_SPAN = 15_000.0  # a main girder under this span takes the worse of the T and L loads


def impact(span: Array | float, prestressed: bool = False) -> Array | float:
    """Of a steel bridge or of the T load; or else of the L load on prestressed concrete (I 8.3)."""
    return 10 / (25 + span / 1000) if prestressed else 20 / (50 + span / 1000)


def p2(span: Array) -> Array:
    """The distributed part of the L load, and the crowd on a footway, in kN/m² (I 8.2)."""
    return np.clip(4.3 - 0.01 * span / 1000, 3.0, 3.5)


def t_load_factor(span: Array) -> Array:
    """Raises the T load's effect under B live load (I 8.2)."""
    return np.clip(span / 32_000 + 7 / 8, 1.0, 1.5)


@dataclass(frozen=True)
class Extreme:
    value: Array
    coincident: Array
    positions: tuple[LoadPosition, ...]


class Traffic:
    """Finds the worst live load for any number of influence surfaces of one bridge.

    Impact and p2 are those of the span that the load stands on.
    """

    def __init__(self, bridge: Bridge, basis: Basis, row_edges: Array, lines: Sequence[float] = ()) -> None:
        """`row_edges` counts spans from the first support: 1.5 is the middle of the second span. `lines` are offsets."""
        self._lines = tuple(lines or (girder.offset for girder in bridge.girders))
        self._bridge, self._basis, self._rows = bridge, basis, Rows(bridge, row_edges)
        self._spans = np.array(bridge.spans)
        self._p2 = p2(self._spans) * 1e-3
        self._road = Strips(bridge, self._rows, bridge.deck.carriageway, self._lines)
        self._footways = [Strips(bridge, self._rows, band, self._lines) for band in bridge.deck.footways]
        self._patch = basis[f"p1_length_{basis.live_load.lower()}"] * 1000, basis["main_load_width"] * 1000
        self._patches = Patches(self._road, *self._patch)
        factor = t_load_factor(self._spans) if basis.live_load == "B" else 1.0
        self._wheel = np.asarray(basis["wheel_load"] * 1000 * factor * (self._spans < T_LOAD_SPAN))
        self._impact = np.asarray(impact(self._spans, bridge.concrete))

    @property
    def varied(self) -> bool:
        """Whether any load but the L load acts."""
        return bool(self._footways) or bool(self._wheel.any())

    def on(self, surfaces: Callable[[int, str, Indices], Array], row_edges: Array) -> Surfaces:
        """The loads, beside the means to draw any surface that they stood on."""
        bending, shearing = self._basis["p1_moment"], self._basis["p1_shear"]
        p1 = {"moment": bending, "deflection": bending, "shear": shearing, "reaction": shearing}
        return Surfaces(
            surfaces,
            row_edges,
            self._impact,
            p1,
            p2(self._spans),
            *self._patch,
            self._wheel * (1 + impact(self._spans)) / (1 + self._impact),
            GAUGE,
            self._lines,
        )

    def extreme(self, surfaces: Array, sign: int, p1: float, other: Array | None = None, with_impact: bool = True) -> Extreme:
        """The largest (sign 1) or smallest (sign -1) of each response, and what the same load gives on `other`.

        Surfaces are indexed by response, row, end of the row, and line. `p1` is in kN/m².
        """
        dynamic = 1 + self._impact * with_impact
        own, beside = Ordinates(self._rows, surfaces, sign), None if other is None else Ordinates(self._rows, other)
        value, coincident, positions = self._l_load(own, beside, p1 * 1e-3, dynamic)
        if self._spans.min() < T_LOAD_SPAN:
            t_value, t_coincident, t_positions = self._t_load(
                sign * surfaces, other, 1 + np.asarray(impact(self._spans)) * with_impact
            )
            worse = t_value > value
            value, coincident = np.where(worse, t_value, value), np.where(worse, t_coincident, coincident)
            positions = [t if chosen else lane for t, lane, chosen in zip(t_positions, positions, worse, strict=True)]
        for footway in self._footways:
            crowd = footway.spread(own, beside)
            value = value + self._p2 @ crowd.by_strip.sum(axis=2)
            coincident = coincident + self._p2 @ crowd.coincident.sum(axis=2)
        return Extreme(sign * value, coincident, tuple(positions))

    def _l_load(
        self, own: Ordinates, other: Ordinates | None, p1: float, dynamic: Array
    ) -> tuple[Array, Array, list[LoadPosition]]:
        """p2 on every span and one p1 patch, under one main band, on adverse cells only."""
        patches, spread = self._patches, self._road.spread(own, other)
        by_band = np.tensordot(self._p2 * dynamic, spread.by_strip, 1) @ patches.bands.T
        value, patch, band = patches.worst(own, p1 * dynamic, by_band, spread.by_row)
        coincident = np.zeros(own.count)
        if other is not None:
            by_strip = np.tensordot(self._p2 * dynamic, spread.coincident, 1) + patches.coincident(
                own, other, p1 * dynamic, patch
            )
            coincident = (by_strip * patches.bands[band]).sum(axis=1)
        places = zip(patches.starts[patch].tolist(), patches.band_middles[band].tolist(), strict=True)
        return value, coincident, [LoadPosition("L", start, (middle,)) for start, middle in places]

    def _t_load(self, adverse: Array, other: Array | None, dynamic: Array) -> tuple[Array, Array, list[LoadPosition]]:
        """One row of axles, at any row edge of a short span."""
        middles, wheels = axle_positions(self._bridge, self._lines)
        wheel = (self._wheel * dynamic)[self._rows.span]
        adverse = np.where(np.abs(adverse) > NOISE * np.abs(adverse).max(), adverse, 0.0)
        own = (adverse * wheel[:, None, None]).reshape(len(adverse), -1, adverse.shape[-1])
        place, weights = worst_row(own, middles, wheels)
        each, (row, end), shares = np.arange(len(own)), np.divmod(place, 2), weights @ wheels
        value = (own[each, place] * shares).sum(axis=1)
        coincident = 0 * value if other is None else (other[each, row, end] * shares).sum(axis=1) * wheel[row]
        positions = [
            LoadPosition("T", float(station), tuple(middles[used > 0].tolist()), tuple(used[used > 0].tolist()))
            for station, used in zip(self._rows.stations[row + end], weights, strict=True)
        ]
        return value, coincident, positions
