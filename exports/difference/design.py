"""What changed in the bridge itself: plates, dimensions, loads, inputs and assumptions."""

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Any

from .pairing import paired
from .reading import BayMember, Bridge, Girder, Stretch

_OF_BRIDGE = ("type", "composite", "code", "live_load", "spans_m", "skew_deg", "radius_m", "steel_t", "concrete")
_OF_GIRDER = (
    "offset_m",
    "supports_m",
    "vertical_stiffeners",
    "horizontal_stiffeners",
    "splices",
    "rebar",
    "studs",
    "outlines",
    "tendons",
    "stirrups",
)
_SLIVER = 0.0015  # m
Found = tuple[str, str, str | None, str | None]  # where, what, and the old and the new value


@dataclass(frozen=True)
class DesignChange:
    bridge: str
    kind: str  # plates, bridge, load, input, assumption or not_covered
    where: str
    what: str
    old: str | None
    new: str | None


def design_changes(old: Bridge, new: Bridge) -> Iterator[DesignChange]:
    girders = {girder.name: girder for girder in old.girders}
    both = [(girders[girder.name], girder) for girder in new.girders if girder.name in girders]
    kinds: dict[str, Iterable[Found]] = {
        "plates": (found for before, after in both for found in _plates(before, after)),
        "bridge": _bridge(old, new, both),
        "load": _loads(old, new),
    }
    for kind, changes in kinds.items():
        yield from (DesignChange(new.name, kind, *found) for found in changes)
    yield from _inputs(old, new)
    for text in dict.fromkeys((*old.not_covered, *new.not_covered)):
        before, after = (text if text in bridge.not_covered else None for bridge in (old, new))
        if before != after:
            yield DesignChange(new.name, "not_covered", "", "not_covered", before, after)


def _plates(old: Girder, new: Girder) -> Iterator[Found]:
    """Station by station, so that a joint that moved shows as the short stretch whose plates changed."""
    ends = sorted({end for segment in (*old.segments, *new.segments) for end in (segment.from_m, segment.to_m)})
    runs: list[tuple[float, float, list[tuple[str, str | None, str | None]]]] = []
    for start, end in pairwise(ends):
        if end - start > _SLIVER:
            before, after = (_plates_at(girder.segments, (start + end) / 2) for girder in (old, new))
            changes = [found[1:] for found in _differing("", before, after)]
            runs.append((runs.pop()[0] if runs and runs[-1][2] == changes else start, end, changes))
    for start, end, changes in runs:
        yield from ((f"{new.name} {start:.3f} - {end:.3f} m", *change) for change in changes)


def _plates_at(segments: Sequence[Stretch], station: float) -> dict[str, Any]:
    return next((s.values("from_m", "to_m") for s in segments if s.from_m <= station <= s.to_m), {})


def _bridge(old: Bridge, new: Bridge, girders: Iterable[tuple[Girder, Girder]]) -> Iterator[Found]:
    def head(bridge: Bridge) -> dict[str, Any]:
        deck = {f"deck.{key}": value for key, value in bridge.deck.values("elements").items()}
        return _only(bridge.values(), _OF_BRIDGE) | {"girders": [girder.name for girder in bridge.girders]} | deck

    yield from _differing("", head(old), head(new))
    for before, after in girders:
        yield from _differing(after.name, _only(before.values(), _OF_GIRDER), _only(after.values(), _OF_GIRDER))
    yield from _bay_members(old.cross_frames, new.cross_frames)
    yield from _bay_members(old.laterals, new.laterals)


def _bay_members(old: Sequence[BayMember], new: Sequence[BayMember]) -> Iterator[Found]:
    before, after = ({member.name: member for member in members} for members in (old, new))
    for first, second in paired(*({member.name: member.station for member in members} for members in (old, new))):
        if first is not None and second is not None:
            yield from _differing(second, *(m.values("name", "elements") for m in (before[first], after[second])))
        elif first is not None:
            yield first, "stations_m", _shown(before[first].stations_m), None
        elif second is not None:
            yield second, "stations_m", None, _shown(after[second].stations_m)


def _loads(old: Bridge, new: Bridge) -> Iterator[Found]:
    before: dict[tuple[str, str], list[Any]] = {}
    after: dict[tuple[str, str], list[Any]] = {}
    for bridge, named in ((old, before), (new, after)):
        for load in bridge.dead_loads:
            rest = {key: value for key, value in load.items() if key not in ("girder", "name")}
            named.setdefault((str(load.get("girder", "")), str(load.get("name"))), []).append(rest)
    for where, what in before | after:
        yield from _differing(where, {what: before.get((where, what), [])}, {what: after.get((where, what), [])})


def _inputs(old: Bridge, new: Bridge) -> Iterator[DesignChange]:
    before: dict[tuple[str, str], list[tuple[str, str]]] = {}
    after: dict[tuple[str, str], list[tuple[str, str]]] = {}
    for bridge, named in ((old, before), (new, after)):
        for note in bridge.inputs:
            named.setdefault((note.setting, note.what), []).append((note.value, note.source))
    for key in before | after:
        was, now = before.get(key, []), after.get(key, [])
        if sorted(was) != sorted(now):
            kind = "assumption" if any(source == "assumed" for _, source in (*was, *now)) else "input"
            first, second = (" | ".join(f"{value} [{source}]" for value, source in notes) or None for notes in (was, now))
            yield DesignChange(new.name, kind, *key, first, second)


def _only(values: Mapping[str, Any], keys: Iterable[str]) -> dict[str, Any]:
    return {key: values.get(key) for key in keys}


def _differing(where: str, old: Mapping[str, Any], new: Mapping[str, Any]) -> Iterator[Found]:
    """Of two lists of records, only the records that differ are shown; of two records, only the keys."""
    for key in {**old, **new}:
        before, after = old.get(key), new.get(key)
        if _shown(before) == _shown(after):
            continue
        if isinstance(before, list) and isinstance(after, list) and all(isinstance(own, dict) for own in (*before, *after)):
            shared = Counter(map(_shown, before)) & Counter(map(_shown, after))
            before, after = _without(before, shared.copy()), _without(after, shared)
            if len(before) == len(after) == 1:
                before, after = before[0], after[0]
        if isinstance(before, dict) and isinstance(after, dict):
            keys = [k for k in before | after if k in ("station_m", "from_m") or _shown(before.get(k)) != _shown(after.get(k))]
            before, after = _only(before, keys), _only(after, keys)
        if before != after:
            yield where, key, _shown(before), _shown(after)


def _without(records: Iterable[Any], shared: Counter[str | None]) -> list[Any]:
    kept = []
    for record in records:
        shared[text := _shown(record)] -= 1
        if shared[text] < 0:
            kept.append(record)
    return kept


def _shown(value: Any, inner: bool = False) -> str | None:
    """To three decimals, which hides the round-off of another export, and without the elements' identifiers."""
    if isinstance(value, dict):
        text = ", ".join(
            f"{k}={own}" for k, v in value.items() if k not in ("elements", "points_mm") and (own := _shown(v, True)) is not None
        )
    elif isinstance(value, list | tuple):
        text = ("; " if any(isinstance(own, dict) for own in value) else ", ").join(_shown(own, True) or "-" for own in value)
    elif isinstance(value, float):
        return f"{round(value, 3) + 0.0:.3f}".rstrip("0").removesuffix(".")
    else:
        return None if value is None else str(value).lower() if isinstance(value, bool) else str(value)
    return (f"({text})" if inner else text) if text else None
