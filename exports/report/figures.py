"""All that the browser draws of one bridge. Lengths are in metres."""

from collections.abc import Mapping, Sequence

import numpy as np

from ...model.bridge import Frame
from ...model.results import BridgeResult, Finding, GirderResult
from ...model.text import Language
from ...model.trace import Array
from ..members import Member, colours, members
from .influence import NO_ROOM, Placing, Placings, influence_data, with_room
from .packing import Data, Packing
from .workings import Workings

_ACTIONS = ("D1", "D2", "L_max", "L_min", "PS", "CR", "SH", "TF", "SD_max", "SD_min")
_MOST_ELEMENTS = 4


def bridge_data(result: BridgeResult, source_frame: Frame, ordinates: int, language: Language, pack: Packing) -> Data:
    """`ordinates` is its share of the room for influence surfaces."""
    bridge, workings, placings = result.reading.bridge, Workings(result, language), Placings(result)
    numbers: dict[object, int] = {}
    outcomes: list[list[object]] = []
    placed: list[tuple[Finding, Placing]] = []

    def outcome(finding: Finding) -> int:
        if (number := numbers.setdefault((id(finding.check), finding.index), len(outcomes))) == len(outcomes):
            worked, column, section = workings.add(finding)
            if isinstance(placing := placings.behind(finding, worked), Placing):
                placed.append((finding, placing))
            station = None if finding.station is None else round(finding.station) / 1000
            outcomes.append([worked.number, finding.ratio, station, finding.combination, column, section, placing])
        return number

    groups: dict[str, list[Member]] = {}
    for member in members(result):
        groups.setdefault(member.group, []).append(member)
    listed = [
        _member(member, number) | {"outcomes": [outcome(f) for f in member.findings], "governing": top and outcome(top)}
        for number, own in enumerate(groups.values())
        for member in own
        for top in [member.governing]
    ]
    kept = {placing: number for number, placing in enumerate(with_room(result, placed, ordinates))}
    for row in outcomes:
        if isinstance(row[-1], Placing):
            row[-1] = kept.get(row[-1], NO_ROOM)
    return {
        "supports": (bridge.supports / 1000).round(6).tolist(),
        "fromSource": _between(source_frame, bridge.frame).T.ravel().tolist(),
        "groups": [_group(own, language, pack) for own in groups.values()],
        "members": listed,
        "outcomes": outcomes,
        "girders": [_girder(girder, language, pack) for girder in result.girders],
        **workings.data(pack),
        **influence_data(result, list(kept), pack),
    }


def _between(first: Frame, second: Frame) -> Array:
    """The matrix that takes a point from one frame to the other."""
    matrix, axes = np.eye(4), np.array(second.axes)
    matrix[:3, :3], matrix[:3, 3] = axes @ np.array(first.axes).T, axes @ np.subtract(first.origin, second.origin) / 1000
    return matrix


def _member(member: Member, group: int) -> Data:
    return {
        "name": member.name,
        "group": group,
        "status": member.status.value if member.findings else "NO_CHECKS",
        "ratio": member.ratio,
        "band": colours.band(member),
        "schematic": member.schematic,
        "triangles": len(member.triangles),
        "elements": member.elements[:_MOST_ELEMENTS],
        "count": len(member.elements),
    }


def _group(own: Sequence[Member], language: Language, pack: Packing) -> Data:
    firsts = np.cumsum([0, *(len(member.vertices) for member in own)]).tolist()
    return {
        "title": own[0].title(language),
        "deck": own[0].of_deck,
        "vertices": pack.array(np.concatenate([member.vertices for member in own]) / 1000),
        "triangles": pack.array(np.concatenate([m.triangles + first for m, first in zip(own, firsts, strict=False)]), "u4"),
    }


def _girder(result: GirderResult, language: Language, pack: Packing) -> Data:
    girder, effects = result.girder, result.effects

    def acting(values: Mapping[str, Array], unit: float) -> list[tuple[str, Data]]:
        keys = (key for n, key in enumerate(_ACTIONS) if n < 4 or (key in values and np.abs(values[key]).max() > 0.05 * unit))
        return [(key.replace("_", " "), pack.array((values[key] / unit).round(6))) for key in keys]

    envelopes: dict[str, Array] = {}
    for check in result.checks:
        title = check.title(language)
        envelopes[title] = np.fmax(envelopes[title], check.envelope) if title in envelopes else check.envelope
    return {
        "name": girder.name,
        "offset": girder.offset / 1000,
        "start": (girder.axis.at(girder.start) / 1000).tolist(),
        "supports": [station / 1000 for station in girder.supports],
        "stations": pack.array(effects.stations / 1000),
        "forces": {
            "moment": acting(effects.moment, 1e6),
            "shear": acting(effects.shear, 1e3),
            **({} if effects.staged else {"torsion": acting(effects.torsion, 1e6)}),
            "deflection": acting(effects.deflection, 1.0),
        },
        "ratios": pack.array(result.ratios),
        "envelopes": [(title, pack.array(ratios)) for title, ratios in envelopes.items()],
        "omitted": [check.title(language) for check in result.checks if check.omission and check.omission.stations.any()],
    }
