"""The method in words, for the calculation book."""

from collections.abc import Iterator

import numpy as np

from ...model.basis import Basis
from ...model.bridge import Bridge
from ...model.continuity import STIFFNESS
from ...model.text import Text
from ..loads.live import T_LOAD_SPAN, impact, p2

_COMPOSITE = Text(
    "The steel alone carries the load before composite action, and the composite section the rest. For creep, shrinkage and temperature "
    "difference, the force that restrains the slab is released on the composite section, and the grillage gives the secondary forces (II 14.2).",
    "合成前死荷重は鋼桁断面、その他は合成断面で抵抗する。クリープ・乾燥収縮・温度差は、床版の拘束力を合成断面に作用させ、"
    "不静定力を格子解析で求める（II 14.2）。",
)
_STEEL_ALONE = Text(
    "The girders are non-composite: the steel alone carries every load. The hardened deck is taken to hold the top flange sideways, so it "
    "needs slab anchors. Composite action that arises all the same is not considered.",
    "非合成桁として、すべての荷重に鋼桁断面で抵抗する。硬化後の床版は上フランジの横倒れを拘束するものとする（スラブアンカーが必要）。"
    "実際に生じる合成作用は考慮しない。",
)
_GRID = Text(
    "A plane grillage of the girders and the distributing cross frames, with bending stiffness and no torsion. Deck loads reach "
    "the girders by the lever rule.",
    "主桁と荷重分配横桁からなる平面格子解析（曲げ剛性のみ、ねじり剛性は無視）。床版上の荷重は 1-0 法で主桁に分配する。",
)
_CURVED = Text(
    "The girders curve or kink in plan. Each is a straight chord between cross frames, and every frame acts in the grillage to "
    "carry the turning moment. The flanges' lateral bending between frames is added in the checks.",
    "曲線桁（折れ桁）は横桁・対傾構の間を直線部材とし、折れ点のモーメントはすべての横桁・対傾構が負担する。"
    "横桁間でフランジに生じる付加応力度は照査で加算する。",
)


def method(bridge: Bridge, basis: Basis) -> tuple[Text, ...]:
    stages, curved = _COMPOSITE if bridge.composite else _STEEL_ALONE, [] if bridge.straight else [_CURVED]
    return _GRID, stages, *traffic_method(bridge, basis), *continuity_method(bridge, basis), *curved


def traffic_method(bridge: Bridge, basis: Basis) -> list[Text]:
    spans, kind = np.array(bridge.spans), basis.live_load
    impacts, crowd = (
        ", ".join(f"{value:.3g}" for value in np.atleast_1d(values)) for values in (impact(spans, bridge.concrete), p2(spans))
    )
    p1, length = f"{basis['p1_moment']:g} / {basis['p1_shear']:g} kN/m²", f"{basis[f'p1_length_{kind.lower()}']:g} m"
    formula = "10/(25 + L)" if bridge.concrete else "20/(50 + L)"
    width = f"{basis['main_load_width']:g} m"
    lines = [
        Text(
            f"{kind} live load, as the L load (I 8.2): p1 = {p1} for moment / shear over {length}, and p2 = {crowd} kN/m²; in full over "
            f"{width} of the carriageway and at half on the rest (corroborated). It stands on the adverse parts of each influence "
            "surface, with one p1 patch (recalled). A footway takes p2, without impact (recalled).",
            f"{kind}活荷重（L荷重、I 8.2）：p1 = {p1}（曲げ／せん断）、載荷長 {length}、p2 = {crowd} kN/m²。幅 {width} を主載荷とし、"
            "残りの車道は 1/2（傍証あり）。影響面の不利な範囲に載荷し、p1 は1箇所（記憶による）。歩道は p2 と同じ値で衝撃なし（記憶による）。",
        ),
        Text(
            f"Impact i = {formula} = {impacts} (I 8.3, corroborated).",
            f"衝撃係数 i = {formula} = {impacts}（I 8.3、傍証あり）。",
        ),
    ]
    if spans.min() < T_LOAD_SPAN:
        words = Text(
            "Under 15 m, the worse of the L and T loads: one row of axles, those beyond the second at half, raised by L/32 + 7/8 "
            "under B live load (I 8.2, recalled).",
            "支間 15 m 未満のため L荷重と T荷重の不利な方を用いる。T荷重は橋軸方向に1組、3組目からは 1/2 とし、B活荷重では "
            "L/32 + 7/8 を乗じる（I 8.2、記憶による）。",
        )
        lines.insert(1, words)
    return lines


def continuity_method(bridge: Bridge, basis: Basis) -> Iterator[Text]:
    design = basis.continuity
    if len(bridge.spans) > 1:
        yield Text(
            "Impact and p2 are those of the span that the load stands on (recalled). Load astride a pier takes each span's own, in place "
            "of their mean's (this program's choice).",
            "衝撃係数と p2 は載荷位置の支間長による（記憶による）。中間支点をまたぐ荷重には、平均支間長ではなく各支間の値を用いる"
            "（本プログラムの扱い）。",
        )
    if bridge.composite and len(bridge.spans) > 1:
        model = STIFFNESS[design.stiffness]
        yield Text(
            f"Stiffness over the piers: {model.en}. Creep, shrinkage and temperature difference act outside the cracked length, which is "
            "0.15 L each side of a pier unless it is iterated. Within it, and wherever else the deck passes its tension limit, a case that "
            "puts the deck in tension is checked on the steel and rebar alone.",
            f"中間支点上の剛性：{model.ja}。クリープ・乾燥収縮・温度差の弾性荷重は、ひび割れ範囲（繰返し計算以外は支点の両側 0.15L）の外に"
            "載荷する。この範囲と、床版の引張応力度が制限値を超える位置では、床版が引張となるケースを鋼桁＋鉄筋断面で照査する。",
        )
    if design.pours:
        yield Text(
            f"The deck is placed in {len(design.pours)} pours, each on the steel and on the pours that have hardened, uncracked and at full "
            "stiffness. The girders are checked after each. Moment and shear that later pours put on hardened deck count as D2. The "
            "shear at a construction joint, and the strength of young concrete, are not checked.",
            f"床版は {len(design.pours)} 回に分けて打ち込み、硬化済みの範囲は全断面有効の合成断面とする。各回の直後について主桁を照査する。"
            "硬化済みの範囲に後の打込みで生じる曲げモーメントとせん断力は D2 に含める。打継目のせん断力と若材齢の強度は照査しない。",
        )
    if any(design.settlements):
        yield Text(
            "Each line of bearings settles by its amount, or does not, whichever is worse for each force and reaction. The "
            "short-term stiffness applies, with no relief by creep.",
            "支点沈下は、断面力と反力に不利となる支承線の組合せで考慮する。剛性は短期の値とし、クリープによる緩和は見込まない。",
        )
