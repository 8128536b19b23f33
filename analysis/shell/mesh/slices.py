"""Where the slices stand. One may lean a little between girders, so that each girder's frames and joints lie exactly on a slice."""

from bisect import bisect_left, insort
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from ....model.bridge import Bridge
from ....model.fe import Indices
from ....model.trace import Array
from ...grillage.mesh import CLOSEST, DIVISIONS, features

SHORTEST_OVERRUN = 50.0  # beyond an end bearing, if any girder has one
LEAN = 100.0  # the most that a girder's node stands off its slice
THINNEST = 30.0  # between two slices, where there is room
STIFFENER_GAP, GUSSET_GAP = 100.0, 400.0  # nearer than this to a node, they move to it


@dataclass(frozen=True)
class Slices:
    stations: Array  # by girder and slice
    straight: Array  # the same, if no slice leant
    supports: Indices  # the slice of each line of bearings
    spans: Array  # each slice's place in spans from the first support; those beyond the end bearings have the bearing's

    def nearest(self, girder: int, station: float) -> int:
        return int(np.abs(self.stations[girder] - station).argmin())

    @property
    def middles(self) -> Array:
        """Of each row between two slices, by girder."""
        return (self.stations[:, :-1] + self.stations[:, 1:]) / 2

    @property
    def inner(self) -> slice:
        """The rows between the end bearings."""
        return slice(int(self.supports[0]), int(self.supports[-1]))


class Marks:
    """The slices that the bridge itself asks for, before the gaps are divided."""

    def __init__(self, bridge: Bridge, joints: Sequence[float], gussets: Sequence[Sequence[float]]) -> None:
        """`joints` are in spans from the first support. `gussets` are the stations at which laterals meet each girder."""
        self._bridge, girders = bridge, bridge.girders
        overruns = np.array([(g.supports[0] - g.start, g.end - g.supports[-1]) for g in girders])
        padded, has = np.maximum(overruns, SHORTEST_OVERRUN), (overruns.max(axis=0) > 0).tolist()
        self._knots = np.array(
            [
                [*[g.supports[0] - before] * has[0], *g.supports, *[g.supports[-1] + after] * has[1]]
                for g, (before, after) in zip(girders, padded, strict=True)
            ]
        )
        self._common = self._knots[[0, -1]].mean(axis=0)
        self._lines = self._common[has[0] : has[0] + len(bridge.spans) + 1]
        self._places: list[float] = self._common.tolist()
        self._owners = {place: set(range(len(girders))) for place in self._places}
        self._stations: list[list[float]] = self._knots.tolist()
        wishes = [list(self._wishes(index, joints, gussets[index])) for index in range(len(girders))]
        for rank in range(len(wishes[0])):
            for index, own in enumerate(wishes):
                for station in own[rank][0]:
                    self._add(index, station, own[rank][1])

    def _wishes(self, index: int, joints: Sequence[float], gussets: Sequence[float]) -> Iterator[tuple[Iterable[float], float]]:
        """Stations in order of their right to a node, with the gap under which each gives way."""
        girder = self._bridge.girders[index]
        for stations in features(self._bridge, index, joints, ()):
            yield stations, CLOSEST * min(girder.spans)
        yield girder.stiffener_stations, STIFFENER_GAP
        yield gussets, GUSSET_GAP

    def _add(self, index: int, station: float, gap: float) -> None:
        own = self._stations[index]
        after = bisect_left(own, station)
        if not 0 < after < len(own) or min(station - own[after - 1], own[after] - station) < gap:
            return
        insort(own, station)
        place = float(np.interp(station, self._knots[index], self._common))
        after = bisect_left(self._places, place)
        low, high = self._places[after - 1 : after + 1]
        near = low if place - low < high - place else high
        if abs(near - place) > LEAN or index in self._owners[near]:
            clear = min(THINNEST, (high - low) / 2)
            near = min(max(place, low + clear), high - clear)
            insort(self._places, near)
        self._owners.setdefault(near, set()).add(index)

    def _on_girders(self) -> Array:
        places = np.array(self._places)
        owned = ([index in self._owners[place] for place in self._places] for index in range(len(self._stations)))
        return np.array([np.interp(places, places[own], stations) for own, stations in zip(owned, self._stations, strict=True)])

    def steps(self, size: float) -> Indices:
        """The rows in each gap."""
        longest = min(size, min(min(girder.spans) for girder in self._bridge.girders) / DIVISIONS)
        return np.maximum(np.ceil(np.diff(self._on_girders()).max(axis=0) / longest - 1e-6), 1).astype(np.intp)

    def slices(self, size: float) -> Slices:
        marks, steps = np.vstack([self._places, self._on_girders()]), self.steps(size)
        parts = [np.linspace(a, b, count, endpoint=False) for (a, b), count in zip(pairwise(marks.T), steps, strict=True)]
        places, *stations = np.vstack([*parts, marks[:, -1]]).T
        spans = np.asarray(np.interp(places, self._lines, np.arange(len(self._lines))))
        straight = np.array([np.interp(places, self._common, knots) for knots in self._knots])
        return Slices(np.array(stations), straight, np.abs(places - self._lines[:, None]).argmin(axis=1), spans)
