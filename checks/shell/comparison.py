"""The grillage against the shell model."""

from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from ...model.effects import GirderEffects
from ...model.shell import FlangeStress, ShellEffects
from ...model.table import Heading, Table
from ...model.text import Text
from ...model.trace import Array
from ..bracing.forces import combinations
from ..bracing.system import system
from ..bracing.tables import forces_by_kind
from ..flanges import lateral_share
from ..topic import Analysed
from .beam_theory import stresses

MARGIN = 0.05
UNSAFE = Text("grillage unsafe", "格子解析が危険側")
_NOTES = (
    Text(
        f"A row is flagged where the shell model is worse by more than {MARGIN:.0%}, and by more than a trifle. The checks of this run "
        "use the shell model, so a flag is no failure: it shows where a design by grillage alone would fall short.",
        f"FEM の方が {MARGIN:.0%} を超えて不利で、その差が無視できない行に印を付ける。今回の照査は FEM の断面力によるため、印は NG ではなく、"
        "格子解析のみの設計では不足する箇所を示す。",
    ),
    Text(
        "D + L is unfactored, with each model's own worst placing and with impact. Stresses are at the flanges' mid-planes, tension "
        "positive; the grillage's tip stress adds the usual lateral bending on a curve. Bracing forces are factored, and the grillage's "
        "include the usual hand load paths. Of each kind, the member with the largest force is shown, and the one with the largest excess.",
        "D + L は係数を乗じない値で、活荷重（衝撃を含む）は各モデルで最も不利に載荷する。応力度はフランジ中央面の値（引張を正）で、格子解析の"
        "先端応力度には曲線桁の付加応力度を含む。横桁・対傾構・横構は設計断面力で、格子解析側は慣用計算を含む。種類ごとに最大の部材と、"
        "超過量が最大の部材を示す。",
    ),
)
_HEADINGS = (
    Heading("quantity", Text("Quantity", "項目")),
    Heading("place", Text("Place", "位置")),
    Heading("grillage", Text("Grillage", "格子解析")),
    Heading("shell", Text("Shell model", "FEM解析")),
    Heading("ratio", Text("Shell / grillage", "FEM／格子"), 2),
    Heading("flag", Text("Flag", "注意")),
)
_KINDS = {
    "support_beams": Text("Support cross beam", "支点上横桁"),
    "span_beams": Text("Cross beam", "中間横桁"),
    "whole_frames": Text("Sway frame, as a beam", "対傾構（等価な梁）"),
    "sway_bars": Text("Sway frame", "対傾構"),
    "laterals": Text("Lateral", "横構"),
}
_FLANGES = (
    Text("Top flange, D + L (N/mm²)", "上フランジ応力度 D+L（N/mm²）"),
    Text("Bottom flange, D + L (N/mm²)", "下フランジ応力度 D+L（N/mm²）"),
    Text("Bottom flange's tip, D + L (N/mm²)", "下フランジ先端応力度 D+L（N/mm²）"),
)


class Row(NamedTuple):
    quantity: Text
    place: str
    grillage: float
    shell: float
    trifle: float  # a difference that counts as none
    least: bool = False  # the smaller is the worse

    @property
    def unsafe(self) -> bool:
        excess = self.grillage - self.shell if self.least else abs(self.shell) - abs(self.grillage)
        return excess > max(MARGIN * abs(self.grillage), self.trifle)


def comparison(analysed: Analysed, shell: ShellEffects) -> Table:
    found = [
        *_girders(analysed, shell),
        *(row for spot in shell.flanges for row in _flanges(analysed, shell, spot)),
        *_bracing(analysed),
    ]
    order = {quantity: rank for rank, quantity in enumerate(dict.fromkeys(row.quantity for row in found))}
    found.sort(key=lambda row: order[row.quantity])
    rows = tuple(
        (
            *row[:2],
            round(row.grillage, 3),
            round(row.shell, 3),
            round(row.shell / row.grillage, 4) if abs(row.grillage) > row.trifle else None,
            UNSAFE if row.unsafe else None,
        )
        for row in found
    )
    flagged = frozenset(number for number, row in enumerate(found) if row.unsafe)
    return Table(
        "grillage_against_shell",
        Text("Grillage against shell model", "格子解析とFEM解析の比較"),
        _HEADINGS,
        rows,
        _NOTES,
        flagged=flagged,
    )


def place_name(girder: str, spot: FlangeStress) -> str:
    """L2 is the second span, and S2 the second support."""
    return f"{girder}-S{spot.span + 2}" if spot.over_pier else f"{girder}-L{spot.span + 1}"


