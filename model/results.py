"""The outcome of the checks."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from enum import StrEnum
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from .basis import Basis, Combination, DeadLoad
from .bridge import Bridge, Girder, Piece, Point, Segment, Stretch
from .effects import Effects, GirderEffects
from .provenance import Clause, Note, Source
from .table import Table
from .text import Text
from .trace import Array, Index, Value


class Status(StrEnum):
    """In rising order of concern."""

    OK = "OK"
    NOT_CHECKED = "NOT_CHECKED"
    NG = "NG"


def worst(statuses: Iterable[Status]) -> Status:
    """Nothing checked is not a pass."""
    found = set(statuses)
    return Status.NG if Status.NG in found else Status.OK if found == {Status.OK} else Status.NOT_CHECKED


@dataclass(frozen=True)
class Case:
    """A combination with one arrangement of the live load."""

    combination: Combination
    arrangement: str = ""  # moment_max, moment_min, shear_max or shear_min


@dataclass(frozen=True)
class Omission:
    """Why a check could not run, and the setting that would let it."""

    reason: Text
    setting: str
    stations: NDArray[np.bool_]


@dataclass(frozen=True)
class Check:
    """One check over every load case, and over every station of a girder or every place of a group."""

    key: str
    title: Text
    clause: Clause
    cases: tuple[Case, ...]  # none where no combination enters the check, which then has one row of ratios
    ratios: Array  # by case and station; NaN where the check does not apply or could not run
    demand: Value | None = None
    limit: Value | None = None
    omission: Omission | None = None
    on_deck: bool = False
    proportion: bool = False  # a rule on sizes and spacings, and no check of strength
    glossary: Mapping[str, Text] = field(default_factory=dict)  # its own symbols, which win over the bridge's
    pieces: tuple[Piece, ...] = ()  # on a girder: elements that it speaks of besides the girder's own, such as stiffeners
    reserve: Array | None = None  # by how much a ratio of nil would be negative; the least of them governs

    def governing(self, stations: NDArray[np.bool_]) -> Index | None:
        return next(iter(self.governing_each(stations, False)), None)

    def governing_each(self, stations: NDArray[np.bool_], by_combination: bool) -> list[Index]:
        (among,) = stations.nonzero()
        if not len(among):
            return []
        ranks, cases = self._leading_by_combination if by_combination else self._leading
        best = enumerate(among[ranks.take(among, axis=1).argmax(axis=1)].tolist())
        return [(cases.item(row, station), station) for row, station in best if ranks.item(row, station) > -np.inf]

    @cached_property
    def _ranks(self) -> Array:
        """Rounded upward, so that the first of equal ratios governs and not the one with most round-off."""
        ratios = self.ratios if self.reserve is None else self.ratios - self.reserve
        ranks = np.ceil(ratios * 1e9) - np.linspace(0, 0.5, len(self.ratios))[:, None]
        return np.where(np.isnan(ranks), -np.inf, ranks)

    @cached_property
    def _leading(self) -> tuple[Array, NDArray[np.intp]]:
        """At each station, the highest rank and its case."""
        return self._ranks.max(axis=0, keepdims=True), self._ranks.argmax(axis=0, keepdims=True)

    @cached_property
    def _leading_by_combination(self) -> tuple[Array, NDArray[np.intp]]:
        keys = [case.combination.key for case in self.cases] or ["-"]
        rows = [np.array([n for n, own in enumerate(keys) if own == key]) for key in dict.fromkeys(keys)]
        cases = np.array([own[self._ranks[own].argmax(axis=0)] for own in rows])
        return np.take_along_axis(self._ranks, cases, axis=0), cases

    def omitted(self, stations: NDArray[np.bool_]) -> bool:
        return self.omission is not None and bool(np.count_nonzero(self.omission.stations & stations))

    @cached_property
    def envelope(self) -> Array:
        return np.fmax.reduce(self.ratios, axis=0)


@dataclass(frozen=True)
class Finding:
    """The governing outcome of a check over part of a girder or of a group; with no index, it could not run there."""

    member: str
    check: Check
    index: Index | None
    station: float | None

    @property
    def ratio(self) -> float | None:
        return None if self.index is None else self.check.ratios.item(self.index)

    @property
    def sides(self) -> tuple[float, float] | None:
        """The demand and the limit."""
        demand, limit = self.check.demand, self.check.limit
        return None if self.index is None or demand is None or limit is None else (demand.at(self.index), limit.at(self.index))

    @property
    def case(self) -> Case | None:
        return self.check.cases[self.index[0]] if self.index and self.check.cases else None

    @property
    def combination(self) -> str:
        return self.case.combination.key if self.case else "-"

    @property
    def status(self) -> Status:
        ratio = self.ratio
        return Status.NOT_CHECKED if ratio is None else Status.OK if ratio <= 1 else Status.NG


def governing(findings: Iterable[Finding]) -> Finding | None:
    """The finding with the highest ratio, among those that ran."""
    return max((f for f in findings if f.index), key=lambda f: f.ratio or 0.0, default=None)


@dataclass(frozen=True)
class Block(Stretch):
    """A run of stations with the same plates. Its effective width and web height may still vary."""

    name: str
    segment: Segment
    stations: NDArray[np.bool_]

    @property
    def middle(self) -> int:
        """The station that stands for the block."""
        (own,) = self.stations.nonzero()
        return int(own[len(own) // 2])


@dataclass(frozen=True)
class GirderResult:
    girder: Girder
    effects: GirderEffects
    blocks: tuple[Block, ...]
    section_tables: Mapping[Text, tuple[Value, ...]]  # the dimensions, properties and strengths that the checks share
    checks: tuple[Check, ...]

    def findings(
        self, stations: NDArray[np.bool_] | None = None, by_combination: bool = False, checks: Iterable[Check] | None = None
    ) -> list[Finding]:
        """The governing finding of each check among the stations, and a further one where it could not run."""
        mask = np.ones(len(self.effects.stations), dtype=bool) if stations is None else stations
        found = []
        for check in self.checks if checks is None else checks:
            for index in check.governing_each(mask, by_combination):
                found.append(Finding(self.girder.name, check, index, self.effects.stations.item(index[1])))
            if check.omitted(mask):
                found.append(Finding(self.girder.name, check, None, None))
        return found

    @cached_property
    def ratios(self) -> Array:
        """The highest ratio of strength or deflection at each station; rules of proportion would flatten the curve."""
        return np.fmax.reduce([check.envelope for check in self.checks if not check.proportion], axis=0)

    def stations_of(self, stretch: Stretch) -> NDArray[np.bool_]:
        """The stations on a stretch, and the next one past an end that has none, so that no peak falls between."""
        stations = self.effects.stations
        ends = np.searchsorted(stations, stretch.start + 1, "right") - 1, np.searchsorted(stations, stretch.end - 1, "left")
        first, last = sorted(min(max(int(end), 0), len(stations) - 1) for end in ends)
        mask = np.zeros(len(stations), dtype=bool)
        mask[first : last + 1] = True
        return mask


@dataclass(frozen=True)
class Place:
    """One member of a group, or one checked point of it."""

    name: str
    station: float | None = None
    elements: tuple[str, ...] = ()
    description: str = ""  # its section, in figures that no language changes
    line: tuple[Point, Point] | None = None  # where it lies in the local frame, if it can be drawn in plan


@dataclass(frozen=True)
class GroupResult:
    """Members other than main girders that take the same checks: sway frames, say. Its places stand for a check's stations."""

    key: str
    title: Text
    places: tuple[Place, ...]
    checks: tuple[Check, ...]
    method: tuple[Text, ...] = ()  # the load path and what it presumes, in words

    def findings(self, places: NDArray[np.bool_] | None = None, by_combination: bool = False) -> list[Finding]:
        """The governing finding of each check among the places, and a further one at the first where it could not run."""
        mask = np.ones(len(self.places), dtype=bool) if places is None else places
        found = []
        for check in self.checks:
            for index in check.governing_each(mask, by_combination):
                found.append(Finding(self.places[index[1]].name, check, index, self.places[index[1]].station))
            if check.omission and check.omitted(mask):
                found.append(Finding(self.places[int((check.omission.stations & mask).argmax())].name, check, None, None))
        return found

    def at(self, place: int, by_combination: bool = False) -> list[Finding]:
        return self.findings(np.arange(len(self.places)) == place, by_combination)


