"""The bearings of concrete girders: uplift as on any bridge, and the reaction that a skew draws to its obtuse corners."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from ...model.bridge import Bridge
from ...model.effects import Effects
from ...model.provenance import CORROBORATED, HASHIDA, Clause
from ...model.results import GroupResult, Reading
from ...model.table import Heading, Table
from ...model.text import Text
from ...model.trace import given, named
from .. import bearings
from ..topic import Analysed

SQUARE = 89.0  # degrees
_REACTION = "bearing_reaction", Text("Bearings: largest reaction, as at an obtuse corner", "支承 最大反力（鈍角部など）")
_NO_CAPACITY = Text("the load that a bearing can take is not set", "支承が支持できる反力が設定されていません")


def with_bearings(reading: Reading, effects: Effects) -> Analysed:
    """With only the combinations that bearings are designed for. Prestress moves no reaction until the girders are tied."""
    own = (c for c in reading.basis.combinations if c.situation != "transfer" and not c.key.startswith("fatigue"))
    combinations = tuple(c if c["D2"] else replace(c, factors={"D1": c["D1"]}) for c in own)
    girders = (
        replace(g, reactions={**r, "PS": r["PS"] + r["CR"], "CR": 0 * r["CR"]}) for g in effects.girders for r in [g.reactions]
    )
    return Analysed(
        replace(reading, basis=replace(reading.basis, combinations=combinations)), replace(effects, girders=tuple(girders)), ()
    )


def bearing_groups(analysed: Analysed) -> Iterator[GroupResult]:
    basis, bridge = analysed.reading.basis, analysed.reading.bridge
    assert basis.concrete
    c = bearings.Bearings(analysed, [own for own in basis.combinations if not (own.at_yield or own.horizontal)])
    for group in bearings.TOPIC.groups(analysed):
        if capacity := basis.concrete.bearing_capacity:
            demand, limit = (
                named("Rmax", c.dead + c.others(1), "kN"),
                given("Ra", capacity / 1000, "kN", Clause(HASHIDA, CORROBORATED)),
            )
            group = replace(group, checks=(*group.checks, c.check(*_REACTION, HASHIDA, demand, limit, glossary=bearings.WORDS)))
        elif corners := obtuse_corners(bridge):
            where = np.isin(np.arange(c.count), [2 * girder + end for girder, end in corners])
            check = c.unchecked(*_REACTION, Clause(HASHIDA, CORROBORATED), _NO_CAPACITY, "concrete.bearing_kN", where=where)
            group = replace(group, checks=(*group.checks, check))
        yield group


def obtuse_corners(bridge: Bridge) -> list[tuple[int, int]]:
    """The girder and the end of each."""
    outer = 0, len(bridge.girders) - 1
    return [
        (max(outer, key=lambda index: inward * bridge.girders[index].axis.at(bridge.girders[index].supports[end])[0]), end)
        for end, inward in enumerate((1, -1))
        if bridge.skews[end] < SQUARE
    ]


def corner_table(bridge: Bridge, effects: Effects) -> Iterator[Table]:
    rows = []
    for index, end in obtuse_corners(bridge):
        own, reactions = (
            effects.girders[index],
            np.array([girder.in_service("reactions", 1)[end] for girder in effects.girders]) / 1000,
        )
        near = np.abs(own.stations - bridge.girders[index].supports[end]) < bridge.spans[0] / 4
        tied = [(own.moment["D2"] + own.moment[key]) / 1e6 for key in ("L_min", "L_max")]
        hogging, acute = min(float(tied[0][near].min()), 0.0), reactions[-1 - index]
        rows.append(
            (
                f"{bridge.girders[index].name}-S{end + 1}",
                reactions[index],
                acute,
                reactions[index] / reactions.mean(),
                hogging,
                -100 * hogging / tied[1].max(),
            )
        )
    headings = (
        Heading("bearing", Text("Bearing", "支承")),
        Heading("reaction_kN", Text("Largest reaction, kN", "最大反力 kN")),
        Heading("acute_kN", Text("At the acute corner, kN", "鋭角部の最大反力 kN")),
        Heading("over_mean", Text("Over the mean of its line", "支承線の平均に対する比"), 2),
        Heading("hogging_kNm", Text("Hogging, kN·m", "負の曲げモーメント kN·m")),
        Heading("hogging_percent", Text("Of the largest sagging, %", "最大正曲げに対する比 %")),
    )
    note = Text(
        "Unfactored. The moments are those of D2 and live load.", "荷重係数を乗じない値。曲げモーメントは D2 と活荷重による。"
    )
    if rows:
        yield Table("obtuse_corners", Text("Obtuse corners", "鈍角部の反力と負曲げ"), headings, tuple(rows), (note,))
