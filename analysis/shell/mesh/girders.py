"""A main girder: its web and flanges on their mid-planes, and its stiffeners."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ....model.bridge import Bridge, Girder, VerticalStiffener
from ....model.fe import Indices
from ....model.plates import Plate
from ....model.shell import Part
from ....model.stiffeners import bearing_stiffener
from ....model.trace import Array
from .builder import Builder, count_of
from .levels import frame_levels, frame_rows, pinned
from .slices import Slices

UP = np.array([0.0, 0.0, 1.0])


@dataclass(frozen=True)
class MeshedGirder:
    line: Array  # the top of the steel at each slice
    along: Array  # its direction in plan
    depths: Array
    nodes: Indices  # of the web: by slice, and downward
    top: Indices  # shells by row, and from right to left
    web: Indices  # by row, and downward
    bottom: Indices
    ledges: tuple[tuple[int, Indices], ...]  # each horizontal stiffener's first row, and its shells
    posts: dict[int, list[Indices]]  # by slice: each side's vertical stiffener, downward and outward
    assumed: int  # stiffeners that have the usual size, since the model has none or does not give it

    @property
    def left(self) -> Array:
        return np.cross(UP, self.along)

    def shells(self, row: int) -> Indices:
        """All the steel in one row."""
        ledges = (shells[row - first] for first, shells in self.ledges if 0 <= row - first < len(shells))
        return np.concatenate([self.top[row], self.web[row], self.bottom[row], *ledges])


def usual_stiffener(web_height: float) -> Plate:
    """Of the least proportions that the code asks of a vertical stiffener: it stands in for one whose size is not known."""
    width = web_height / 30 + 50
    return Plate(width, max(width / 13, 9.0))


def at_slices(of_rows: Array) -> Array:
    """The mean of the rows on either side."""
    padded = np.concatenate([of_rows[:1], of_rows, of_rows[-1:]])
    return (padded[:-1] + padded[1:]) / 2


def flange_count(girder: Girder, position: int, size: float) -> int:
    """Shells across half a flange."""
    return count_of(max(segment.section.plates[position].width for segment in girder.segments) / 2, size)


def mesh_girder(
    builder: Builder, bridge: Bridge, index: int, slices: Slices, rows: Array, size: float, gussets: Sequence[float]
) -> MeshedGirder:
    """`gussets` are the stations at which laterals meet it."""
    girder, stations, middles = bridge.girders[index], slices.stations[index], slices.middles[index]
    segments = [girder.segment_at(station) for station in middles]
    sizes = np.array([[(plate.width, plate.thickness) for plate in segment.section.plates] for segment in segments])
    depths = np.array(
        [[s.section_at(at).depth for s, at in zip(segments, ends, strict=True)] for ends in (stations[:-1], stations[1:])]
    )
    depths = (np.append(depths[0], depths[1, -1]) + np.append(depths[0, 0], depths[1])) / 2
    upper, lower = at_slices(sizes[:, 0, 1]) / 2, depths - at_slices(sizes[:, 2, 1]) / 2

    within = np.clip(stations, girder.start, girder.end)
    along = (girder.axis.at(within + 250) - girder.axis.at(within - 250)) * [1, 1, 0]
    along /= np.linalg.norm(along, axis=1, keepdims=True)
    line, left = girder.axis.at(within) + (stations - within)[:, None] * along, np.cross(UP, along)

    levels = np.tile(rows, (len(stations), 1))
    for station, frame in bridge.frames_on(index):
        own, at = frame_levels(bridge, frame), slices.nearest(index, station)
        levels[at] = pinned(levels[at], dict(zip(frame_rows(rows, own), own[index - frame.bay], strict=True)))
    drops = upper[:, None] + levels * (lower - upper)[:, None]
    places = np.stack(np.broadcast_arrays(np.arange(len(stations))[:, None], girder.offset, np.arange(len(rows))), axis=-1)
    nodes = builder.nodes(line[:, None] - drops[..., None] * UP, places)

    def flange(position: int, row: int, part: Part) -> Indices:
        """A wider plate tapers to a joint over one row, which is thickened to keep its area."""
        widths, thickness = sizes[:, position].T
        narrower = np.minimum(np.append(widths, widths[-1]), np.append(widths[0], widths))
        grid = builder.flange(nodes[:, row], left * narrower[:, None] / 2, flange_count(girder, position, size))
        return builder.sheet(grid, thickness * 2 * widths / (narrower[:-1] + narrower[1:]), girder.name, part)

    top, web = flange(0, 0, Part.TOP_FLANGE), builder.sheet(nodes, sizes[:, 1, 1], girder.name, Part.WEB)
    bottom, inward, ledges = flange(2, -1, Part.BOTTOM_FLANGE), -1 if girder.offset > 0 else 1, []
    for ledge in girder.horizontal_stiffeners:
        first, last = slices.nearest(index, ledge.start), slices.nearest(index, ledge.end)
        plate, row = ledge.plate or usual_stiffener(depths[first]), 1 + int(np.abs(rows[1:-1] - ledge.depth).argmin())
        if last > first:
            reach = (ledge.side or inward) * plate.width * left[first : last + 1]
            grid = builder.wing(nodes[first : last + 1, row], reach, count_of(plate.width, size))
            ledges.append((first, builder.sheet(grid, plate.thickness, girder.name, Part.STIFFENER)))

    posts: dict[int, list[Indices]] = {}
    upright = _posts(bridge, index, slices, gussets)
    for at, stiffener in upright.items():
        plate = stiffener.plate or usual_stiffener(depths[at])
        for side in (1, -1) if stiffener.sides > 1 else (stiffener.side or inward,):
            grid = builder.wing(nodes[at], side * plate.width * left[at], count_of(plate.width, size), tied=True)
            posts.setdefault(at, []).append(builder.sheet(grid, plate.thickness, girder.name, Part.STIFFENER))
    assumed = sum(own.plate is None for own in upright.values()) + sum(own.plate is None for own in girder.horizontal_stiffeners)
    return MeshedGirder(line, along, depths, nodes, top, web, bottom, tuple(ledges), posts, assumed)


def _posts(bridge: Bridge, index: int, slices: Slices, gussets: Sequence[float]) -> dict[int, VerticalStiffener]:
    """By slice. A bearing, cross frame or lateral cannot act on a bare web, so each has one, whether the model shows it or not."""
    girder = bridge.girders[index]
    over = [bearing_stiffener(girder, support) for support in girder.supports]
    posts = {slices.nearest(index, at): VerticalStiffener(at) for at in (*gussets, *(at for at, _ in bridge.frames_on(index)))}
    posts |= {slices.nearest(index, s.station): s for s in girder.vertical_stiffeners if s not in over}
    return posts | {at: own or VerticalStiffener(0.0, sides=2) for at, own in zip(slices.supports.tolist(), over, strict=True)}
