"""Writes the commented settings of `ketacheck init`.

What was found or assumed is written as comments. Live copies would hide later changes to the model, and would pass
assumptions off as the engineer's choices.
"""

import re
from collections.abc import Iterator
from pathlib import Path

from ...exports.words import cited
from ...model.provenance import Source
from ...model.results import Reading
from ...model.text import Language, Text
from ..mapping import template as mapping
from ..mapping.names import built_in
from . import drawing, horizontal, plan_lines, shell, slab
from .basis import FOOTWAY_PAVEMENT_MM, PAVEMENT_MM, usual_formwork
from .concrete import lines as concrete
from .lines import EXAMPLE, Line, in_m, keyed, spell, toml
from .member_lines import member_lines
from .settle import TOPICS
from .stand_ins import Trial, try_model

_INTRO = Text(
    'A line that starts with "# " shows what was found or assumed: remove the "# " to set it. "##" starts a remark.\n'
    "Stations run from a girder's first bearing. Offsets run from the middle of the girder group, positive to the left.",
    "「# 」で始まる行は、認識または仮定した値です。「# 」を消すと設定になります。「##」は説明です。\n"
    "橋軸方向の位置は各主桁の起点側支点から、横断方向の位置は主桁群の中心から左を正として測ります。",
)
_SEVERAL = Text(
    "The file holds several bridges. A table such as [deck] applies to all of them, and [bridges.B2.deck] overrides it for one.",
    "このファイルには複数の橋梁があります。[deck] などの表は全橋に適用され、[bridges.B2.deck] はその橋だけで優先されます。",
)


def settings_file(model: Path, suffix: str, language: Language) -> tuple[bytes, list[Text]]:
    """The content of a .toml or .xlsx file, and warnings."""
    if suffix != ".xlsx":
        text, warnings = settings_for(model, language)
        return text.encode(), warnings
    from .form.contents import Contents
    from .form.writing import form

    trial = try_model(model)
    contents = Contents.of(_lines(trial, language), trial.readings, {"model": trial.needed})
    contents.found["mapping", "properties"] = [{key: entry.get(key) for key in ("key", "names", "unit")} for entry in built_in()]
    return form(contents, model.name, trial.warnings, language), trial.warnings


def settings_for(model: Path, language: Language) -> tuple[str, list[Text]]:
    trial = try_model(model)
    title = Text(f"ketacheck settings for {model.name}", f"{model.name} の ketacheck 設定")
    lines = (title, _INTRO, *trial.warnings, *_lines(trial, language))
    return "\n".join(spell(line, language) for line in lines) + "\n", trial.warnings


def _lines(trial: Trial, language: Language) -> Iterator[Line]:
    """What only stood in for the model is marked as an example."""
    plan = plan_lines.lines(trial.readings[0]) if trial.readings else ("\n[plan]", ("girder_layers", ["S-MAIN"], EXAMPLE))
    for key, line in keyed((*_of_file(trial, language), *plan, *mapping.lines())):
        yield (*line[:2], EXAMPLE) if isinstance(line, tuple) and trial.stands_in(key) else line


def _of_file(trial: Trial, language: Language) -> Iterator[Line]:
    readings, unit = trial.readings, trial.needed.get("length_unit")
    yield from ("format = 1", "\n[model]")
    found_unit = next((note.value.en for each in readings for note in each.notes if note.setting == "model.length_unit"), None)
    remark = Text("mm, cm, m, in or ft; overrides the file's", "mm, cm, m, in, ft。ファイルの宣言より優先")
    yield f'length_unit = "{unit}"' if unit else ("length_unit", found_unit or "mm", remark if found_unit else EXAMPLE)
    yield "ignore", [], Text("GlobalIds of elements to leave out", "除外する要素の GlobalId")
    names = trial.needed.get("bridges", [each.name for each in readings])
    if "bridges" in trial.needed:
        yield f"bridges = {toml(names)}"
    elif len(readings) > 1:
        yield "bridges", names, Text("those to check", "照査する橋梁")
    if len(readings) < 2:
        yield from mapping.with_read(_of_bridge(readings[0], language), readings[0]) if readings else _of_unread()
        return
    yield _SEVERAL
    for each in readings:
        yield ""
        yield from (note.value for note in each.notes if note.setting == "model.bridges" and note.source is Source.MEASURED)
        yield f"[bridges.{each.name}.model]"
        for line in mapping.with_read(_of_bridge(each, language), each):
            yield _under(each.name, line) if isinstance(line, str) else line


def _of_unread() -> Iterator[Line]:
    segment = {"from_m": 0, "to_m": 33, "top_flange_mm": [310, 29], "web_mm": [1700, 9], "bottom_flange_mm": [550, 28]}
    yield from ("\n[design]", ("live_load", "B", EXAMPLE), "\n[materials]", ("steel", "SM490Y", EXAMPLE))
    yield from ("\n[deck]", ("thickness_mm", 220, EXAMPLE), ("edges_m", [-4.85, 4.85], EXAMPLE))
    yield from ("\n# [girders.G1]", ("bearings_m", [0.4, 33.4], EXAMPLE), ("segments", [segment], EXAMPLE))