@dataclass(frozen=True)
class Reading:
    """A bridge as recognised and completed by the settings: all that the analysis takes."""

    model_name: str
    bridge: Bridge
    basis: Basis
    loads: tuple[DeadLoad, ...]
    notes: tuple[Note, ...]
    name: str = "B1"  # among the bridges of one file
    lacking: Text | None = None  # why it can be inspected but not checked
    read: Mapping[str, object] = field(default_factory=dict)  # by dotted key: the settings that the model's properties gave
    elements: frozenset[str] = frozenset()  # of a model's solids: all that were used or weighed

    @property
    def assumptions(self) -> list[Note]:
        return [note for note in self.notes if note.source is Source.ASSUMED]

    @property
    def steel_tonnes(self) -> float:
        return self.bridge.steel_volume * 7.85e-9


@dataclass(frozen=True)
class BridgeResult:
    reading: Reading
    effects: Effects
    girders: tuple[GirderResult, ...]
    not_covered: tuple[Text, ...]  # what no verdict here speaks of
    glossary: Mapping[str, Text]  # the meaning of each symbol
    groups: tuple[GroupResult, ...] = ()
    tables: tuple[Table, ...] = ()

    @cached_property
    def findings(self) -> list[Finding]:
        return [f for girder in self.girders for f in girder.findings()] + [f for group in self.groups for f in group.findings()]

    @property
    def status(self) -> Status:
        return worst(finding.status for finding in self.findings)

    def pieces(self, girder: int, on_deck: bool) -> tuple[Piece, ...]:
        bridge = self.reading.bridge
        if on_deck:
            return bridge.deck.pieces[girder] if bridge.deck.pieces else ()
        return bridge.girders[girder].pieces

    def by_element(self) -> dict[str, list[Finding]]:
        """For each element of the source file that a check speaks of, the findings over the stretch or member that it forms."""
        elements: dict[str, list[Finding]] = {}
        for index, girder in enumerate(self.girders):
            seen: dict[bytes, list[Finding]] = {}
            for on_deck in (False, True):
                for piece in self.pieces(index, on_deck):
                    stations = girder.stations_of(piece)
                    if (key := stations.tobytes()) not in seen:
                        seen[key] = girder.findings(stations)
                    # The steel's stresses presume a sound deck, so a deck that could not be checked marks the steel too.
                    own = (f for f in seen[key] if f.check.on_deck == on_deck or (f.check.on_deck and f.index is None))
                    elements.setdefault(piece.element, []).extend(own)
            further: dict[Piece, list[Check]] = {}
            for check in girder.checks:
                for piece in check.pieces:
                    further.setdefault(piece, []).append(check)
            for piece, checks in further.items():
                elements.setdefault(piece.element, []).extend(girder.findings(girder.stations_of(piece), checks=checks))
        for group in self.groups:
            for number, place in enumerate(group.places):
                found = group.at(number) if place.elements else []
                for element in place.elements:
                    elements.setdefault(element, []).extend(found)
        return {element: found for element, found in elements.items() if found}
