"""Wind and earthquake: what the settings say, and what is assumed."""

from collections.abc import Iterator
from dataclasses import replace

from ...analysis.loads.horizontal import Outline, open_barrier, outline, weight
from ...checks.jshb2012 import horizontal as h24
from ...checks.jshb2017 import horizontal as h29
from ...model.horizontal import HorizontalActions
from ...model.provenance import Source
from ...model.results import Reading
from ...model.text import Text
from ...model.trace import given
from .ledger import Ledger, NoEffect
from .lines import Line, in_m
from .schema import Settings
from .tables.horizontal import Horizontal

KH, KV = (0.20, 0.60), (0.10, 0.54)  # by level
BEARING_HEIGHT_MM = 200.0
_PER_METRE = "{:.2f} kN/m".format


def settle(reading: Reading, settings: Settings, ledger: Ledger) -> Reading:
    table, shape = settings.horizontal, outline(reading.bridge)
    _refuse_idle(table, reading)
    actions = _with_earthquake(_wind(reading, shape, table, ledger), reading, shape, table, ledger)
    what = Text("Share of the horizontal load that the deck carries in plan", "床版が負担する水平力の割合")
    steel = not reading.bridge.concrete
    share = ledger.choose(what, "horizontal.deck_share", "{:g}".format, table.deck_share, 1.0) if steel else 1.0
    if steel and reading.bridge.composite:
        what = Text("Studs that take the force across the bridge", "橋軸直角方向の水平力を負担するずれ止めの範囲")
        ledger.choose(what, "horizontal.stud_length_m", _stud_range, table.stud_length_m, 0.0)
    what = Text("Height of a bearing", "支承高")
    height = ledger.choose(what, "horizontal.bearing_height_mm", "{:g} mm".format, table.bearing_height_mm, BEARING_HEIGHT_MM)
    what = Text("Uplift that a bearing can take", "支承1基が抵抗できる上揚力")
    hold_down = ledger.choose(what, "horizontal.hold_down_kN", "{:g} kN".format, table.hold_down_kN, 0.0)
    length = table.stud_length_m and table.stud_length_m * 1000
    actions = replace(actions, deck_share=share, stud_length=length, bearing_height=height, hold_down=hold_down * 1000)
    return replace(reading, basis=replace(reading.basis, horizontal=replace(actions, assumed=_unset(table))))


def _unset(table: Horizontal) -> frozenset[str]:
    keys = [f"kh_level_{level}" for level in (1, 2) if getattr(table, f"level_{level}_kN_m") is None]
    return frozenset(key for key in (*keys, "kv_level_1", "kv_level_2", "hold_down_kN") if getattr(table, key) is None)


def _stud_range(metres: float) -> Text:
    if metres:
        return Text(f"within {metres:g} m of a bearing", f"支点から {metres:g} m")
    return Text("within 2/3 of the girder spacing from a girder's end or a pier", "桁端・中間支点から主桁間隔の 2/3")


def _refuse_idle(table: Horizontal, reading: Reading) -> None:
    keys = table.model_dump(exclude_none=True).keys()
    overruled = {
        "parallel_factor": ["wind_kN_m"],
        "wind_speed_m_s": ["wind_kN_m", "traffic_wind_kN_m"],
        "kh_level_1": ["level_1_kN_m"],
        "kh_level_2": ["level_2_kN_m"],
    }
    for key, others in overruled.items():
        if keys >= {key, *others}:
            names = ", ".join(f"horizontal.{other}" for other in others)
            raise NoEffect(
                f"horizontal.{key} has no effect beside {names}. Remove one of them.",
                f"{names} を指定すると horizontal.{key} は使われません。どちらかを削除してください。",
                f"horizontal.{key}",
            )
    if 2 not in _levels(reading) and (idle := [key for key in keys if "level_2" in key]):
        raise NoEffect(
            f"horizontal.{idle[0]} has no effect: {reading.basis.code} has no level 2 combination here. Remove it.",
            f"{reading.basis.code} ではレベル2地震動を照査しないため、horizontal.{idle[0]} は使われません。削除してください。",
            f"horizontal.{idle[0]}",
        )
    if "stud_length_m" in keys and not reading.bridge.composite:
        raise NoEffect(
            "horizontal.stud_length_m has no effect on a non-composite girder. Remove it.",
            "非合成桁では horizontal.stud_length_m は使われません。削除してください。",
            "horizontal.stud_length_m",
        )


def _levels(reading: Reading) -> list[int]:
    return [level for level in (1, 2) if any(c[f"EQ{level}"] for c in reading.basis.combinations)]


