"""Refuses a bridge whose size betrays a wrong unit or a wrong reading."""

from itertools import pairwise

from ..model.bridge import Bridge
from ..model.text import Refusal, Text, metres

SPANS, DECKS = (4, 150), (100, 500)  # in m and in mm
_LONGEST_PRECAST = 70


class Implausible(Refusal):
    pass


def refuse_implausible(bridge: Bridge) -> None:
    deck, girders = bridge.deck, bridge.girders
    spans = [span for girder in girders for span in girder.spans]
    depths = [segment.section.depth for girder in girders for segment in girder.segments]
    overhangs = [deck.edges[1] - girders[0].offset, girders[-1].offset - deck.edges[0]]
    slenderness = [max(spans) / max(depths)] if depths else []
    for what, values, least, most, scale, unit in (
        (Text("span", "支間長"), spans, SPANS[0], _LONGEST_PRECAST if bridge.concrete else SPANS[1], 1000, " m"),
        (Text("girder depth", "桁高"), depths, 0.25, 6, 1000, " m"),
        (Text("span over depth", "支間長／桁高"), slenderness, 3, 45, 1, ""),
        (Text("girder spacing", "主桁間隔"), [a.offset - b.offset for a, b in pairwise(girders)], 0.5, 13, 1000, " m"),
        (Text("deck thickness", "床版厚"), [deck.thickness], *DECKS, 1, " mm"),
        (Text("deck overhang", "床版の張出し長"), overhangs, 0, 4.5, 1000, " m"),
    ):
        for value in values:
            if not least <= value / scale <= most:
                found, usual = f"{value / scale:.4g}{unit}", f"{least:g} - {most:g}{unit}"
                raise Implausible(
                    f"The bridge has an implausible size: its {what.en} is {found}, outside {usual}. Check model.length_unit, "
                    "and that the model holds every girder and bearing; girders.<name>.bearings_m supplies the supports.",
                    f"寸法が不自然です。{what.ja}が {found} で、{usual} の範囲外です。model.length_unit と、主桁・支承が"
                    "すべてモデルにあることを確認してください。支点は girders.<name>.bearings_m でも指定できます。",
                )


def refuse_cantilevers(bridge: Bridge) -> None:
    for girder in bridge.girders:
        overhang = max(girder.supports[0] - girder.start, girder.end - girder.supports[-1])
        if overhang > max(2000.0, min(girder.spans[0], girder.spans[-1]) / 20):
            raise Refusal(
                f"{girder.name} runs {metres(overhang)} past its end bearing, and such a cantilever cannot be checked. "
                f"If a bearing was missed, set girders.{girder.name}.bearings_m.",
                f"{girder.name} が端支点から {metres(overhang)} 張り出しています。張出し桁は照査できません。"
                f"支承の見落としであれば girders.{girder.name}.bearings_m を設定してください。",
            )
