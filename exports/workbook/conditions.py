"""Design conditions and loads."""

from collections.abc import Mapping, Sequence

from ...model.basis import ACTIONS, Basis, DeckLoad, GirderLoad
from ...model.bridge import Bridge
from ...model.results import BridgeResult
from ...model.text import Text
from .. import overview, words
from ..outlines import cross_section
from .charts import outline_chart
from .page import Book, Cell, Page

_ITEM, _VALUE, _STAGE = Text("Item", "項目"), Text("Value", "値"), Text("Stage", "載荷時期")
_STAGES = {"before": Text("before", "合成前"), "after": Text("after", "合成後")}
_TYING = {"before": Text("before", "横組み前"), "after": Text("after", "横組み後")}
_MOST_LOADS = 16
_STANDINGS = Text(
    "Standing of a clause: corroborated, seen in a public worked example or design report; recalled, from memory only; "
    "uncertain, from memory with low confidence. A check takes the weakest standing among its own formulas and strengths.",
    "規定の確度：「傍証あり」は公開の設計計算例・設計報告書で確認、「記憶による」は未確認、「不確か」は未確認かつ確度が低いもの。"
    "照査の確度は、その照査の式と強度のうち最も低いものです。",
)


def _numbers(values: Sequence[float], number_format: str) -> list[Cell]:
    return [Cell(value, number_format=number_format) for value in values]


def write_conditions(book: Book, result: BridgeResult) -> None:
    reading, language = result.reading, book.language
    page = Page(book, Text("Conditions", "設計条件"), [31, *[5] * len(ACTIONS), 26])
    page.heading(Text("Cross-section at mid-span, looking up-station (m)", "断面図（支間中央、起点側から見る。単位 m）"))
    outline_chart(page, cross_section(reading.bridge))

    page.heading(Text("Inputs and assumptions", "入力条件と仮定"))
    page.header(_ITEM, (_VALUE, len(ACTIONS) - 2), (Text("Source", "由来"), 2), words.SETTING)
    for note in reading.notes:
        source = Cell(words.SOURCE[note.source], "centre", columns=2)
        page.add(note.what, Cell(note.value, columns=len(ACTIONS) - 2), source, note.setting)

    _combinations(page, reading.basis)
    page.heading(Text("Factors and constants", "係数・定数"))
    page.header((_ITEM, len(ACTIONS) - 5), (Text("Symbol", "記号"), 2), (_VALUE, 2), (Text("Unit", "単位"), 2), words.CLAUSE)
    for factor in reading.basis.factors.values():
        page.add(
            Cell(factor.title, columns=len(ACTIONS) - 5),
            Cell(factor.symbol, columns=2),
            Cell(factor.value, columns=2),
            Cell(factor.unit, "centre", columns=2),
            Text("from the settings", "設定値") if factor.overridden else words.cited(factor.clause, language),
        )
    page.wide(_STANDINGS)
    if not reading.bridge.concrete:
        _frames(page, reading.bridge)


def _combinations(page: Page, basis: Basis) -> None:
    language = page.book.language
    page.heading(
        Text("Load combinations", "荷重の組合せ") if basis.allowable else Text("Combinations (γp·γq)", "作用の組合せ（γp・γq）")
    )
    page.header(Text("Combination", "組合せ"), *basis.actions, words.CLAUSE)
    for c in basis.combinations:
        own = ", ".join(dict.fromkeys(f"{factor.symbol} = {factor.value:g}" for factor in c.resistance.values()))
        page.add(
            c.title,
            *_numbers([c[key] for key in basis.actions], "0.00#;-0.00#;-"),
            f"{words.cited(c.clause, language)}\n{own}".strip(),
        )
    page.wide("; ".join(f"{key}: {title(language)}" for key, title in basis.actions.items()))


