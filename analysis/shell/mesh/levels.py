"""The rows of nodes down the webs. A level is a share of the way from the top flange's mid-plane to the bottom flange's."""

import numpy as np

from ....model.bridge import Bridge, CrossFrame, Girder
from ....model.spacing import subdivide
from ....model.trace import Array

LEAST_ROWS = 8
APART, OFF_FLANGE = 0.06, 0.025  # nearer levels share a row
USUAL_DEPTH = 0.7  # of a cross frame whose own is not known, as a share of the girder's


def level_of(girder: Girder, station: float, drop: float) -> float:
    """Of a point that far below the top of the steel."""
    section = girder.section_at(station)
    top, bottom = section.top.thickness / 2, section.depth - section.bottom.thickness / 2
    return float(np.clip((drop - top) / (bottom - top), 0.0, 1.0))


def frame_levels(bridge: Bridge, frame: CrossFrame) -> Array:
    """Of its flanges' or chords' middles: by girder, then top and bottom."""
    pairs = list(zip(bridge.girders[frame.bay :], frame.stations, strict=False))
    room = min(girder.section_at(station).depth for girder, station in pairs)
    depth = min(frame.section.depth if frame.section else frame.depth or USUAL_DEPTH * room, room)
    usual = (room - depth) * (0.5 if frame.holds_top == frame.holds_bottom else 0.0 if frame.holds_top else 1.0)
    top = min(max(usual if frame.drop is None else frame.drop, 0.0), room - depth)
    inset = (frame.section.top.thickness / 2, frame.section.bottom.thickness / 2) if frame.section else (0.0, 0.0)
    return np.array([[level_of(girder, at, drop) for drop in (top + inset[0], top + depth - inset[1])] for girder, at in pairs])


def web_rows(bridge: Bridge, gussets: list[float], size: float) -> Array:
    """The levels that every web starts from. `gussets` are those at which laterals meet it."""
    ledges = [ledge.depth for girder in bridge.girders for ledge in girder.horizontal_stiffeners]
    frames = [level for frame in bridge.cross_frames for level in frame_levels(bridge, frame).mean(axis=0).tolist()]
    kept: list[float] = []
    for level in (*ledges, *frames, *gussets):
        if OFF_FLANGE <= level <= 1 - OFF_FLANGE and all(abs(level - other) >= APART for other in kept):
            kept.append(level)
    deepest = max(segment.section.depth for girder in bridge.girders for segment in girder.segments)
    return subdivide([0.0, *kept, 1.0], min(size / deepest, 1 / LEAST_ROWS))


def frame_rows(rows: Array, levels: Array) -> tuple[int, int]:
    """The two rows on which a frame's flanges or chords land."""
    inner = rows[1:-1]
    top, bottom = (
        0 if level < OFF_FLANGE else len(rows) - 1 if level > 1 - OFF_FLANGE else 1 + int(np.abs(inner - level).argmin())
        for level in levels.mean(axis=0)
    )
    top = min(top, len(rows) - 2)
    return top, max(bottom, top + 1)


def pinned(rows: Array, pins: dict[int, float]) -> Array:
    """The rows at one slice, with some moved to a frame's exact levels. A move that would crush a neighbour stops short."""
    moved = rows.copy()
    for row, level in pins.items():
        if 0 < row < len(rows) - 1:
            moved[row] = np.clip(
                level, moved[row] - 0.7 * (moved[row] - moved[row - 1]), moved[row] + 0.7 * (moved[row + 1] - moved[row])
            )
    return moved