def _least_reactions(effects: GirderEffects) -> Array:
    own = effects.reactions
    return effects.in_service("reactions", -1) + np.minimum(own["CR"] + own["SH"], 0.0) - np.abs(own["TF"])


def _girders(analysed: Analysed, shell: ShellEffects) -> Iterator[Row]:
    for girder, *pair in zip(analysed.reading.bridge.girders, shell.grillage.girders, analysed.effects.girders, strict=True):

        def row(
            en: str,
            ja: str,
            place: str,
            values: list[Array],
            scale: float,
            trifle: float,
            least: bool = False,
            name: str = girder.name,
        ) -> Row:
            return Row(Text(en, ja), f"{name}-{place}", float(values[0]) / scale, float(values[1]) / scale, trifle, least)

        for at, station in enumerate(girder.supports):
            place, near = f"S{at + 1}", [np.abs(own.stations - station) < 1 for own in pair]
            largest = [own.in_service("reactions", 1)[at] for own in pair]
            yield row("Largest reaction, D + L (kN)", "最大反力 D+L（kN）", place, largest, 1e3, 5)
            words = "Least reaction, with CR, SH and TF (kN)", "最小反力 CR・SH・TF を含む（kN）"
            yield row(*words, place, [_least_reactions(own)[at] for own in pair], 1e3, 5, True)
            shears = [
                np.abs([own.in_service("shear", sign)[here] for sign in (1, -1)]).max()
                for own, here in zip(pair, near, strict=True)
            ]
            yield row("Shear, D + L (kN)", "せん断力 D+L（kN）", place, shears, 1e3, 5)
            if 0 < at < len(girder.spans):
                hogging = [own.in_service("moment", -1)[here].min() for own, here in zip(pair, near, strict=True)]
                yield row("Moment, D + L (kN·m)", "曲げモーメント D+L（kN·m）", place, hogging, 1e6, 20)
        for span, (start, end) in enumerate(pairwise(girder.supports), 1):
            parts = [(own, (own.stations >= start) & (own.stations <= end)) for own in pair]
            sagging = [own.in_service("moment", 1)[within].max() for own, within in parts]
            yield row("Moment, D + L (kN·m)", "曲げモーメント D+L（kN·m）", f"L{span}", sagging, 1e6, 20)
            for key, en, ja in (("D1", "D1", "D1"), ("L_max_no_impact", "L without impact", "L 衝撃なし")):
                sags = [own.deflection[key][within].max() for own, within in parts]
                yield row(f"Deflection, {en} (mm)", f"たわみ {ja}（mm）", f"L{span}", sags, 1, 0.5)


def _flanges(analysed: Analysed, shell: ShellEffects, spot: FlangeStress) -> Iterator[Row]:
    c, own = analysed.girders[spot.girder], spot.stresses
    section, place = c.girder.section_at(spot.station), place_name(c.girder.name, spot)
    heights = np.array([section.depth - section.top.thickness / 2, section.bottom.thickness / 2])
    top, bottom = stresses(analysed.reading, shell, spot.girder, spot.station, spot.span if spot.over_pier else None, heights)
    lateral = 0.0 if c.bridge.straight else np.interp(spot.station, c.effects.stations, lateral_share(c, False).data)
    pulled = np.array([False, True, True, True]) != spot.over_pier
    found = own["D1"] + own["D2"] + np.where(pulled, own["L_max"], own["L_min"])
    pairs = (top, found[0]), (bottom, found[1]), (bottom * (1 + lateral), max(found[2:], key=abs))
    yield from (
        Row(quantity, place, float(beam), float(shells), 3) for quantity, (beam, shells) in zip(_FLANGES, pairs, strict=True)
    )


def _bracing(analysed: Analysed) -> Iterator[Row]:
    cases = combinations(analysed.reading.basis)
    by_hand, in_shells = (forces_by_kind(system(analysed, hand), signed=True) for hand in (True, False))
    for kind, (places, forces) in in_shells.items():
        for ((label, scale), force), (_, usual) in zip(forces, by_hand[kind][1], strict=True):
            hand, shells = (np.maximum(own.totals(cases).max(axis=(0, 1)) * abs(scale), 0.0).round(3) for own in (usual, force))
            quantity = Text(f"{_KINDS[kind].en}, {label.en}", f"{_KINDS[kind].ja} {label.ja}")
            for at in dict.fromkeys((shells.argmax(), (shells - hand).argmax())):
                before, after = (float(own[at] * np.sign(scale)) + 0.0 for own in (hand, shells))
                yield Row(quantity, places[at].name, before, after, 5)
