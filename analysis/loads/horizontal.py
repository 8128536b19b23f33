"""What wind and earthquake act on: the bridge's outline, and its weight. A level is a height above the top of the steel."""

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from ...model.basis import DeadLoad
from ...model.bridge import Bridge
from .dead import UNDER_DECK, on_girders

OPEN_RAILING = 400.0  # the solid height that stands for one (I 8.17, recalled)
_USUAL_KERB = 330.0


@dataclass(frozen=True)
class Outline:
    girder_depth: float  # to the foot of the deepest web, as a design report measures it
    bottom: float  # the level of the lowest such foot
    road: float  # the level of the slab's surface, at its highest on the carriageway
    edge: float  # the same, at the higher side of the carriageway


@dataclass(frozen=True)
class Weight:
    """For each length of bridge between its end bearings."""

    whole: float
    above_steel: float
    level: float


def outline(bridge: Bridge) -> Outline:
    """In the deepest of the sections across the middle of each span."""
    return max((_outline(bridge, span) for span in range(len(bridge.spans))), key=lambda own: round(own.edge - own.bottom))


def _outline(bridge: Bridge, span: int) -> Outline:
    """The crossfall follows the slab over the girders."""
    girders = bridge.girders[::-1]
    middle = girders[0].axis.at(girders[0].stations_at(span + 0.5))
    tops, haunches = [], []
    for girder in girders:
        stations = np.linspace(girder.supports[span], girder.supports[span + 1], 201)
        points = girder.axis.at(stations)
        nearest = int(np.hypot(*(points - middle)[:, :2].T).argmin())
        tops.append(points[nearest, 2])
        haunches.append(girder.segment_at(stations[nearest]).haunch)
    levels = np.array(tops) - np.mean(tops)
    surface = levels + haunches + bridge.deck.thickness
    depths = np.array([max(s.section.top.thickness + s.section.web.width for s in girder.segments) for girder in girders])
    edge = float((bridge.shares(np.array(bridge.deck.carriageway)) @ surface[::-1]).max())
    return Outline(float(depths.max()), float((levels - depths).min()), max(edge, float(surface.max())), edge)


def open_barrier(bridge: Bridge) -> float:
    """The height above the slab of the tallest kerb, with an open railing on it."""
    return max((k.area / (k.band[1] - k.band[0]) for k in bridge.deck.kerbs), default=_USUAL_KERB) + OPEN_RAILING


def weight(bridge: Bridge, loads: Iterable[DeadLoad], shape: Outline) -> Weight:
    """The steel acts at half its depth, and the rest at the slab's surface. Formwork cancels, and listed loads count as deck."""
    forces = [(load.force, load.title in UNDER_DECK) for load in on_girders(bridge, loads)]
    whole, steel = sum(force for force, _ in forces), sum(force for force, is_steel in forces if is_steel)
    length = sum(bridge.spans)
    level = ((whole - steel) * shape.edge - steel * shape.girder_depth / 2) / whole
    return Weight(whole / length, (whole - steel) / length, level)
