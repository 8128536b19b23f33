"""The method in words, for the calculation book."""

from collections.abc import Iterator

from ...model.basis import Basis
from ...model.bridge import Bridge
from ...model.shell import HOLDINGS, ShellDesign
from ...model.text import Text, first_few
from ..grillage.method import continuity_method, traffic_method
from .mesh.frames import has_bars, has_plates
from .mesh.whole import Mesh

_COMPOSITE = Text(
    "The steel alone carries the load before composite action, which reaches the top flanges by the lever rule. Later loads stand on "
    "the deck. Creep, shrinkage and temperature difference are free strains of the deck, both ways; the first two act on its "
    "age-adjusted modulus (II 14.2).",
    "合成前死荷重は 1-0 法で上フランジに載荷し、鋼桁のみで抵抗する。その後の荷重は床版に直接載荷する。クリープ・乾燥収縮・温度差は"
    "床版の2方向の自由ひずみとし、前二者には有効ヤング係数を用いる（II 14.2）。",
)
_SLIPPING = Text(
    "The girders are non-composite. Under vertical load the deck spans between them, with a thousandth of its stiffness along the "
    "bridge and in shear. Under wind and earthquake, and in vibration, it is anchored to them.",
    "非合成桁とする。鉛直荷重に対しては床版の橋軸方向剛性と面内せん断剛性を 1/1000 とし、風・地震・固有振動に対しては床版が主桁に"
    "定着されているものとする。",
)
_FORCES = Text(
    "A girder's forces are the sum of the shells' over its steel and its share of the deck. That section also has an axial force, so "
    "the moment is taken about the slab's mid-plane, or for the steel alone about a core point, where that force hardly changes the "
    "flange's stress. The checks then use the code's effective sections.",
    "主桁の断面力は、鋼桁とその分担幅の床版のシェル要素の節点力を積分して求める。この断面には軸力も生じるため、曲げモーメントは"
    "軸力がフランジ応力度にほぼ影響しない位置（床版中央面、鋼桁のみの場合は核点）まわりとする。照査には示方書の有効断面を用いる。",
)


def method(bridge: Bridge, basis: Basis, design: ShellDesign, mesh: Mesh, unknowns: int) -> tuple[Text, ...]:
    shells, bars, size = len(mesh.model.quads), len(mesh.model.bars), f"{design.size:g} mm"
    model = Text(
        f"A linear model in three dimensions, of {shells:,} four-node shells of up to {size} and {bars:,} bars, with {unknowns:,} "
        "unknowns. Plates lie on their mid-planes, and the deck is tied rigidly to each web's top at its true height. Every cross frame "
        "and lateral of known size acts. Haunches, kerbs and splice plates have weight and no stiffness.",
        f"3次元線形FEM解析（4節点シェル {shells:,} 要素、要素寸法 {size} 以下、棒 {bars:,} 要素、{unknowns:,} 自由度）。板は中央面に置き、"
        "床版は実際の高さで腹板上端に剛結する。断面が分かる横桁・対傾構・横構はすべて考慮する。ハンチ・地覆・添接板は重量のみ考慮する。",
    )
    stages = _COMPOSITE if bridge.composite else _SLIPPING
    return model, *_bearings(basis, design), stages, _FORCES, *traffic_method(bridge, basis), *continuity_method(bridge, basis)


def _bearings(basis: Basis, design: ShellDesign) -> Iterator[Text]:
    def held(stiffness: float | None, rigid: Text) -> Text:
        return Text(f"{stiffness / 1000:g} kN/mm each", f"1基あたり {stiffness / 1000:g} kN/mm") if stiffness else rigid

    holding, line, height = HOLDINGS[design.holding], f"S{design.fixed_line + 1}", f"{basis.horizontal.bearing_height:g} mm"
    vertical, across = held(design.vertical, Text("rigid", "剛")), held(design.across, holding)
    along = held(design.along, Text(f"at {line} only, {holding.en}", f"{line} のみ固定、{holding.ja}"))
    yield Text(
        f"The bearings act {height} below the steel, and turn freely. Vertical: {vertical.en}. Across: {across.en}. Along: {along.en}.",
        f"支承は鋼桁下面から {height} 下で回転自由とする。鉛直：{vertical.ja}。橋軸直角方向：{across.ja}。橋軸方向：{along.ja}。",
    )


def stand_ins(bridge: Bridge, mesh: Mesh) -> Iterator[tuple[str, Text]]:
    """Each with the setting that would replace it."""
    if count := sum(girder.assumed for girder in mesh.girders):
        yield (
            "stiffeners",
            Text(
                f"{count} stiffeners that are missing at a bearing, cross frame or lateral, or are of unknown size, are h/30 + 50 mm wide and a "
                "thirteenth of that thick (9 mm at least)",
                f"支点・横桁・横構の位置にない、または寸法が不明な補剛材 {count} 箇所は、幅 h/30 + 50 mm、板厚はその 1/13（9 mm 以上）とする",
            ),
        )
    frames = list(zip(bridge.cross_frames, mesh.frames, strict=True))
    if names := first_few([frame.name for frame, own in frames if own and not (has_bars(frame) or has_plates(frame))]):
        yield (
            "cross_frames",
            Text(
                f"{names}: a plain plate or an X truss of the same second moment",
                f"{names}：断面二次モーメントが等しい板またはX形トラスとする",
            ),
        )
    if names := first_few([frame.name for frame, own in frames if own and has_bars(frame) and frame.pattern == "Z"]):
        yield (
            "cross_frames",
            Text(f"{names}: the diagonal falls from left to right", f"{names}：斜材は左上から右下に向かうものとする"),
        )
    unmeshed = (lateral.name for lateral, bar in zip(bridge.laterals, mesh.laterals, strict=True) if bar < 0)
    if names := first_few([*(frame.name for frame, own in frames if own is None), *unmeshed]):
        yield (
            "cross_frames, laterals",
            Text(
                f"{names}: left out, for want of a size or of anything to meet at one end",
                f"{names}：断面が不明、または材端の接続先がないため除外",
            ),
        )
