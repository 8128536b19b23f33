"""Cross beams as shells, and sway frames as bars. One that is known only by its stiffness has a stand-in as stiff."""

from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np

from ....model.bars import ROLES, truss_stiffness
from ....model.bridge import Bridge, CrossFrame
from ....model.fe import Indices
from ....model.shell import Part
from ....model.trace import Array
from ...bracing.frames import spacings
from .builder import Builder, bar_section, count_of, plain_section
from .girders import UP, MeshedGirder
from .levels import frame_levels, frame_rows
from .slices import Slices

LEAST_COLUMNS = 4  # along a cross beam


@dataclass(frozen=True)
class MeshedFrame:
    ends: Array  # the points of its centroid, on the left girder and on the right
    middle: Indices  # nodes in the middle of the bay, which a lateral may meet
    shells: Indices = field(default_factory=lambda: np.zeros((2, 0), dtype=np.intp))  # at its left end, and at its right
    bars: tuple[tuple[int, ...], ...] = ((), (), ())  # by role; each runs from left to right
    bar_ends: tuple[tuple[int, ...], ...] = ((), ())  # the bars that meet the left girder, and the right


def has_bars(frame: CrossFrame) -> bool:
    return frame.kind == "sway" and frame.pattern is not None and any(strut.role == "diagonal" for strut in frame.struts)


def has_plates(frame: CrossFrame) -> bool:
    return frame.kind == "beam" and frame.section is not None and not frame.concrete


def columns(bridge: Bridge, bay: int, size: float) -> int:
    """An even number, so that the middle of the bay has a node."""
    return max(LEAST_COLUMNS, 2 * count_of(spacings(bridge)[bay] / 2, size))


def mesh_frame(
    builder: Builder,
    bridge: Bridge,
    frame: CrossFrame,
    girders: Sequence[MeshedGirder],
    slices: Slices,
    rows: Array,
    size: float,
    concrete: Array,
) -> MeshedFrame | None:
    """None if nothing is known of its stiffness. `concrete` are the moduli of that."""
    if not (has_bars(frame) or has_plates(frame) or frame.inertia > 0):
        return None
    top, bottom = frame_rows(rows, frame_levels(bridge, frame))
    left, right = (girders[g].nodes[slices.nearest(g, at), top : bottom + 1] for g, at in enumerate(frame.stations, frame.bay))
    corners = builder.points[np.array([left[[0, -1]], right[[0, -1]]])]
    depth = float(np.mean(corners[:, 0, 2] - corners[:, 1, 2]))
    if frame.kind == "sway":
        return _truss(builder, frame, left[[0, -1]], right[[0, -1]], depth)
    grid, down = builder.between(left, right, columns(bridge, frame.bay, size)), 0.5
    if frame.section is None or frame.concrete:
        moduli = concrete if frame.concrete else builder.steel
        parts = [
            builder.sheet(grid, 12 * frame.inertia * builder.steel[0] / moduli[0] / depth**3, frame.name, Part.CROSS_BEAM, moduli)
        ]
    else:
        upper, web, lower = frame.section.plates
        parts, side = (
            [builder.sheet(grid, web.thickness, frame.name, Part.CROSS_BEAM)],
            np.cross(UP, corners[1, 0] - corners[0, 0]),
        )
        for row, plate in ((0, upper), (-1, lower)):
            reach, count = side / np.linalg.norm(side) * plate.width / 2, count_of(plate.width / 2, size)
            parts.append(
                builder.sheet(builder.flange(grid[:, row], reach, count, tied=True), plate.thickness, frame.name, Part.CROSS_BEAM)
            )
        down = (lower.area + web.area / 2) / frame.section.area
    return MeshedFrame(corners[:, 0] * (1 - down) + corners[:, 1] * down, grid[len(grid) // 2], np.hstack(parts)[[0, -1]])


def _truss(builder: Builder, frame: CrossFrame, left: Indices, right: Indices, depth: float) -> MeshedFrame:
    """The nodes are those of the top chord and the bottom chord. A single diagonal falls from the left."""
    (a, c), (b, d), pattern = left.tolist(), right.tolist(), frame.pattern if has_bars(frame) else "X"
    if has_bars(frame):
        sections = [[bar_section(strut.shape) for strut in frame.struts if strut.role == role] for role in ROLES]
    else:
        chord, sine = 2 * frame.inertia / depth**2, depth / float(np.linalg.norm(builder.points[a] - builder.points[d]))
        diagonal = frame.shear_area / truss_stiffness(0, 0, depth, [(1.0, sine)] * 2)[1] if frame.shear_area else chord
        sections = [[plain_section(area)] for area in (chord, chord, diagonal)]
    middle, lines = [], [[(a, b)], [(c, d)], [(a, d), (c, b)][: 1 if pattern == "Z" else 2]]
    if pattern in ("V", "A"):
        role = int(pattern == "V")
        first, apex, last = builder.between(left[role], right[role], 2).tolist()
        middle, lines[role], lines[2] = [apex], [(first, apex), (apex, last)], [(left[1 - role], apex), (apex, right[1 - role])]
    bars = []
    ends: dict[int, tuple[int, int]] = {}
    for own, known in zip(lines, sections, strict=True):
        made = {
            builder.bar(*line, known[min(n, len(known) - 1)], frame.name): line for n, line in enumerate(own if known else ())
        }
        bars.append(tuple(made))
        ends |= made
    meeting = tuple(tuple(bar for bar, line in ends.items() if line[end] in side) for end, side in enumerate((left, right)))
    centres = np.array([builder.points[side].mean(axis=0) for side in (left, right)])
    return MeshedFrame(centres, np.array(middle, dtype=np.intp), bars=tuple(bars), bar_ends=meeting)