def _wind(reading: Reading, shape: Outline, table: Horizontal, ledger: Ledger) -> HorizontalActions:
    bridge, wind, traffic = reading.bridge, table.wind_kN_m, table.traffic_wind_kN_m
    what = Text("Height above the slab that the wind acts on", "風荷重を受ける高さ（床版上面から）")
    if table.barrier_height_m is None:
        barrier = open_barrier(bridge)
        words = Text(
            f"{barrier / 1000:.3f} m: the kerb and 0.4 m for an open railing; no noise wall",
            f"{barrier / 1000:.3f} m（地覆高＋0.4 m。遮音壁なし）",
        )
        ledger.note(what, words, Source.ASSUMED, "horizontal.barrier_height_m")
    else:
        barrier = table.barrier_height_m * 1000
        ledger.note(what, f"{table.barrier_height_m:g} m", Source.SET, "horizontal.barrier_height_m")
    depth, width = shape.edge + barrier - shape.bottom, bridge.deck.width

    speed = given("V", h29.BASIC_SPEED)
    if wind is None or traffic is None:
        what = Text("Design wind speed", "設計基準風速")
        speed = given(
            "V", ledger.choose(what, "horizontal.wind_speed_m_s", "{:g} m/s".format, table.wind_speed_m_s, float(speed))
        )
    what = Text("Wind on the structure, WS", "橋桁に対する風荷重 WS")
    if wind is None:
        beside = Text("Wind factor for a parallel bridge", "並列橋の風荷重の補正係数")
        factor = ledger.choose(beside, "horizontal.parallel_factor", "{:g}".format, table.parallel_factor, 1.0)
        tall, exposure = width < h29.LEAST_RATIO * depth, (given("D", depth / 1000), speed, given("kp", factor))
        wind = float(h29.tall_wind_load(*exposure) if tall else h29.wind_load(given("B", width / 1000), *exposure))
        value = f"{_PER_METRE(wind)} (B = {width / 1000:.3f} m, D = {depth / 1000:.3f} m)"
        if tall:
            words = Text(
                f"{value}; B/D is below the formula's range, so this program takes {h29.TALL_PRESSURE:g} kN/m² at 40 m/s",
                f"{value}。B/D は適用範囲外のため、風速 40 m/s で {h29.TALL_PRESSURE:g} kN/m² とする（本プログラムの仮定）",
            )
            ledger.note(what, words, Source.ASSUMED, "horizontal.wind_kN_m")
        elif width < depth:
            words = Text(
                f"{value}; B/D is below the formula's range, and taken as 1", f"{value}。B/D は適用範囲外のため 1 とする"
            )
            ledger.note(what, words, Source.ASSUMED, "horizontal.wind_kN_m")
        else:
            ledger.note(what, value, Source.MEASURED, "horizontal.wind_kN_m")
    else:
        ledger.note(what, _PER_METRE(wind), Source.SET, "horizontal.wind_kN_m")
    if traffic is None:
        traffic = float((h24 if reading.basis.allowable else h29).traffic_wind(speed))
    else:
        what = Text("Wind on the traffic, WL", "活荷重に対する風荷重 WL")
        ledger.note(what, _PER_METRE(traffic), Source.SET, "horizontal.traffic_wind_kN_m")
    level = shape.road + (bridge.deck.pavement or 0.0) + h29.TRAFFIC_HEIGHT
    on_girders = wind * min(shape.girder_depth / depth, 1.0)
    return HorizontalActions(wind, on_girders, traffic, wind_level=shape.bottom + depth / 2, traffic_level=level)


def _with_earthquake(
    actions: HorizontalActions, reading: Reading, shape: Outline, table: Horizontal, ledger: Ledger
) -> HorizontalActions:
    mass, inertia, vertical = weight(reading.bridge, reading.loads, shape), [0.0, 0.0], [0.0, 0.0]
    for level in _levels(reading):
        load, kh, kv = (getattr(table, key) for key in (f"level_{level}_kN_m", f"kh_level_{level}", f"kv_level_{level}"))
        if load is None:
            what = Text(f"Seismic coefficient kh, level {level}", f"設計水平震度 kh（レベル{level}地震動）")
            kh = ledger.choose(what, f"horizontal.kh_level_{level}", "{:.2f}".format, kh, KH[level - 1])
            load = float(h29.inertia(given("W", mass.whole), reading.basis.traced("dead"), given("kh", kh)))
        else:
            what = Text(f"Inertia, level {level}", f"慣性力（レベル{level}地震動）")
            ledger.note(what, _PER_METRE(load), Source.SET, f"horizontal.level_{level}_kN_m")
        what = Text(f"Seismic coefficient kv at the bearings, level {level}", f"支承部の設計鉛直震度 kv（レベル{level}地震動）")
        vertical[level - 1] = ledger.choose(what, f"horizontal.kv_level_{level}", "{:.2f}".format, kv, KV[level - 1])
        inertia[level - 1] = load
    share = mass.above_steel / mass.whole
    return replace(
        actions,
        inertia=(inertia[0], inertia[1]),
        deck_inertia=(inertia[0] * share, inertia[1] * share),
        mass_level=mass.level,
        vertical=(vertical[0], vertical[1]),
    )


def lines(reading: Reading) -> Iterator[Line]:
    yield "\n[horizontal]"
    yield "wind_speed_m_s", h29.BASIC_SPEED, None
    remark = Text("above the slab, to the top of a solid parapet or noise wall", "床版上面から壁高欄・遮音壁の天端まで")
    yield "barrier_height_m", in_m(open_barrier(reading.bridge)), remark
    yield "parallel_factor", 1.0, Text("on WS, beside another bridge", "並列橋の補正係数（WS に乗じる）")
    for level in _levels(reading):
        yield f"kh_level_{level}", KH[level - 1], Text("across the bridge", "設計水平震度（橋軸直角方向）")
        yield f"kv_level_{level}", KV[level - 1], Text("vertical, for the bearings", "支承部の設計鉛直震度")
    yield Text(
        "wind_kN_m, traffic_wind_kN_m, level_1_kN_m and level_2_kN_m would give the loads directly.",
        "wind_kN_m, traffic_wind_kN_m, level_1_kN_m, level_2_kN_m で荷重を直接指定できます。",
    )
    if not reading.bridge.concrete:
        yield "deck_share", 1.0, Text("that the deck carries in plan", "床版が負担する水平力の割合")
    yield "bearing_height_mm", BEARING_HEIGHT_MM, None
    yield "hold_down_kN", 0.0, Text("the uplift that one bearing can take", "支承1基が抵抗できる上揚力")
