"""A concrete girder's panel: its elevation with the tendons' profile, their heights, its checks and its forces."""

import numpy as np

from ...model.concrete import Tendon, cast_segments, soffits
from ...model.results import Block
from ...model.text import Text
from ...model.trace import Array
from .panel import MOMENT, SHEAR, Cell, Panel
from .paper import BY_LAYER, TENDONS

_MOST_TENDONS = 7  # rows of their table
_STRESSES = {
    "transfer_compression": Text("At transfer, compression", "導入直後 圧縮応力度"),
    "service_compression": Text("In service, compression", "供用時 圧縮応力度"),
    "service_tension": Text("In service, tension", "供用時 引張応力度"),
    "principal_tension": Text("Principal tension", "斜引張応力度"),
    "ultimate_bending": Text("Ultimate moment, kN·m", "曲げ破壊 kN·m"),
}


def draw_concrete(panel: Panel, top: float, floor: float) -> None:
    bottom = panel.ratios(_elevation(panel, top))
    if panel.result.girder.tendons:
        bottom = _heights(panel, bottom) - 3
    bottom = panel.section_table([Text("Stirrups", "スターラップ")], lambda block: [_stirrups(panel, block)], _STRESSES, bottom)
    effects, torque = panel.result.effects, Text("Torque, kN·m", "ねじりモーメント kN·m")
    panel.diagrams([(MOMENT, effects.moment, -1e6), (SHEAR, effects.shear, 1e3), (torque, effects.torsion, 1e6)], bottom, floor)


def _elevation(panel: Panel, top: float) -> float:
    """Returns the lowest level of the girder."""
    paper, girder, bridge, segments = panel.paper, panel.result.girder, panel.run.bridge, cast_segments(panel.result.girder)

    def place(stations: Array, levels: Array) -> Array:
        return np.column_stack([panel.along(stations), top + levels / paper.scale])

    ends = np.array([(segment.start, segment.end) for segment in segments]).ravel()
    bottoms, lows, highs = np.array(
        [(own.bottom, own.web.low, own.web.high) for segment in segments for own in segment.outlines]
    ).T
    paper.line("D-STR", place(np.append(ends, ends[[-1, 0]]), np.append(bottoms, [0, 0])), close=True)
    for levels in (lows, highs):
        paper.line("D-BYP", place(ends, levels))
    for segment, soffit in zip(segments[1:], bottoms[2::2], strict=True):
        paper.line("D-BYP", place(np.full(2, segment.start), np.array([0, soffit])))
    surface = segments[0].haunch + bridge.deck.thickness
    for station, frame in bridge.frames_on(bridge.girders.index(girder)):
        half, drop = (frame.width or 0.0) / 2, frame.drop or 0.0
        levels = np.minimum(surface - np.array([max(drop, bridge.deck.thickness), drop + (frame.depth or 0.0)]), 0.0)
        sides = np.clip([station - half, station + half], girder.start, girder.end)
        paper.box("D-BYP", *place(sides, levels[::-1]).ravel())
    for x, y in place(np.array(girder.supports), soffits(girder, girder.supports)):
        panel.support(x, y)
    labelled = np.inf
    for tendon in sorted(girder.tendons, key=lambda tendon: -tendon.levels[0]):
        line = place(np.array(tendon.stations), np.array(tendon.levels))
        paper.line("D-STR-PC", line, TENDONS, 0.3)
        for x, y in line[[0, -1]]:
            paper.line("D-STR-PC", [(x, y - 1), (x, y + 1)], TENDONS, 0.5)
        if labelled - line[0, 1] > 2.9:
            labelled = line[0, 1]
            paper.text("D-STR-TXT", _named(tendon), (panel.along(girder.start) - 3, labelled), 2.5, "right", room=55)
    return float(top + bottoms.min() / paper.scale)


def _named(tendon: Tendon) -> Text:
    words = f"{tendon.name}  {tendon.count}-{tendon.strand.label}"
    return Text(f"{words}, second stage", f"{words}（2次緊張）") if tendon.second_stage else Text.same(words)


def _heights(panel: Panel, top: float) -> float:
    """At the tenths of the span. The resultant stands for the tendons, where there are many."""
    girder = panel.result.girder
    stations = np.linspace(0.0, girder.spans[0], 11)
    rows = np.array([np.interp(stations, t.stations, t.levels, np.nan, np.nan) for t in girder.tendons]) - soffits(
        girder, stations
    )
    weights = np.isfinite(rows) * [[tendon.area] for tendon in girder.tendons]
    with np.errstate(invalid="ignore"):
        mean = np.nansum(rows * weights, axis=0) / weights.sum(axis=0)
    listed = list(zip(map(_named, girder.tendons), rows, strict=True)) if len(rows) <= _MOST_TENDONS else []
    listed += [(Text(f"Centroid of all {sum(t.count for t in girder.tendons)}", "PC鋼材の図心"), mean)] * (len(rows) > 1)
    titles = [Text("Tendons above the soffit, mm, at m", "ケーブル高さ（下縁から mm）／位置 m"), *(title for title, _ in listed)]
    columns: list[list[Cell]] = [
        [(f"{station / 1000:.3f}", BY_LAYER), *((f"{own[n]:.0f}" if np.isfinite(own[n]) else "-", BY_LAYER) for _, own in listed)]
        for n, station in enumerate(stations)
    ]
    edges = [panel.stretch.start, *(stations[:-1] + stations[1:]) / 2, panel.stretch.end]
    return panel.table(titles, panel.along(edges), columns, top)


def _stirrups(panel: Panel, block: Block) -> str:
    zones = (zone for zone in panel.result.girder.stirrups if zone.end > block.start + 1 and zone.start < block.end - 1)
    return ", ".join(dict.fromkeys(f"D{zone.diameter}@{zone.pitch:g}" for zone in zones)) or "-"
