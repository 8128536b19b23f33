"""The T load across the carriageway (I 8.2): any number of axles, those beyond the second at half weight."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from ...model.bridge import Bridge
from ...model.spacing import lever_shares
from ...model.trace import Array

GAUGE = 1750.0
OCCUPIED_WIDTH = 2750.0
KERB_CLEARANCE = 250.0  # to the middle of a wheel
FULL_AXLES = 2
RESPONSES_AT_ONCE = 32


def axle_positions(bridge: Bridge, lines: Sequence[float] = ()) -> tuple[Array, Array]:
    """The offsets at which an axle can be worst, and the share of its two wheels there that each line, or else each girder, takes.

    The lever rule is linear between girders, so a worst row of axles has a wheel on a girder or against a kerb. The shell model's
    surfaces bend gently between the girders, so for those the bays' middles are tried too.
    """
    low, high = bridge.deck.carriageway
    first, last = low + KERB_CLEARANCE + GAUGE / 2, high - KERB_CLEARANCE - GAUGE / 2
    offsets = [girder.offset for girder in bridge.girders]
    peaks = np.array([*offsets, *np.convolve(offsets, [0.5, 0.5], "valid")] if len(lines) > len(offsets) else offsets)
    anchors = np.array([first, last, *peaks - GAUGE / 2, *peaks + GAUGE / 2])
    reach = int((high - low) // OCCUPIED_WIDTH) + 1
    middles = np.unique((anchors[:, None] + OCCUPIED_WIDTH * np.arange(-reach, reach + 1)).round(3))
    middles = middles[(middles > first - 0.01) & (middles < last + 0.01)]
    return middles, axle_shares(lines or offsets, middles)


def axle_shares(lines: Sequence[float], middles: Array) -> Array:
    """Of its two wheels together, by axle and line."""
    return lever_shares(lines, middles - GAUGE / 2) + lever_shares(lines, middles + GAUGE / 2)


def worst_row(ordinates: Array, middles: Array, wheels: Array) -> tuple[NDArray[np.intp], Array]:
    """`best_axles` for ordinates by response, place and girder. It skips places where no row could match one axle elsewhere."""
    abreast = (np.ptp(middles) + 0.01) // OCCUPIED_WIDTH + 1
    heaviest = (abreast + min(abreast, FULL_AXLES)) / 2
    places, weights = [], []
    for start in range(0, len(ordinates), RESPONSES_AT_ONCE):
        block = ordinates[start : start + RESPONSES_AT_ONCE]
        single = np.maximum((wheels @ block.transpose(0, 2, 1)).max(axis=1), 0.0)
        hopeful = (heaviest * single >= single.max(axis=1, keepdims=True)) & (single > 0)
        tried = np.union1d([0], np.flatnonzero(hopeful.any(axis=0)))
        place, weight = best_axles(block[:, tried] @ wheels.T, middles)
        places.append(tried[place])
        weights.append(weight)
    return np.concatenate(places), np.concatenate(weights)


def best_axles(effects: Array, middles: Array) -> tuple[NDArray[np.intp], Array]:
    """Given one axle's effect by response, place along the bridge and offset: the worst place, and the weight at each offset.

    best[i, k] is the most that the first i offsets give with at most k axles at full weight.
    """
    clear_of = np.searchsorted(middles, middles - OCCUPIED_WIDTH + 0.01)
    best = np.zeros((len(middles) + 1, FULL_AXLES + 1, *effects.shape[:2]))
    for i, before in enumerate(clear_of):
        best[i + 1] = np.maximum(best[i], best[before] + effects[..., i] / 2)
        best[i + 1, 1:] = np.maximum(best[i + 1, 1:], best[before, :-1] + effects[..., i])

    places = best[-1, -1].argmax(axis=1)
    weights = np.zeros((len(effects), len(middles)))
    for response, place in enumerate(places):
        table, i, full = best[:, :, response, place], len(middles), FULL_AXLES
        while i:
            if table[i, full] == table[i - 1, full]:
                i -= 1
                continue
            whole = bool(full and table[i, full] == table[clear_of[i - 1], full - 1] + effects[response, place, i - 1])
            weights[response, i - 1] = 1.0 if whole else 0.5
            i, full = int(clear_of[i - 1]), full - whole
    return places, weights
