"""What `ketacheck init` writes for concrete girders."""

from collections.abc import Iterator

from ....model.results import Reading
from ....model.text import Text
from ..lines import EXAMPLE, Line
from ..member_lines import bearing_lines
from .stressing import FRICTION, SET_MM, WOBBLE


def lines(reading: Reading) -> Iterator[Line]:
    bridge, design = reading.bridge, reading.basis.concrete
    assert design
    for girder in bridge.girders:
        yield from bearing_lines(girder)
    depth = round(min(segment.section.depth for girder in bridge.girders for segment in girder.segments), -1)
    yield "\n[concrete]"
    yield "girder_N_mm2", design.strength, Text("σck of the girders", "主桁の σck")
    yield "transfer_N_mm2", design.transfer_strength, Text("their strength at transfer", "プレストレス導入時の圧縮強度")
    remark = Text('the girders\' "flanges", or a "slab" cast on them', '"flanges"：T桁の上フランジ、"slab"：主桁上の場所打ち床版')
    yield "deck", "slab" if bridge.composite else "flanges", remark
    yield "cover_mm", design.cover, Text("to the stirrups", "スターラップのかぶり")
    yield "torsion_formulas", design.torsion_formulas, Text("those that must pass", "ねじり補強鉄筋の照査に用いる式")
    yield "slab_strips", design.slab_strips, Text("the slab is a set of cross members too", "横桁間の床版も部材とする")
    yield Text(
        "These are not checked until they are set: the load on an obtuse corner's bearing, and the stirrups. depth_mm runs from the top.",
        "鈍角部の支承の反力とスターラップは、設定するまで照査しません。depth_mm は部材上縁からの距離です。",
    )
    yield "bearing_kN", 1500, EXAMPLE
    yield "stirrups", [{"diameter_mm": 13, "pitch_mm": 250}, {"diameter_mm": 16, "pitch_mm": 125, "within_m": 5}], EXAMPLE
    yield "bars", [{"count": 6, "diameter_mm": 13, "depth_mm": 60}], EXAMPLE
    yield Text("cross_beams would replace the model's.", "cross_beams を設定すると、モデルの横桁を置き換えます。")
    stations = (round(share * bridge.spans[0] / 1000, 3) for share in (0, 0.5, 1))
    yield "cross_beams", [{"station_m": at, "width_mm": 500, "depth_mm": depth - 200} for at in stations], EXAMPLE
    for kind in ("end_beams", "inner_beams"):
        yield f"\n[concrete.{kind}]"
        yield "tendons", [{"strand": "1S21.8", "count": 2, "depth_mm": round(depth / 2)}], EXAMPLE
        yield "stirrups", {"diameter_mm": 13, "pitch_mm": 150}, EXAMPLE
    if not bridge.composite:
        yield "\n# [concrete.slab_tendons]"
        yield from (("strand", "1S21.8", EXAMPLE), ("pitch_mm", 400, EXAMPLE), ("depth_mm", bridge.deck.thickness / 2, EXAMPLE))
    yield from _prestress(reading, depth)
    yield "\n[relief]"
    yield "creep", False, Text("true counts on creep to relieve torsion", "true でクリープによるねじりの軽減を考慮")
    yield "second_stage", [], Text("the names of tendons that are stressed after tying", "横組み後に緊張するケーブルの名称")
    yield "bearing_kN_mm", 800, EXAMPLE
    yield ""
    yield Text(
        "A train in place of road load: [railway] with tracks_m, impact, and either axles_kN and spacings_m or uniform_kN_m.",
        "列車荷重とする場合は、[railway] に tracks_m、impact と、axles_kN・spacings_m または uniform_kN_m を指定します。",
    )


def _prestress(reading: Reading, depth: float) -> Iterator[Line]:
    first = next((tendon for girder in reading.bridge.girders for tendon in girder.tendons), None)
    yield "\n[prestress]"
    named = first and "S" in first.strand.label
    yield (
        ("strand", first.strand.label, Text("of every tendon", "全ケーブルに適用"))
        if first and named
        else ("strand", "12S12.7", EXAMPLE)
    )
    yield "tensioning", "post", Text.same("post / pre")
    yield "jacking_N_mm2", first.jacking if first else 1295, None
    yield "stressed_from", "both", Text.same("both / start / end")
    yield "friction_per_radian", first.friction[0] if first else FRICTION, Text.same("μ")
    yield "friction_per_metre", WOBBLE, Text.same("λ")
    yield "set_mm", first.slip if first else SET_MM, None
    yield "duct_mm", first.duct if first else 65, None
    yield "relaxation_percent", 5, Text("1.5 for low-relaxation strand", "低リラクセーション品は 1.5")
    yield Text(
        "tendons would replace the model's. parabola_mm holds the heights above the soffit at the girder's ends and midway.\n"
        "stations_m and heights_mm give any other profile, and girders limits a row to some girders.",
        "tendons を設定すると、モデルの PC鋼材を置き換えます。parabola_mm は桁端と中央での下縁からの高さです。\n"
        "任意の形状は stations_m と heights_mm で、対象の主桁は girders で指定します。",
    )
    yield "tendons", [{"name": "C1", "count": 5, "parabola_mm": [round(0.55 * depth), round(0.1 * depth)]}], EXAMPLE
