"""Finds the influence surface behind each finding, and keeps as many as the file has room for."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ...model.effects import Surfaces
from ...model.results import BridgeResult, Finding, Status
from ...model.trace import Array, Value
from .packing import Data, Packing
from .workings import Worked

MOST_ORDINATES = 2_000_000  # in one file
_LEVELS = 32_000  # on each side of zero
_AT_ONCE = 64
_EFFECTS = {"moment": 1e6, "shear": 1e3, "reaction": 1e3, "deflection": 1.0}  # to kN·m, kN and mm
# Why a finding has no surface: keys of the page's words.
NOT_RUN, UNLOADED, UNPLACED, NO_ROOM, ON_RAILS = "notRun", "unloaded", "unplaced", "noRoom", "onRails"


class Placing(NamedTuple):
    """The live load, placed for the extreme of one response."""

    girder: int
    response: str
    extreme: str
    place: int  # among the girder's stations, or its supports


class Placings:
    def __init__(self, result: BridgeResult) -> None:
        self._result = result
        self._live: dict[int, dict[str, Value]] = {}

    def behind(self, finding: Finding, worked: Worked) -> Placing | str:
        """Read from the live-load terms in the check's own formulas."""
        if finding.index is None:
            return NOT_RUN
        if self._result.effects.surfaces is None and self._result.reading.bridge.concrete:
            return ON_RAILS
        if worked.number not in self._live:
            self._live[worked.number] = {v.symbol: v for v in worked.values if v.symbol in ("ML", "SL", "RL", "δL")}
        live, case, girder = self._live[worked.number], finding.case, worked.girder
        if "RL" in live:
            return self._reaction(finding, girder, live["RL"].at(finding.index))
        if girder is None or not live:
            return UNPLACED
        if "δL" in live:
            return Placing(girder, "deflection", "max", finding.index[1])
        if not (case and case.combination["L"]):
            return UNLOADED
        response, _, extreme = case.arrangement.partition("_")
        return Placing(girder, response, extreme, finding.index[1]) if extreme else UNPLACED

    def _reaction(self, finding: Finding, girder: int | None, used: float) -> Placing | str:
        """The bearings' places run along each girder in turn. The extreme is the one whose value the check used."""
        assert finding.index
        girders, case = self._result.girders, finding.case
        if girder is None:
            girder, support = divmod(finding.index[1], len(girders[0].girder.supports))
        else:
            support = int(np.abs(np.array(girders[girder].girder.supports) - (finding.station or 0.0)).argmin())
        # A combination of the code's may leave the live load out; one that is the check's own brings its own factor.
        if case and not case.combination["L"] and len(finding.check.cases) > 1:
            return UNLOADED
        for extreme in ("max", "min"):
            if girder < len(girders) and abs(girders[girder].effects.reactions[f"L_{extreme}"][support] / 1000 - used) < 1e-6:
                return Placing(girder, "reaction", extreme, support)
        return UNPLACED


def with_room(result: BridgeResult, placed: Sequence[tuple[Finding, Placing]], ordinates: int) -> list[Placing]:
    """The highest of each check comes first, and then the rest by falling ratio."""
    if (surfaces := result.effects.surfaces) is None:
        return []
    ranked = sorted(placed, key=lambda pair: (pair[0].check.proportion and pair[0].status is Status.OK, -(pair[0].ratio or 0.0)))
    leading: dict[str, Placing] = {}
    for finding, placing in ranked:
        leading.setdefault(finding.check.key, placing)
    most = ordinates // (len(surfaces.row_edges) * len(surfaces.lines))
    return list(dict.fromkeys([*leading.values(), *(placing for _, placing in ranked)]))[:most]


def influence_data(result: BridgeResult, placings: Sequence[Placing], pack: Packing) -> Data:
    if (surfaces := result.effects.surfaces) is None:
        return {"surfaces": []}
    alike: dict[tuple[int, str], list[Placing]] = {}
    for placing in placings:
        alike.setdefault(placing[:2], []).append(placing)
    drawn = {}
    for (girder, response), own in alike.items():
        for start in range(0, len(own), _AT_ONCE):
            block = own[start : start + _AT_ONCE]
            ordinates = surfaces.of(girder, response, np.array([placing.place for placing in block]))
            for placing, data in zip(block, _quantised(ordinates * (1000 / _EFFECTS[response]), pack), strict=True):
                drawn[placing] = data | _load(result, placing)
    return {"traffic": _traffic(result, surfaces), "surfaces": [drawn[placing] for placing in placings]}


def _quantised(ordinates: Array, pack: Packing) -> list[Data]:
    """By line and row edge. Where a row ends on another value than the next starts with, that is listed as a jump."""
    steps = np.maximum(np.abs(ordinates).max(axis=(1, 2, 3)), 1e-12) / _LEVELS
    levels = (ordinates / steps[:, None, None, None]).round().astype(np.int32)
    edges = np.concatenate([levels[:, :, 0], levels[:, -1:, 1]], axis=1)
    data: list[Data] = [
        {"step": step, "ordinates": pack.array(own.T, "i2"), "jumps": []} for step, own in zip(steps.tolist(), edges, strict=True)
    ]
    for number, row, line in np.argwhere(np.abs(levels[:, :, 1] - edges[:, 1:]) > 1).tolist():
        data[number]["jumps"].append((line, row, levels.item(number, row, 1, line)))
    return data


def _load(result: BridgeResult, placing: Placing) -> Data:
    girder, response, extreme, place = placing
    effects, supports = result.girders[girder].effects, result.girders[girder].girder.supports
    position = effects.positions[f"{response}_{extreme}"][place]
    values = getattr(effects, "reactions" if response == "reaction" else response)
    value = values["L_max_no_impact" if response == "deflection" else f"L_{extreme}"].item(place)
    return {
        "girder": girder,
        "response": response,
        "sign": 1 if extreme == "max" else -1,
        "at": (supports[place] if response == "reaction" else effects.stations.item(place)) / 1000,
        "value": round(value / _EFFECTS[response], 9),
        "load": position.load,
        "station": position.station / 1000,
        "offsets": [offset / 1000 for offset in position.offsets],
        "weights": position.weights,
    }


def _traffic(result: BridgeResult, surfaces: Surfaces) -> Data:
    """In kN and m."""
    bridge, deck = result.reading.bridge, result.reading.bridge.deck
    return {
        "edges": (np.interp(surfaces.row_edges, np.arange(len(bridge.supports)), bridge.supports) / 1000).round(6).tolist(),
        "lines": [offset / 1000 for offset in surfaces.lines],
        "deck": [edge / 1000 for edge in deck.edges],
        "carriageway": [edge / 1000 for edge in deck.carriageway],
        "footways": [[edge / 1000 for edge in band] for band in deck.footways],
        "impact": surfaces.impact.tolist(),
        "p1": dict(surfaces.p1),
        "p2": surfaces.p2.tolist(),
        "patch": surfaces.patch_length / 1000,
        "band": surfaces.band_width / 1000,
        "wheel": (surfaces.wheel / 1000).tolist(),
        "gauge": surfaces.gauge / 1000,
    }
