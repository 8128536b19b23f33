"""The fatigue truck (II 8.2): one axle, run along the middle of each lane over the influence surfaces."""

from collections.abc import Sequence

import numpy as np

from ...model.basis import Basis
from ...model.bridge import Bridge
from ...model.fatigue import FatigueDesign, FatigueEffects, Passage
from ...model.trace import Array
from .cycles import cycle_ranges
from .trucks import axle_shares

LANE_WIDTH, TWO_LANES = 3250.0, 5500.0
_SLIGHT = 0.05  # an influence line alternates if it has a lobe of the other sign higher than this share of its peak


def fatigue_impact(span: Array) -> Array:
    """Eq. 8.2.2."""
    return 10 / (50 + span / 1000)


def lanes_of(bridge: Bridge, design: FatigueDesign) -> tuple[float, ...]:
    """The middle of each lane. Unless they are given, lanes share the carriageway evenly, from left to right."""
    low, high = bridge.deck.carriageway
    count = max(int((high - low + 1) // LANE_WIDTH), 2 if high - low + 1 >= TWO_LANES else 1)
    return design.lanes or tuple(high - (lane + 0.5) * (high - low) / count for lane in range(count))


def fatigue_effects(
    bridge: Bridge, basis: Basis, row_edges: Array, of_moment: Array, of_shear: Array, lines: Sequence[float] = ()
) -> FatigueEffects:
    lanes = np.array(lanes_of(bridge, basis.fatigue))
    wheels = axle_shares(lines or [girder.offset for girder in bridge.girders], lanes) / 2
    spans = np.array(bridge.spans)[row_edges[:-1].astype(int)]
    axle = np.repeat(basis["fatigue_load"] * 1000 * (1 + fatigue_impact(spans)), 2)
    edges = np.concatenate([[0.0], np.cumsum(np.diff(row_edges) * spans)])

    def run(surfaces: Array) -> Passage:
        """The axle stands off the bridge, at both ends of each row, and off the bridge again."""
        histories = np.zeros((len(surfaces), len(lanes), len(axle) + 2))
        histories[..., 1:-1] = wheels @ surfaces.reshape(len(surfaces), len(axle), -1).transpose(0, 2, 1) * axle
        return _passage(histories, np.repeat(edges, 2))

    return FatigueEffects(run(of_moment), run(of_shear))


def _passage(histories: Array, stations: Array) -> Passage:
    highest, lowest = histories.max(axis=2), histories.min(axis=2)
    ranges = cycle_ranges(histories.reshape(-1, len(stations))).reshape(*highest.shape, -1)

    upright = histories * np.where(highest >= -lowest, 1.0, -1.0)[..., None]
    peak, places = np.maximum(highest, -lowest), np.arange(len(stations))
    outside, summit = upright <= 1e-6 * peak[..., None], upright.argmax(axis=2)[..., None]
    after = (outside & (places >= summit)).argmax(axis=2)
    before = (outside & (places <= summit))[..., ::-1].argmax(axis=2)
    one_signed = np.minimum(highest, -lowest) <= _SLIGHT * peak
    loaded = ~(outside[..., 1:] & outside[..., :-1]) @ np.diff(stations)
    return Passage(highest, lowest, ranges, stations[after] - stations[::-1][before], loaded * one_signed)
