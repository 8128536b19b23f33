"""A train on influence surfaces: axle by axle, or as its equivalent uniform load."""

import numpy as np
from scipy import sparse

from ...model.bridge import Bridge
from ...model.concrete import Train
from ...model.spacing import lever_shares
from ...model.trace import Array
from ..grillage.influence import Influence
from ..loads.dead import across


def equivalent_uniform(axles: Array, positions: Array, span: float) -> tuple[float, float]:
    """The uniform loads that give a simple span the same moment at its quarter point, and the same shear at its end."""
    behind = positions - positions[:, None]
    from_peak = np.vstack([behind, -behind])  # with each axle in turn at the peak of the line, going either way
    moment = (np.interp(span / 4 + from_peak, [0, span / 4, span], [0, 3 * span / 16, 0]) @ axles).max()
    shear = (np.where(from_peak >= 0, np.maximum(1 - from_peak / span, 0.0), 0.0) @ axles).max()
    return float(moment / (3 * span**2 / 32)), float(2 * shear / span)


class Trains:
    """Each track is loaded or not, and its train runs or stands, whichever is worse."""

    def __init__(self, bridge: Bridge, train: Train, influence: Influence) -> None:
        self._train, self._edges = train, influence.row_edges
        self._tracks = []
        for track in train.tracks:
            offsets, weights = across(bridge, (track - train.sleeper / 2, track + train.sleeper / 2))
            tilt = 12 * (offsets - track) / train.sleeper**2
            shares = [(weights * (1 + tilt * e)) @ lever_shares(influence.lines, offsets) for e in {0.0, train.eccentricity}]
            span = float(bridge.shares(np.array([track]))[0] @ [girder.spans[0] for girder in bridge.girders])
            self._tracks.append((np.array(shares), span, None if train.uniform else self._placings(span)))

    def _placings(self, span: float) -> sparse.csr_array:
        """The loads on the ends of the rows, with each axle on each side of each row's edge, going either way."""
        edges, behind = self._edges, np.array(self._train.positions) / span
        behind = behind - behind[:, None]
        marks = np.concatenate([edges - 1e-9, edges + 1e-9])
        places = (marks[:, None, None] + np.vstack([behind, -behind])).reshape(-1, len(behind))
        placing, axle = np.nonzero((places > 0) & (places < 1))
        row = np.searchsorted(edges, places[placing, axle]) - 1
        along, load = (places[placing, axle] - edges[row]) / np.diff(edges)[row], np.array(self._train.axles)[axle]
        entries = np.append(load * (1 - along), load * along), (np.tile(placing, 2), np.append(2 * row, 2 * row + 1))
        return sparse.csr_array(entries, (len(places), 2 * (len(edges) - 1)))

    def extremes(self, surfaces: Array, bending: bool) -> tuple[Array, Array]:
        """The largest and the least of each response, with impact."""
        total = np.zeros((2, len(surfaces)))
        for shares, span, placings in self._tracks:
            found = [np.zeros((1, len(surfaces)))]
            for lines in np.moveaxis(surfaces @ shares.T, -1, 0):
                if placings is not None:
                    blocks = (placings @ part.T for part in np.array_split(lines.reshape(len(lines), -1), 1 + len(lines) // 64))
                    found.append(np.hstack([[block.max(axis=0), block.min(axis=0)] for block in blocks]))
                elif self._train.uniform:
                    areas = lines.mean(axis=2) * np.diff(self._edges) * span * self._train.uniform[not bending]
                    found.append(np.array([areas.clip(min=0).sum(axis=1), areas.clip(max=0).sum(axis=1)]))
            total += np.vstack(found).max(axis=0), np.vstack(found).min(axis=0)
        return (1 + self._train.impact) * total[0], (1 + self._train.impact) * total[1]
