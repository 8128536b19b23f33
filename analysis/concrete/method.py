"""The method in words, for the calculation book."""

from ...model.basis import Basis
from ...model.bridge import Bridge
from ...model.concrete import Train
from ...model.text import Text, metres
from ..grillage.method import traffic_method

_STAGES = Text(
    "Each girder alone carries its prestress, its own weight and the wet concrete (D1). The tied deck carries the rest.",
    "プレストレス、主桁自重、場所打ちコンクリートの重量（D1）には主桁単体で、その他の荷重には横組み後の格子構造で抵抗する。",
)
_GRID = Text(
    "A plane grillage with bending and torsion. Torsion constants are St Venant's, of each whole outline with its share of the deck, and "
    "G = E/2.3 (III 4.2.3, recalled). A girder's I and J are means along its span. A cross beam's flange reaches halfway to its neighbours. "
    "Deck loads reach the girders by the lever rule, and a load on an overhang twists the outer girder.",
    "曲げとねじりを考慮した平面格子解析。ねじり定数は床版を含む断面形状のサンブナンの解、G = E/2.3（III 4.2.3、記憶による）。主桁の I、J は"
    "支間の長さで重み付けした平均値、横桁の有効幅は隣接する横桁との中間までとする。床版上の荷重は 1-0 法で分配し、張出し部の荷重は"
    "外桁にねじりモーメントとして載荷する。",
)
_LOSSES = Text(
    "Prestress loses to friction, to the anchors' set (by mirroring the friction curve), to elastic shortening, to creep and shrinkage, and "
    "to relaxation (I 8.4). It acts on the section less its ducts; later loads act on the section with its tendons grouted in.",
    "プレストレスは、摩擦、セット（摩擦曲線の折返し）、弾性変形、クリープ・乾燥収縮、リラクセーションによる減少を考慮する（I 8.4）。"
    "プレストレスと主桁自重は純断面、その後の荷重は PC鋼材換算断面で抵抗する。",
)
_CAST_ON = Text(
    "Creep moves the stresses of prestress and D1 toward those of a girder cast in one with its slab, by 1 - e^-φ. The slab's greater "
    "shrinkage is eased by (1 - e^-φ)/φ.",
    "プレストレスと D1 による応力度は、クリープにより一体施工の状態へ 1 - e^-φ の割合で移行する。床版との乾燥収縮差は (1 - e^-φ)/φ で緩和する。",
)
_RELIEF = Text(
    "Creep after tying acts as a load 8M/L²·(1 - e^-φ) on each girder, where M is the mid-span moment of the prestress at transfer and D1. "
    "Its secondary forces are CR. They are taken to have arisen before the bridge opens, and are factored with the prestress.",
    "横組み後のクリープは、各主桁への等分布荷重 8M/L²·(1 - e^-φ)（M は導入時プレストレスと D1 による支間中央の曲げモーメント）とし、"
    "その不静定力を CR とする。CR は供用開始前に生じているものとし、プレストレスの係数を乗じる。",
)


def method(bridge: Bridge, basis: Basis) -> tuple[Text, ...]:
    design = basis.concrete
    assert design
    live = [_railway(design.train)] if design.train else traffic_method(bridge, basis)
    return _STAGES, _GRID, _LOSSES, *[_CAST_ON] * bridge.composite, *[_RELIEF] * design.creep_relief, *live


def _railway(train: Train) -> Text:
    how = Text("Its axles are moved over the span in both directions.", "軸重を両方向に移動載荷する。")
    if train.uniform:
        loads = "{:.1f} / {:.1f} kN/m".format(*train.uniform)
        how = Text(
            f"It acts as {loads} for bending / for shear and torsion, on the adverse parts of each influence line.",
            f"換算等分布荷重 {loads}（曲げ／せん断・ねじり）を影響線の不利な範囲に載荷する。",
        )
    sleeper, eccentricity = metres(train.sleeper), metres(train.eccentricity)
    return Text(
        f"A train on each track where it is adverse, with impact i = {train.impact:g}. {how.en} The load spreads over a sleeper of "
        f"{sleeper}, with an eccentricity of {eccentricity} or of none, whichever is worse.",
        f"列車荷重は不利となる軌道に載荷し、衝撃係数 i = {train.impact:g} とする。{how.ja}まくらぎ長 {sleeper} に分布させ、"
        f"偏心 {eccentricity} と偏心なしの不利な方を用いる。",
    )
