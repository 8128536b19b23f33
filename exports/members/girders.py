"""The blocks of a girder, and the stiffeners and splices on it."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby

import numpy as np
from numpy.typing import NDArray

from ...model.bridge import Girder, Piece, Stretch, VerticalStiffener
from ...model.plates import Plate
from ...model.results import Block, Check, Finding, GirderResult
from ...model.splices import Splice
from ...model.stiffeners import bearing_stiffener, intermediate_stiffeners
from ...model.text import Text
from ...model.trace import Array
from .course import Course
from .member import Member, distinct
from .meshes import Rectangle, centred, solid

Mask = NDArray[np.bool_]
_GIRDER = Text("Main girder", "主桁")
_TITLES = {
    "vertical_stiffener": Text("Vertical stiffener", "垂直補剛材"),
    "bearing_stiffener": Text("Bearing stiffener", "支点上補剛材"),
    "horizontal_stiffener": Text("Horizontal stiffeners", "水平補剛材"),
    "splice": Text("Field splice", "現場継手"),
}  # by the words with which their checks' keys begin
_NOMINAL = Plate(100.0, 10.0)  # drawn for a stiffener of unknown size
_NOMINAL_LENGTH = 500.0  # of a cover plate


def extents(result: GirderResult) -> list[tuple[Block, Stretch]]:
    """A block ends at its last station, but its plates go on to the girder's end."""
    edges = [result.girder.start, *(block.start for block in result.blocks[1:]), result.girder.end]
    return [(block, Stretch(start, end)) for block, start, end in zip(result.blocks, edges, edges[1:], strict=False)]


def elements_on(pieces: Iterable[Piece], stretch: Stretch) -> tuple[str, ...]:
    return distinct(piece.element for piece in pieces if piece.end > stretch.start + 1 and piece.start < stretch.end - 1)


def girder_members(result: GirderResult, course: Course) -> Iterator[Member]:
    fittings = _Fittings(result, course)
    attached = [*fittings.over_bearings(), *fittings.vertical(), *fittings.horizontal(), *fittings.splices()]
    for block, stretch in extents(result):
        # The steel's stresses presume a sound deck, so a deck that could not be checked marks the steel too.
        found = [f for f in fittings.left_over(block) if not f.check.on_deck or f.index is None]
        if result.effects.staged:
            mesh = solid(course.steel(block.segment, stretch.start, stretch.end))
        else:
            from .precast import cast_mesh  # a steel bridge does not pay for importing it

            mesh = cast_mesh(course, stretch)
        elements = elements_on((*result.girder.pieces, *result.girder.tendon_pieces), stretch)
        yield Member(f"{result.girder.name} {block.name}", "girders", _GIRDER, elements, tuple(found), mesh)
    yield from attached


