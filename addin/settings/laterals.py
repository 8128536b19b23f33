"""Completes the laterals from the settings."""

from dataclasses import replace

import numpy as np

from ...checks.jshb2017.grades import WEAKEST
from ...model.basis import Basis
from ...model.bridge import Bridge, Lateral
from ...model.provenance import Source
from ...model.text import Refusal, Text
from .bays import SAME_PLACE, note_sizes, stations_in
from .frame_sizes import shape_of
from .ledger import Ledger
from .schema import Settings
from .steel_grades import Grader
from .tables import bracing as keys

_ABOVE_UNDERSIDE = 250.0  # our choice, for a lateral that the model lacks


def settle_laterals(bridge: Bridge, settings: Settings, basis: Basis, ledger: Ledger) -> tuple[Lateral, ...]:
    tables = settings.laterals or ()
    placed = [(table, _placed(bridge, table)) for table in tables if table.station_m is not None]
    replaced = bool(placed) or settings.laterals == ()
    laterals = [lateral for _, lateral in placed] if replaced else list(bridge.laterals)
    for table in (table for table in tables if table.station_m is None):
        chosen = [_within(lateral, table) and bool(lateral.shape or not table.grade or table.bar) for lateral in laterals]
        if not any(chosen):
            raise Refusal(
                "laterals: an entry without station_m has no effect, since no lateral lies in its bay and range, or none has a "
                "section to take the grade. Place them with bay, station_m and right_station_m, and give their bar.",
                "laterals：station_m のない項目が使われません。指定の主桁間・範囲に横構がないか、鋼種を与える断面が不明です。"
                "bay, station_m, right_station_m で配置し、bar を指定してください。",
            )
        laterals = [_changed(bridge, lateral, table) if own else lateral for lateral, own in zip(laterals, chosen, strict=True)]
    for i, (table, _) in enumerate(placed):
        laterals[i] = _changed(bridge, laterals[i], table)
        if not laterals[i].volume or (table.grade and not laterals[i].shape):
            raise Refusal(
                f"laterals[{tables.index(table) + 1}] has no section. Give its bar, or for its weight alone area_mm2.",
                f"laterals[{tables.index(table) + 1}] の断面がありません。bar（重量のみなら area_mm2）を指定してください。",
            )

    grader = Grader(
        bridge, settings, basis.grades, Text("laterals", "横構"), "laterals.grade", {"laterals": [{"grade": WEAKEST}]}
    )
    laterals = [replace(lateral, shape=lateral.shape and grader(lateral.shape)) for lateral in laterals]
    ledger.note(Text("Laterals", "横構"), str(len(laterals)), Source.SET if replaced else Source.MEASURED, "laterals")
    labels = [lateral.shape.label if lateral.shape else "" for lateral in laterals]
    note_sizes(ledger, Text("Bars of the laterals", "横構の断面"), labels, any(t.bar for t in tables), "laterals.bar")
    grader.note(ledger)
    levelled = any(table.drop_mm is not None for table in tables if table.station_m is None)
    if not levelled and any(not lateral.elements and table.drop_mm is None for table, lateral in placed):
        value = Text(f"{_ABOVE_UNDERSIDE:g} mm above the girders' underside", f"主桁下面から {_ABOVE_UNDERSIDE:g} mm")
        ledger.note(Text("Level of the laterals that were set", "設定した横構の高さ"), value, Source.ASSUMED, "laterals.drop_mm")
    laterals.sort(key=lambda lateral: (lateral.bay, sum(lateral.stations)))
    return tuple(replace(lateral, name=f"L{n + 1} {bridge.bay_name(lateral.bay)}") for n, lateral in enumerate(laterals))


def _placed(bridge: Bridge, table: keys.Lateral) -> Lateral:
    """The lateral that the model has there, or else a new one with no section yet."""
    assert table.bay and table.station_m is not None
    bay, stations = table.bay - 1, stations_in(bridge, table.bay, table.station_m, table.right_station_m, "laterals")
    for lateral in bridge.laterals:
        if lateral.bay == bay and np.abs(np.subtract(lateral.stations, stations)).max() < 2 * SAME_PLACE:
            return lateral
    pair = list(zip(bridge.girders[bay:], stations, strict=False))
    drop = min((girder.section_at(at).depth - _ABOVE_UNDERSIDE for girder, at in pair if girder.segments), default=0.0)
    a, b = (tuple((girder.axis.at(at) - (0, 0, drop)).tolist()) for girder, at in pair)
    return Lateral("", bay, stations, 0.0, (), (a, b))


def _within(lateral: Lateral, table: keys.Lateral) -> bool:
    middle = sum(lateral.stations) / 2000
    in_range = (table.from_m is None or table.from_m <= middle) and (table.to_m is None or middle <= table.to_m)
    return in_range and table.bay in (None, lateral.bay + 1)


def _changed(bridge: Bridge, lateral: Lateral, table: keys.Lateral) -> Lateral:
    """An area alone gives a weight, and no section to check."""
    shape = None if table.area_mm2 else shape_of(table.bar, lateral.shape, table.grade)
    area = shape.area if shape else table.area_mm2
    if area and area != (lateral.shape and lateral.shape.area):
        lateral = replace(lateral, volume=area * float(np.linalg.norm(np.subtract(*lateral.ends))))
    if table.drop_mm is not None:
        tops = (girder.axis.at(at)[2] for girder, at in zip(bridge.girders[lateral.bay :], lateral.stations, strict=False))
        a, b = ((x, y, float(top) - table.drop_mm) for (x, y, _), top in zip(lateral.ends, tops, strict=True))
        lateral = replace(lateral, ends=(a, b))
    return replace(lateral, shape=shape)
