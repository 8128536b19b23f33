"""The four stiffness models side by side: their moments and stresses over each pier and in each span."""

from collections.abc import Iterator

from ..model.continuity import FIXED_LENGTH, LEAST_SPAN_RATIO, STIFFNESS, Comparison, Outcome, span_ratio
from ..model.table import Entry, Heading, Table
from ..model.text import Text
from ..model.trace import Value, given
from .topic import Analysed, Topic

_MOMENTS = {
    "D1": Text("M, dead load before", "M 合成前死荷重"),
    "D2": Text("M, dead load after", "M 合成後死荷重"),
    "L": Text("M, live load", "M 活荷重"),
    "CR": Text("M, creep", "M クリープ"),
    "SH": Text("M, shrinkage", "M 乾燥収縮"),
    "TF": Text("M, temperature difference", "M 温度差"),
}
_NOTES = (
    Text(
        "Unfactored, on the girder that bends most at each place, without settlement or rounding. Moments of creep, shrinkage and "
        "temperature are the secondary ones. Stresses are sums, tension positive, with the temperature difference of the worse sign. Over "
        "a pier they are on the steel and rebar; with tension stiffening on the enlarged rebar, which gives a mean between cracks.",
        "特性値。各位置で曲げが最大の主桁を示し、支点沈下と支点上の低減は含まない。クリープ・乾燥収縮・温度差の M は不静定モーメント。"
        "応力度は合計値（引張を正、温度差は不利な符号）。中間支点上は鋼桁＋鉄筋断面で、テンションスティフニングは換算鉄筋量による平均値。",
    ),
)


def _stiffness_table(analysed: Analysed) -> Iterator[Table]:
    bridge, chosen = analysed.reading.bridge, STIFFNESS[analysed.reading.basis.continuity.stiffness]
    if not analysed.effects.comparisons:
        return
    uneven = span_ratio(bridge.spans) < LEAST_SPAN_RATIO
    rows: list[tuple[Entry, ...]] = []
    for number, place in enumerate(analysed.effects.comparisons):
        count = number // 2 + 1
        name = Text.same(f"P{count}") if place.over_pier else Text(f"Span {count}", f"第{count}径間")
        columns = [_quantities(place, outcome) for outcome in place.outcomes.values()]
        for quantity, unit in columns[0]:
            values = (
                None if uneven and model in FIXED_LENGTH else column[quantity, unit]
                for model, column in zip(place.outcomes, columns, strict=True)
            )
            rows.append((name, bridge.girders[place.girder].name, quantity, unit, *values))
    headings = (
        Heading("place", Text("Place", "位置")),
        Heading("girder", Text("Girder", "主桁")),
        Heading("quantity", Text("Quantity", "項目")),
        Heading("unit", Text("Unit", "単位")),
        *(Heading(model.replace("-", "_"), title) for model, title in STIFFNESS.items()),
    )
    notes = [*_NOTES, Text(f"The checks use the model: {chosen.en}.", f"照査に用いたモデル：{chosen.ja}。")]
    if analysed.effects.shell:
        notes.append(
            Text(
                "This table is the grillage's. The checks use the shell model.",
                "この表は格子解析による。照査には FEM 解析を用いた。",
            )
        )
    if uneven:
        notes.append(
            Text(
                f"The 0.15 L models are left out: adjacent spans are in a ratio under {LEAST_SPAN_RATIO:g}.",
                f"隣接支間の比が {LEAST_SPAN_RATIO:g} 未満のため、0.15L のモデルは適用範囲外。",
            )
        )
    yield Table(
        "stiffness_models",
        Text("Stiffness models over the piers", "中間支点上の剛性モデルの比較"),
        headings,
        tuple(rows),
        tuple(notes),
    )


def _quantities(place: Comparison, outcome: Outcome) -> dict[tuple[Text, str], float]:
    section, moments = place.section.stiffened(outcome.rebar_factor), {key: given(key, m) for key, m in outcome.moments.items()}
    in_steel = section.in_cracked_steel if place.over_pier else section.in_steel
    stresses = {
        Text("σ, top flange", "σ 上フランジ"): in_steel(moments, section.steel.depth),
        Text("σ, bottom flange", "σ 下フランジ"): in_steel(moments, None),
    }
    if place.over_pier:
        stresses[Text("σ, top rebar", "σ 上側鉄筋")] = section.in_rebar(moments)
    else:
        stresses[Text("σ, deck surface", "σ 床版上縁")] = section.in_slab(
            moments, section.slab.centroid + section.slab.thickness / 2
        )
    found = {(title, "kN·m"): outcome.moments[key] / 1e6 for key, title in _MOMENTS.items()}
    found |= {(title, "N/mm²"): _total(parts) for title, parts in stresses.items()}
    if place.over_pier:
        found[Text("Cracked length, before", "ひび割れ範囲 起点側"), "% L"] = 100 * outcome.cracked[0]
        found[Text("Cracked length, after", "ひび割れ範囲 終点側"), "% L"] = 100 * outcome.cracked[1]
    return found


def _total(parts: dict[str, Value]) -> float:
    steady = sum(float(part) for key, part in parts.items() if key != "TF")
    return steady + abs(float(parts["TF"])) * (1 if steady >= 0 else -1)


TOPIC = Topic(tables=_stiffness_table)