def _frames(page: Page, bridge: Bridge) -> None:
    alike: dict[tuple[str, int, float | None, bool], list[str]] = {}
    for frame in bridge.cross_frames:
        kind = frame.kind, round(frame.inertia / 1e4), frame.shear_area and round(frame.shear_area / 100, 1), frame.distributes
        alike.setdefault(kind, []).append(frame.name)
    if not alike:
        return
    page.heading(Text("Cross frames in the grillage", "格子解析における横桁・対傾構"))
    named = len(ACTIONS) - 7
    page.header(
        (words.MEMBER, named), (Text("Count", "数量"), 2), ("I, cm⁴", 3), ("As, cm²", 3), Text("Distributes load", "荷重分配")
    )
    for (name, inertia, shear_area, distributes), names in alike.items():
        page.add(
            Cell(f"{words.FRAME_KINDS[name](page.book.language)}: {overview.some_of(names)}", columns=named),
            Cell(len(names), columns=2),
            Cell(inertia, number_format="#,##0", columns=3),
            Cell(shear_area, number_format="0.0", columns=3),
            Cell(Text("yes", "する") if distributes else Text("no", "しない"), "centre"),
        )


def write_loads(book: Book, result: BridgeResult) -> None:
    reading, stages = result.reading, _TYING if result.reading.bridge.concrete else _STAGES
    page = Page(book, Text("Loads", "荷重"), [36, 10, 10, 12, 12, 12, 12])
    page.heading(Text("Method", "解析方法"))
    for line in result.effects.method:
        page.wide(line)

    page.heading(Text("Dead load on the deck", "死荷重（床版上）"))
    offsets = Text("From offset, m", "位置（始） m"), Text("To offset, m", "位置（終） m")
    page.header(_ITEM, _STAGE, Text("Length", "載荷範囲"), *offsets, "kN/m²", "kN/m")
    for load in sorted((load for load in reading.loads if isinstance(load, DeckLoad)), key=lambda load: load.stage != "before"):
        width = (load.band[1] - load.band[0]) / 1000
        page.add(
            load.title,
            Cell(stages[load.stage], "centre"),
            Cell(Text("girder", "桁長") if load.beyond_bearings else Text("span", "支間"), "centre"),
            *_numbers([offset / 1000 for offset in load.band], "0.000"),
            Cell(load.per_length / width if width else None, number_format="0.00"),
            Cell(load.per_length, number_format="0.00"),
        )
    for index, girder in enumerate(reading.bridge.girders):
        if own := [load for load in reading.loads if isinstance(load, GirderLoad) and load.girder == index]:
            page.heading(Text(f"Dead load on {girder.name}", f"死荷重（{girder.name} に直接載荷）"))
            page.header((_ITEM, 2), _STAGE, Text("From station, m", "始点 m"), Text("To station, m", "終点 m"), "kN/m", "kN")
            _girder_loads(page, own, stages)


def _girder_loads(page: Page, loads: Sequence[GirderLoad], stages: Mapping[str, Text]) -> None:
    """A long list of one kind is given as its sum."""
    kinds: dict[tuple[Text, str], list[GirderLoad]] = {}
    for load in loads:
        kinds.setdefault((load.title, load.stage), []).append(load)
    for (title, stage), own in kinds.items():
        rows = [(title, load.start, load.end, load.force) for load in own]
        if summed := len(own) > _MOST_LOADS:
            title = Text(
                f"{title.en}: sum of {len(own)}, each listed in the JSON", f"{title.ja}（{len(own)} 件の合計。内訳は JSON）"
            )
            rows = [(title, min(load.start for load in own), max(load.end for load in own), sum(load.force for load in own))]
        for name, start, end, force in rows:
            page.add(
                Cell(name, columns=2),
                Cell(stages[stage], "centre"),
                *_numbers((start / 1000, end / 1000), "0.000"),
                Cell(force / (end - start) if end > start and not summed else None, number_format="0.00"),
                Cell(force / 1000, number_format="0.0"),
            )
