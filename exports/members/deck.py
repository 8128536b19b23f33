"""The deck, cut into the parts that its checks speak of."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

import numpy as np

from ...model.results import BridgeResult
from ...model.text import Text
from ...model.trace import Array
from .course import Course
from .girders import elements_on, extents
from .member import Member
from .meshes import UP, Mesh, corners_of, interpolated, solid, within

_OVER_GIRDER = Text("Deck over a girder", "床版（主桁作用）")
_KERB = Text("Kerb or parapet", "地覆・壁高欄")
_HOGGING = 0.2  # the share of a bay, on each side of an inner girder, that stands for the slab over it
_JOINT = 60.0  # the least width of slab that is drawn between two flanges
_MARK = (300.0, 15.0)  # the length and height of the band that marks a cross-section


class Slab:
    """A place along it is counted in spans from the first supports, so that its cuts follow the skew."""

    def __init__(self, result: BridgeResult, courses: Sequence[Course]) -> None:
        self._result, self._bridge, self._deck = result, result.reading.bridge, result.reading.bridge.deck
        girders = self._bridge.girders
        self._knots = [np.array([g.start - 1e-3, *g.supports, g.end + 1e-3]) for g in girders]
        self._counts = np.arange(-1.0, len(girders[0].supports) + 1)
        bends = [self._place(i, [*course.stations, *_middles(course)]) for i, course in enumerate(courses)]
        places = np.unique(np.concatenate([self._counts, *bends]).round(6))
        lines = []
        for course, knots in zip(courses, self._knots, strict=True):
            stations, haunches = np.interp(places, self._counts, knots), [segment.haunch for segment in course.girder.segments]
            lines.append(course.at(stations) + np.interp(stations, _middles(course), haunches)[:, None] * UP)
        soffit = np.stack(lines, axis=1)
        kept = corners_of(places, soffit.reshape(len(places), -1))
        self._places, self._soffit = places[kept], soffit[kept]
        widest = min(left.offset - right.offset for left, right in pairwise(girders)) - _JOINT
        self._halves = [min(max(segment.section.top.width for segment in girder.segments), widest) / 2 for girder in girders]

    def _place(self, girder: int, stations: Sequence[float]) -> Array:
        return np.interp(stations, self._knots[girder], self._counts)

    def _strip(self, band: Sequence[float], bottom: float, top: float, ends: Sequence[float] = ()) -> Array:
        """Between two offsets and two heights above the soffit, with a plate for each bay that it lies in."""
        offsets = within(np.array([girder.offset for girder in self._bridge.girders]), band[0], band[1])
        rows = interpolated(within(self._places, ends[0], ends[1]), self._places, self._soffit) if len(ends) else self._soffit
        lines = (self._bridge.shares(offsets) @ rows).transpose(1, 0, 2)
        right, left = lines[:-1], lines[1:]
        return np.stack([right, left, left, right], axis=2) + np.array([bottom, bottom, top, top])[:, None] * UP

    def over_girders(self) -> Iterator[Member]:
        for index, (checked, half) in enumerate(zip(self._result.girders, self._halves, strict=True)):
            girder, pieces = checked.girder, self._result.pieces(index, on_deck=True)
            for block, stretch in extents(checked):
                found = tuple(finding for finding in checked.findings(block.stations) if finding.check.on_deck)
                band, ends = (girder.offset - half, girder.offset + half), self._place(index, (stretch.start, stretch.end))
                mesh = solid(self._strip(band, -max(block.segment.haunch, 0.0), self._deck.thickness, ends.tolist()))
                elements = elements_on(pieces, stretch) or self._deck.elements
                yield Member(f"Deck {girder.name} {block.name}", "deck", _OVER_GIRDER, elements, found, mesh, self._deck.assumed)

    def kerbs(self) -> Iterator[Member]:
        """Each has its true area, as a rectangle."""
        deck = self._deck
        for number, kerb in enumerate(sorted(deck.kerbs, key=lambda kerb: -kerb.centroid), 1):
            top = deck.thickness + kerb.area / max(kerb.band[1] - kerb.band[0], 1.0)
            yield Member(
                f"Kerb {number}", "kerbs", _KERB, deck.kerb_elements, (), solid(self._strip(kerb.band, deck.thickness, top))
            )

    def strips(self) -> dict[str, Mesh]:
        """The slab beside the girders, by the names of its checked places; and all of it, as "Slab"."""
        girders, (right_edge, left_edge), last = self._bridge.girders, self._deck.edges, len(self._halves) - 1
        lefts, rights = ([g.offset + side * half for g, half in zip(girders, self._halves, strict=True)] for side in (1, -1))
        bands: dict[str, list[tuple[float, float]]] = {f"Slab {girder.name}": [] for girder in girders}
        bands[f"Slab {girders[0].name}"].append((lefts[0], max(left_edge, lefts[0] + 1)))
        bands[f"Slab {girders[-1].name}"].append((min(right_edge, rights[-1] - 1), rights[-1]))
        for bay, (left, right) in enumerate(pairwise(girders)):
            low, high = lefts[bay + 1], rights[bay]
            start, end = low + _HOGGING * (high - low) * (bay + 1 < last), high - _HOGGING * (high - low) * (bay > 0)
            bands[f"Slab {left.name}-{right.name}"] = [(start, end)]
            bands[f"Slab {left.name}"] += [(end, high)] * (bay > 0)
            bands[f"Slab {right.name}"] += [(low, start)] * (bay + 1 < last)
        plates = {name: [self._strip(band, 0.0, self._deck.thickness) for band in own] for name, own in bands.items()}
        return {name: solid(*own) for name, own in plates.items()} | {"Slab": solid(*(p for own in plates.values() for p in own))}

    def section_mark(self, station: float) -> Mesh:
        """A band across the top of the deck."""
        ends = np.interp([station - _MARK[0] / 2, station + _MARK[0] / 2], self._bridge.supports, self._counts[1:-1])
        return solid(self._strip(self._deck.edges, self._deck.thickness, self._deck.thickness + _MARK[1], ends.tolist()))


def _middles(course: Course) -> list[float]:
    return [(segment.start + segment.end) / 2 for segment in course.girder.segments]