def _under(bridge: str, line: str) -> str:
    """A table's header moves under the bridge."""
    return re.sub(r"^(\s*(?:# )?\[+)", rf"\1bridges.{bridge}.", line)


def _of_steel(reading: Reading) -> Iterator[Line]:
    """From within the [analysis] table on."""
    yield "method", "grillage", Text('or "shell", as --analysis', 'または "shell"（--analysis と同じ）')
    distribute = any(frame.kind == "sway" and frame.distributes for frame in reading.bridge.cross_frames)
    remark = Text("by default, only if no cross beam does", "既定では、分配横桁がない場合のみ対傾構が荷重を分配")
    yield "sway_frames_distribute", distribute, remark
    yield from shell.lines(reading)
    yield from member_lines(reading.bridge)
    for topic in TOPICS:
        yield from topic.lines(reading)


def _of_concrete(reading: Reading) -> Iterator[Line]:
    yield "study", False, Text("compare other grillages and skews, as --study", "構造モデルと斜角の比較計算（--study と同じ）")
    for part in (concrete, slab, horizontal):
        yield from part.lines(reading)


def _of_bridge(reading: Reading, language: Language) -> Iterator[Line]:
    """From within the [model] table on."""
    bridge, deck = reading.bridge, reading.bridge.deck
    yield "reverse", False, Text("true turns the up-station direction round", "true で橋軸の向きを反転")
    yield "drop_girders", [], Text('such as ["G4"]', '例：["G4"]')
    yield "add_girders", [], Text('such as [{ like = "G2", shift_m = -2.55 }]', '例：[{ like = "G2", shift_m = -2.55 }]')
    yield "\n[design]"
    yield "code", reading.basis.code, Text.same("jshb-2017 / jshb-2012")
    yield "live_load", reading.basis.live_load, Text.same("A / B")
    if not bridge.concrete:
        yield "composite", bridge.composite, Text("if false, the steel alone carries every load", "false で非合成桁")

    yield "\n[materials]"
    if not bridge.concrete:
        grades = {plate.grade for girder in bridge.girders for segment in girder.segments for plate in segment.section.plates}
        remark = Text(
            "every girder plate: SM400, SM490, SM490Y, SM570, SBHS500, ...",
            "主桁の全鋼板：SM400, SM490, SM490Y, SM570, SBHS500 など",
        )
        yield "steel", min(grades, key=lambda name: reading.basis.grades[name].yield_strength), remark
    yield "concrete_N_mm2", deck.strength, Text("σck of the deck", "床版の σck")

    yield "\n[deck]"
    yield "thickness_mm", deck.thickness, None
    yield "edges_m", list(map(in_m, deck.edges)), None
    yield "carriageway_m", list(map(in_m, deck.carriageway)), Text("between the kerbs", "車道（地覆の内側）")
    yield (
        "footways_m",
        [list(map(in_m, band)) for band in deck.footways],
        Text("such as [[4.25, 6.25]]", "歩道。例：[[4.25, 6.25]]"),
    )
    widths = [kerb.band[1] - kerb.band[0] for kerb in deck.kerbs]
    kerbs = [
        {"offset_m": in_m(k.centroid), "width_mm": w, "height_mm": round(k.area / w, 2)}
        for k, w in zip(deck.kerbs, widths, strict=True)
    ]
    yield "kerbs", kerbs, Text("each with offset_m, width_mm, height_mm", "地覆・壁高欄（offset_m, width_mm, height_mm）")

    yield "\n[loads]"
    yield "automatic_dead", True, Text("weigh the model, and add pavement and formwork", "モデルの自重に舗装と型枠を加える")
    yield "pavement_mm", deck.pavement or PAVEMENT_MM, None
    yield "footway_pavement_mm", FOOTWAY_PAVEMENT_MM, None
    yield "formwork_kN_m2", usual_formwork(bridge), None
    yield "beyond_bearings", True, Text("weigh the ends that pass the bearings", "端支点より外側の重量を含める")
    if not bridge.concrete:
        yield Text(
            "steel_kN_m = 4.41 would replace the model's steel, for each girder.",
            "steel_kN_m = 4.41 のように書くと、主桁1本あたりの鋼重を置き換えます。",
        )
    yield "area", [], Text.same('[{ stage = "after", kN_m2 = 1.0, from_m = -4.25, to_m = 4.25 }]')
    yield "line", [], Text.same('[{ stage = "after", kN_m = 0.5, offset_m = 4.6 }]')
    yield Text('stage is "before" or "after" composite action.', 'stage は合成前が "before"、合成後が "after" です。')

    yield "\n[analysis]"
    yield from (_of_concrete if bridge.concrete else _of_steel)(reading)
    yield from drawing.lines(reading)

    yield "\n[design.factors]"
    for key, factor in reading.basis.factors.items():
        yield (
            key,
            factor.value,
            Text.same(f"{factor.title(language)} {factor.unit}".strip() + f"; {cited(factor.clause, language)}"),
        )
