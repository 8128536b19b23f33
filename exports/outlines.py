"""The bridge's shape as it was analysed, for the workbook and the drawing."""

from collections.abc import Iterator
from itertools import pairwise

import numpy as np

from ..model.bridge import Bridge
from ..model.trace import Array

_MOST_TENDONS = 40  # of one girder


def cross_section(bridge: Bridge) -> list[Array]:
    """Closed outlines of offset and height at the middle of the first span: girders, haunches, slab and kerbs."""
    deck, girders = bridge.deck, list(enumerate(bridge.girders))
    middles = [(girder.supports[0] + girder.supports[1]) / 2 for girder in bridge.girders]
    places = [np.array([girder.offset, girder.axis.at(middles[n])[2]]) for n, girder in girders]
    outlines = [own + places[n] for n, _ in girders for own in (_precast if bridge.concrete else _plates)(bridge, n, middles[n])]
    soffits = [places[n][1] + girder.segment_at(middles[n]).haunch for n, girder in girders]
    offsets = np.array([girder.offset for girder in bridge.girders])[::-1]

    def soffit(at: Array) -> Array:
        return np.asarray(np.interp(at, offsets, soffits[::-1]))

    line = np.array([deck.edges[0], *offsets, deck.edges[1]])
    if bridge.composite or not bridge.concrete:
        outlines.append(
            np.column_stack([np.append(line, line[::-1]), np.append(soffit(line), soffit(line)[::-1] + deck.thickness)])
        )
    for kerb in deck.kerbs:
        sides, height = np.array(kerb.band), kerb.area / (kerb.band[1] - kerb.band[0])
        foot_heights = soffit(sides) + deck.thickness
        outlines.append(np.column_stack([np.append(sides, sides[::-1]), np.append(foot_heights, foot_heights[::-1] + height)]))
    return outlines


def _plates(bridge: Bridge, index: int, station: float) -> Iterator[Array]:
    segment = bridge.girders[index].segment_at(station)
    upper, web, lower = segment.section_at(station).plates
    halves = np.repeat([upper.width, web.thickness, lower.width], 2) / 2
    heights = -np.cumsum([0, upper.thickness, 0, web.width, 0, lower.thickness])
    yield np.column_stack([np.append(halves, -halves[::-1]), np.append(heights, heights[::-1])])
    if segment.haunch > 0:
        foot, head = halves[0], halves[0] + segment.haunch
        yield np.array([(-foot, 0), (foot, 0), (head, segment.haunch), (-head, segment.haunch)])


def _precast(bridge: Bridge, index: int, station: float) -> Iterator[Array]:
    """With the concrete between flanges, and the tendons."""
    from ..model.concrete import blend  # a steel bridge does not pay for importing these
    from ..model.precast import with_deck

    girder, turn = bridge.girders[index], np.exp(2j * np.pi * np.arange(8) / 8)
    outlines, shares = blend(girder, np.array([station]))
    outline = outlines[int(shares.argmax())]
    yield from (own.array for own in (outline, *(() if bridge.composite else with_deck(bridge, index, outline)[0])))
    for tendon in [own for own in girder.tendons if own.stations[0] < station < own.stations[-1]][:_MOST_TENDONS]:
        centre = [np.interp(station, tendon.stations, own) for own in (tendon.offsets, tendon.levels)]
        yield centre + max(tendon.duct, tendon.strand.diameter) / 2 * np.column_stack([turn.real, turn.imag])


def span_runs(bridge: Bridge, longest: float) -> list[tuple[int, int]]:
    """The first and last supports of the fewest even runs of spans that are each no longer than `longest`, or one span."""
    supports = bridge.supports
    for count in range(1, len(supports)):
        cuts = np.linspace(0, len(supports) - 1, count + 1).round().astype(int)
        if np.diff(supports[cuts]).max() <= longest:
            break
    return list(pairwise(cuts.tolist()))
