"""The deck as a reinforced slab: what the settings say, and what is assumed."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Literal

from ...model.provenance import Source
from ...model.rebar import Layer
from ...model.results import Reading
from ...model.slab import SlabDesign, describe
from ...model.text import Refusal, Text
from .ledger import Ledger, NoEffect
from .lines import EXAMPLE, Line
from .schema import Settings
from .tables.slab import Slab

HEAVY_VEHICLES = {"A": 499.0, "B": 2000.0}  # by live load: the lightest class of traffic, and the heaviest
_KINDS = {
    "rc": Text("reinforced concrete", "鉄筋コンクリート床版"),
    "pc": Text("prestressed concrete", "プレストレストコンクリート床版"),
    "composite": Text("steel and concrete composite", "鋼コンクリート合成床版"),
}
_BARS = {
    "main": Text("Slab: main bars", "床版の主鉄筋"),
    "over_girders": Text("Slab: main bars over the inner girders", "床版の主鉄筋（内桁上）"),
    "cantilever": Text("Slab: main bars of the cantilevers", "床版の主鉄筋（片持部）"),
    "longitudinal": Text("Slab: bars along the bridge", "床版の配力鉄筋"),
}


def settle(reading: Reading, settings: Settings, ledger: Ledger, usual: Literal["rc", "pc"] = "rc") -> Reading:
    table = settings.slab
    kind = ledger.choose(Text("Kind of deck", "床版の形式"), "slab.kind", _KINDS.__getitem__, table.kind, usual)
    if kind != "rc" and (idle := table.model_dump(exclude_defaults=True).keys() - {"kind", "longitudinal"}):
        raise NoEffect(
            f'slab.{min(idle)} has no effect with slab.kind = "{kind}", since only an RC slab is checked. Remove it.',
            f'照査するのは RC 床版のみのため、slab.kind = "{kind}" では slab.{min(idle)} は使われません。削除してください。',
            f"slab.{min(idle)}",
        )
    if table.over_girders and len(reading.bridge.girders) < 3:
        raise NoEffect(
            "slab.over_girders has no effect on a bridge with no inner girder. Set slab.cantilever.",
            "内桁がないため slab.over_girders は使われません。slab.cantilever を設定してください。",
            "slab.over_girders",
        )
    if (table.over_girders or table.cantilever) and not table.main:
        raise Refusal(
            "slab.over_girders and slab.cantilever only vary slab.main. Set that as well.",
            "slab.over_girders と slab.cantilever は slab.main と異なる部分の指定です。slab.main も設定してください。",
        )
    bars = {key: _layers(table, key, reading.bridge.deck.thickness, ledger) for key in _BARS}
    design = SlabDesign(table.kind or usual, longitudinal=bars["longitudinal"])
    if kind == "rc":
        over = bars["over_girders"] or bars["main"]
        design = replace(design, between_girders=bars["main"], over_girders=over, cantilever=bars["cantilever"] or over)
        design = _with_conditions(design, table, HEAVY_VEHICLES[reading.basis.live_load], ledger)
    return replace(reading, basis=replace(reading.basis, slab=design))


def _with_conditions(design: SlabDesign, table: Slab, usual_traffic: float, ledger: Ledger) -> SlabDesign:
    what = Text("Heavy vehicles a day in one direction, for the slab", "床版の大型車計画交通量（1方向、台/日）")
    heavy = ledger.choose(what, "slab.heavy_vehicles_per_day", "{:g}".format, table.heavy_vehicles_per_day, usual_traffic)
    what = Text("Slab moment from the girders' unequal deflection", "支持桁の剛性差による床版の付加曲げモーメント")
    added = ledger.choose(what, "slab.added_moment_kNm_m", "{:g} kN·m/m".format, table.added_moment_kNm_m, 0.0)
    what = Text("Haunch in the slab's depth over a girder", "主桁上の床版の有効高へのハンチの算入")
    words = {True: Text("counted", "算入する"), False: Text("not counted", "算入しない")}
    haunch = ledger.choose(what, "slab.haunch_counts", words.__getitem__, table.haunch_counts, False)
    design = replace(design, heavy_vehicles=heavy, traffic_assumed=table.heavy_vehicles_per_day is None)
    return replace(design, added_moment=added * 1000, haunch_counts=haunch)


def _layers(table: Slab, key: str, thickness: float, ledger: Ledger) -> tuple[Layer, ...]:
    layers = tuple(Layer(bars.diameter_mm, bars.pitch_mm, bars.depth_mm) for bars in getattr(table, key))
    for layer in layers:
        if layer.depth + layer.diameter / 2 >= thickness:
            raise Refusal(
                f"slab.{key} has bars {layer.depth:g} mm deep, outside the {thickness:g} mm slab. "
                "depth_mm runs from the slab's surface to the bars' centres.",
                f"slab.{key} の鉄筋位置 {layer.depth:g} mm が床版（厚さ {thickness:g} mm）の外です。"
                "depth_mm は床版上面から鉄筋中心までの距離です。",
            )
    if layers:
        ledger.note(_BARS[key], describe(layers), Source.SET, f"slab.{key}")
    return layers


def lines(reading: Reading) -> Iterator[Line]:
    def bars(diameter: int, cover: float) -> list[dict[str, float]]:
        return [{"diameter_mm": diameter, "pitch_mm": 125, "depth_mm": depth} for depth in (cover, thickness - cover)]

    thickness = reading.bridge.deck.thickness
    yield "\n[slab]"
    if reading.bridge.concrete and reading.basis.slab.kind == "pc":
        yield (
            "kind",
            "pc",
            Text("pc takes concrete.slab_tendons; rc takes main", "pc は concrete.slab_tendons で、rc は main で照査する"),
        )
        yield "longitudinal", bars(13, 50), EXAMPLE
        return
    yield (
        "kind",
        "rc",
        Text("rc, pc or composite; only rc is checked as a slab", "rc, pc, composite。床版として照査するのは rc のみ"),
    )
    remark = Text("in one direction; it sets k1", "1方向あたりの大型車交通量（k1 が決まる）")
    yield "heavy_vehicles_per_day", HEAVY_VEHICLES[reading.basis.live_load], remark
    yield (
        "added_moment_kNm_m",
        0.0,
        Text("from unequal deflection of the girders; it sets k2", "付加曲げモーメント（k2 が決まる）"),
    )
    yield "haunch_counts", False, Text("true if the haunches slope at 1:3 or less", "ハンチの傾斜が 1:3 以下なら true")
    yield Text(
        "The slab's stresses are not checked until its bars are set. depth_mm runs from its surface to their centres.\n"
        "over_girders and cantilever take the same form, where those bars differ from main.",
        "鉄筋を設定するまで床版の応力度は照査しません。depth_mm は床版上面から鉄筋中心までの距離です。\n"
        "内桁上・片持部の主鉄筋が main と異なる場合は、over_girders と cantilever に同じ形式で指定します。",
    )
    yield "main", bars(19, 40), EXAMPLE
    yield "longitudinal", bars(19, 59), EXAMPLE