class _Fittings:
    """Each takes the findings of its own checks at its own stations. Those of one that is missing stay with the girder."""

    def __init__(self, result: GirderResult, course: Course) -> None:
        self._result, self._course, self._girder = result, course, result.girder
        self._stations = result.effects.stations
        self._checks = {kind: [check for check in result.checks if _kind(check) == kind] for kind in _TITLES}
        self._taken = {kind: np.zeros(len(self._stations), dtype=bool) for kind in _TITLES}
        self._side = -1 if self._girder.offset > 0 else 1  # the inner one, for a stiffener whose side was not measured

    def left_over(self, block: Block) -> list[Finding]:
        found = [finding for finding in self._result.findings(block.stations) if not _kind(finding.check)]
        for kind, checks in self._checks.items():
            found += self._result.findings(block.stations & ~self._taken[kind], checks=checks)
        return found

    def _member(
        self, kind: str, mark: str, stations: Mask, reach: Stretch, elements: Iterable[str], plates: list[Array], sized: bool
    ) -> Member:
        """One that only the settings gave is pointed at through the girder that carries it."""
        self._taken[kind] |= stations
        found = tuple(self._result.findings(stations, checks=self._checks[kind]))
        own = distinct(elements) or (elements_on(self._girder.pieces, reach) if found else ())
        return Member(f"{self._girder.name} {mark}", f"{kind}s", _TITLES[kind], own, found, solid(*plates), not sized)

    def _nearest(self, marks: Sequence[float]) -> NDArray[np.intp]:
        return np.abs(self._stations[:, None] - marks).argmin(axis=1)

    def _upright(self, kind: str, mark: str, stations: Mask, own: Sequence[VerticalStiffener]) -> Member:
        reach, elements = Stretch(own[0].station - 10, own[-1].station + 10), (e for s in own for e in s.elements)
        plates = [self._standing(stiffener) for stiffener in own]
        return self._member(kind, mark, stations, reach, elements, plates, all(stiffener.plate for stiffener in own))

    def _standing(self, stiffener: VerticalStiffener) -> Array:
        (top, web, _), plate = self._girder.section_at(stiffener.station).plates, stiffener.plate or _NOMINAL
        sides, levels = (
            (1, -1) if stiffener.sides == 2 else (stiffener.side or self._side,),
            (-top.thickness - web.width, -top.thickness),
        )
        ends = stiffener.station - plate.thickness / 2, stiffener.station + plate.thickness / 2
        return self._course.plates(ends, [_beside(web.thickness / 2, plate.width, side, *levels) for side in sides])

    def over_bearings(self) -> Iterator[Member]:
        """With the others that stand at or beyond a bearing, which no check speaks of."""
        girder, nearest = self._girder, self._nearest(self._girder.supports)
        between = set(intermediate_stiffeners(girder))
        ends = [stiffener for stiffener in girder.vertical_stiffeners if stiffener not in between]
        for index, support in enumerate(girder.supports):
            main = bearing_stiffener(girder, support)
            if main:
                yield self._upright("bearing_stiffener", f"S{index + 1} stiffener", nearest == index, [main])
            if others := [s for s in ends if s is not main and _nearest_support(girder, s.station) == support]:
                yield self._upright("vertical_stiffener", f"S{index + 1} other stiffeners", nearest < 0, others)

    def vertical(self) -> Iterator[Member]:
        """Those that are nearest to one station are checked together, and so are one member."""
        found = intermediate_stiffeners(self._girder)
        homes = self._stations[np.abs(self._stations[:, None] - [s.station for s in found]).argmin(axis=0)].tolist()
        for home, run in groupby(range(len(found)), homes.__getitem__):
            own = list(run)
            mark = f"V{own[0] + 1}" + (f"-V{own[-1] + 1}" if own[1:] else "")
            yield self._upright("vertical_stiffener", mark, self._stations == home, [found[index] for index in own])

    def horizontal(self) -> Iterator[Member]:
        """The rows on one block are one member, since a station shows only the worst of its rows."""
        for block, stretch in extents(self._result):
            rows = [
                row for row in self._girder.horizontal_stiffeners if row.end > stretch.start + 1 and row.start < stretch.end - 1
            ]
            plates, (top, web, _) = [], block.segment.section.plates
            for row in rows:
                stations, heights = self._course.along(block.segment, max(row.start, stretch.start), min(row.end, stretch.end))
                plate, levels = row.plate or _NOMINAL, [-top.thickness - row.depth * height for height in heights]
                half, side = plate.thickness / 2, row.side or self._side
                rings = [_beside(web.thickness / 2, plate.width, side, level - half, level + half) for level in levels]
                plates.append(self._course.plates(stations, [rings]))
            if rows:
                elements, sized = (element for row in rows for element in row.elements), all(row.plate for row in rows)
                yield self._member("horizontal_stiffener", f"{block.name} H", block.stations, stretch, elements, plates, sized)

    def splices(self) -> Iterator[Member]:
        splices = self._girder.splices
        for index, splice in enumerate(splices):
            stations, reach = (
                self._nearest([s.station for s in splices]) == index,
                Stretch(splice.station - 10, splice.station + 10),
            )
            sized = all(own.covers and all(cover.length for cover in own.covers) for own in splice.connections)
            yield self._member("splice", f"J{index + 1}", stations, reach, splice.elements, list(self._covers(splice)), sized)

    def _covers(self, splice: Splice) -> Iterator[Array]:
        """They lie on the thicker of the two plates that they join."""
        sections = [self._girder.section_at(splice.station + step) for step in (-1, 1)]
        top, web, bottom = (
            max(pair, key=lambda plate: plate.thickness) for pair in zip(*(s.plates for s in sections), strict=True)
        )
        depth = max(section.depth for section in sections)
        faces = ((top, 0.0, 1), (web, -top.thickness - web.width / 2, 0), (bottom, -depth, -1))
        for connection, (plate, level, outward) in zip(splice.connections, faces, strict=True):
            pattern, outer, pair = connection.pattern, connection.outer, connection.pair
            length = 2 * (2 * pattern.edge + (pattern.along - 1) * pattern.pitch) if pattern else _NOMINAL_LENGTH
            laid: list[tuple[float | None, list[Rectangle]]] = []
            if not outward:
                size, middle = pair or Plate(0.8 * web.width, _NOMINAL.thickness), level + (pair.rise if pair else 0.0)
                levels = middle - size.width / 2, middle + size.width / 2
                laid.append(
                    (
                        pair.length if pair else None,
                        [_beside(web.thickness / 2, size.thickness, side, *levels) for side in (1, -1)],
                    )
                )
            if outward and outer:
                low, high = sorted((level, level + outward * outer.thickness))
                laid.append((outer.length, [centred(outer.width, low, high)]))
            if outward and pair:
                low, high = sorted((level - outward * plate.thickness, level - outward * (plate.thickness + pair.thickness)))
                near = max((outer or plate).width / 2 - pair.width, web.thickness / 2)
                laid.append((pair.length, [_beside(near, pair.width, side, low, high) for side in (1, -1)]))
            for own, rectangles in laid:
                half = (own or length) / 2
                yield self._course.plates((splice.station - half, splice.station + half), rectangles)


def _kind(check: Check) -> str | None:
    return next((kind for kind in _TITLES if check.key.startswith(f"{kind}_")), None)


def _nearest_support(girder: Girder, station: float) -> float:
    return min(girder.supports, key=lambda support: abs(support - station))


def _beside(near: float, width: float, side: int, bottom: float, top: float) -> Rectangle:
    return (near, near + width, bottom, top) if side > 0 else (-near - width, -near, bottom, top)
