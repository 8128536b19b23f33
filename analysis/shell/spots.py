"""The places at which the shells' own stresses are read: flanges where the girders bend most, and profiles over the supports."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
from scipy import sparse

from ...model.bridge import Bridge
from ...model.effects import Effects
from ...model.trace import Array
from ..fe.state import Layout
from .cuts import blends
from .mesh.whole import Mesh


@dataclass(frozen=True)
class FlangeSpot:
    girder: int
    station: float
    span: int
    over_pier: bool
    results: sparse.csr_array  # as `FlangeStress.stresses`


@dataclass(frozen=True)
class ProfileSpot:
    girder: int
    support: int
    upright: bool
    station: float
    heights: Array
    results: sparse.csr_array


def _bending(grillage: Effects, girder: int, sign: int) -> tuple[Array, Array]:
    own = grillage.girders[girder]
    return own.stations, sign * own.in_service("moment", sign)


def _beside(mesh: Mesh, grillage: Effects, girder: int, support: int) -> int:
    """The row on that side of a pier where the girder hogs more."""
    at = int(mesh.slices.supports[support])
    return (
        at - 1 + int(np.interp(mesh.slices.middles[girder, at - 1 : at + 1], *_bending(grillage, girder, -1)).round(-6).argmax())
    )


def flange_spots(bridge: Bridge, mesh: Mesh, layout: Layout, grillage: Effects) -> Iterator[FlangeSpot]:
    """The grillage tells where each span sags most."""
    for index, girder in enumerate(mesh.girders):
        middles, count = mesh.slices.middles[index], girder.bottom.shape[1]
        across = (np.arange(count) + 0.5) * 2 / count - 1
        tips = [1 / count + side * across / (across @ across) for side in (1, -1)]  # of the straight line that fits best
        sagging = np.interp(middles, *_bending(grillage, index, 1)).round(-6)
        for span, (first, last) in enumerate(zip(mesh.slices.supports, mesh.slices.supports[1:], strict=False)):
            rows = [first + int(sagging[first:last].argmax())]
            if span + 1 < len(bridge.spans):
                rows.append(_beside(mesh, grillage, index, span + 1))
            for over_pier, row in enumerate(rows):
                mixes = [(girder.top[row], None), *((girder.bottom[row], weights) for weights in (None, *tips))]
                yield FlangeSpot(index, float(middles[row]), span, bool(over_pier), blends(layout, mixes))


def profile_spots(bridge: Bridge, mesh: Mesh, layout: Layout, grillage: Effects) -> Iterator[ProfileSpot]:
    """On each line of bearings: the girder that hogs most, if it is a pier, and the one with the largest reaction."""
    levels = mesh.model.points[:, 2]
    for support, at in enumerate(mesh.slices.supports.tolist()):
        spots = []
        if 0 < support < len(bridge.spans):
            hogging = [np.interp(g.supports[support], *_bending(grillage, n, -1)) for n, g in enumerate(bridge.girders)]
            index = int(np.round(hogging, -6).argmax())
            girder, row = mesh.girders[index], _beside(mesh, grillage, index, support)
            spots.append(
                (index, False, mesh.slices.middles[index, row], [girder.top[row], *girder.web[row, :, None], girder.bottom[row]])
            )
        index = int(np.round([own.in_service("reactions", 1)[support] for own in grillage.girders], -2).argmax())
        spots.append((index, True, mesh.slices.stations[index, at], list(np.hstack(mesh.girders[index].posts[at]))))
        for index, upright, station, groups in spots:
            underside = mesh.girders[index].line[at, 2] - mesh.girders[index].depths[at]
            heights = np.array([levels[mesh.model.quads[own]].mean() for own in groups]) - underside
            yield ProfileSpot(index, support, upright, float(station), heights, blends(layout, [(own, None) for own in groups]))
