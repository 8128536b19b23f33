"""How far the deck cracks on each side of a pier. Lengths are by girder, pier and side, as shares of the span on that side."""

from collections.abc import Callable, Sequence
from typing import Protocol, TypeVar

import numpy as np
from numpy.typing import NDArray

from ..model.bridge import Girder
from ..model.section import StagedSection
from ..model.trace import Array, given

Results = NDArray[np.intp]  # indices among a girder's result stations
TOLERANCE = 0.001  # of a span


class Solved(Protocol):
    @property
    def lengths(self) -> Array: ...


M = TypeVar("M", bound=Solved)


def cracked_shares(girder: Girder, stations: Array, lengths: Array) -> Array:
    """Of each stretch between two stations, under one girder's lengths."""
    low, high = girder.stations_at(np.arange(1, len(lengths) + 1)[:, None] + lengths * [-1, 1]).T[:, :, None]
    return np.maximum(np.minimum(stations[1:], high) - np.maximum(stations[:-1], low), 0.0).sum(axis=0) / np.diff(stations)


def iterate(
    model: M,
    solve: Callable[[Array], M],
    hogging: Callable[[M, Sequence[Results]], list[dict[str, Array]]],
    places: Sequence[Array],
    sections: Sequence[StagedSection],
    tensile: float,
) -> M:
    """Cracks the deck out from each pier as far as its surface passes the tensile strength, until that length holds.

    `hogging` gives each girder's moments at all its results, with the least live load at those that are asked for. `places` are
    those of the results, in spans from the first support.
    """
    damping, last = np.full(model.lengths.shape, 0.8), np.zeros(model.lengths.shape)
    while True:
        probes = [
            [_probes((own - pier) * (1 if side else -1), at[side]) for pier, at in enumerate(reach, 1) for side in (0, 1)]
            for own, reach in zip(places, model.lengths, strict=True)
        ]
        lengths = np.zeros_like(model.lengths)
        for index, moments in enumerate(hogging(model, [np.unique(np.concatenate(own)) for own in probes])):
            slab, own = sections[index].slab, places[index]
            parts = sections[index].in_slab(
                {k: given(k, m) for k, m in moments.items() if k != "TF"}, slab.centroid + slab.thickness / 2
            )
            excess = np.asarray(sum(part.data for part in parts.values()) - tensile)
            lengths[index].flat = [_front(np.abs(own[at] - own[at[0]]), excess[at]) for at in probes[index]]
        # Cracking relieves the pier, so a full step overshoots. Halving each step that turns back also ends the search
        # where a front sits on a joint, across which the stress jumps.
        change = lengths - model.lengths
        damping, last = np.where(change * last < 0, damping / 2, damping), change
        if np.abs(damping * change).max() < TOLERANCE:
            return model
        model = solve(model.lengths + damping * change)


def _probes(away: Array, length: float) -> Results:
    """The pier, and outward from it the few results around the end of the cracks."""
    distances, first = np.unique(away.round(9), return_index=True)
    nodes = first[(distances >= 0) & (distances <= 0.5)]
    front = int(np.searchsorted(away[nodes], length))
    return np.concatenate([nodes[:1], nodes[max(front - 3, 1) : front + 3]])


def _front(distances: Array, excess: Array) -> float:
    """Where the excess of stress first falls to zero."""
    if (excess > 0).all():
        return float(distances[-1])
    first = int((excess <= 0).argmax())
    return float(np.interp(0.0, excess[[first, first - 1]], distances[[first, first - 1]])) if first else 0.0
