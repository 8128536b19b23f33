"""Reactions, forces, deflections and camber, as analysed."""

from collections.abc import Mapping, Sequence

import numpy as np

from ...model.results import BridgeResult, GirderResult
from ...model.text import Language, Text
from ...model.trace import Array
from .. import words
from ..outlines import span_runs
from .charts import diagram
from .detail import Subject
from .page import Book, Cell, Page
from .steps import in_chunks

_MAIN = ("D1", "D2", "L_max", "L_min")
_NOTE = Text(
    "Unfactored, as analysed: these values do not follow changes to the sections. L includes impact, except in δL. Sagging, "
    "upward reactions and downward deflections are positive. Camber is the sum of the permanent deflections.",
    "特性値（解析時の値で、断面を変更しても変わりません）。L は衝撃を含みます（δL を除く）。曲げは下縁引張、反力は上向き、"
    "たわみは下向きを正とします。キャンバーは永続作用によるたわみの合計です。",
)
_STATION = Text("Station, m", "位置 m")
_MOMENT, _SHEAR = Text("Moment, kN·m", "曲げモーメント kN·m"), Text("Shear, kN", "せん断力 kN")
_TORQUE = Text("Torque, kN·m", "ねじりモーメント kN·m")
_COLUMNS, _LONGEST = 15, 160_000.0  # the longest run of spans in one diagram


def _label(action: str) -> str:
    return action.replace("_", " ")


def _numbers(values: Sequence[float] | Array) -> list[Cell]:
    return [Cell(round(float(value), 6) + 0.0, number_format="0.0" if abs(value) < 9999.9 else "0") for value in values]


def write_forces(book: Book, result: BridgeResult, subjects: Sequence[Subject]) -> None:
    page = Page(book, Text("Reactions, further moments", "反力・その他の断面力"), [7.4] * _COLUMNS)
    page.wide(_NOTE)
    reactions = [girder.effects.reactions for girder in result.girders]
    actions = [
        key for key in dict.fromkeys((*_MAIN, *reactions[0])) if key in _MAIN or any(_acts(r[key], 1e3) for r in reactions)
    ]
    for keys in in_chunks(actions, _COLUMNS - 2):
        page.heading(Text("Reactions, kN", "支点反力 kN"))
        page.header(Text("Girder", "主桁"), _STATION, *map(_label, keys))
        for girder, own in zip(result.girders, reactions, strict=True):
            for number, station in enumerate(girder.girder.supports):
                values = _numbers([own[key][number] / 1000 for key in keys])
                page.add(Cell(girder.girder.name, "centre"), Cell(station / 1000, number_format="0.000"), *values)
    for subject in subjects:
        assert isinstance(subject.source, GirderResult)
        _write_further(page, subject.title.en, subject.source)

    groups = _series(result.girders[0], book.language)
    page = Page(book, Text("Forces", "断面力"), [7.4] * (2 + sum(map(len, groups.values()))))
    page.wide(_NOTE)
    page.header("", *((title, len(series)) for title, series in groups.items()), "")
    page.header(_STATION, *(label for series in groups.values() for label in series), words.RATIO)
    page.repeat(1)
    runs = span_runs(result.reading.bridge, _LONGEST)
    for subject in subjects:
        assert isinstance(subject.source, GirderResult)
        supports = subject.source.girder.supports
        for first, last in runs:
            spans = f" ({words.spans(first, last)(book.language)})" if len(runs) > 1 else ""
            _write_run(page, subject.title.en + spans, subject.source, supports[first], supports[last])


def _acts(values: Array, unit: float) -> bool:
    return bool(np.abs(values).max() >= 0.05 * unit)


def _series(result: GirderResult, language: Language) -> dict[Text, dict[str, Array]]:
    effects, sag = result.effects, result.effects.deflection
    torques = {} if effects.staged else {_TORQUE: {_label(key): effects.torsion[key] / 1e6 for key in _MAIN[1:]}}
    lasting = {"D1": sag["D1"], "D2": sag["D2"]} if effects.staged else {"D1+D2": sag["D1"] + sag["D2"], "PS": sag["PS"]}
    return {
        _MOMENT: {_label(key): effects.moment[key] / 1e6 for key in _MAIN},
        _SHEAR: {_label(key): effects.shear[key] / 1e3 for key in _MAIN},
        **torques,
        Text("Deflection, mm", "たわみ mm"): {
            **lasting,
            "CR+SH": sag["CR"] + sag["SH"],
            Text("Camber", "そり")(language): effects.camber,
            "δL": sag["L_max_no_impact"],
        },
    }


def _write_run(page: Page, name: str, result: GirderResult, start: float, end: float) -> None:
    stations, language = result.effects.stations, page.book.language
    groups = _series(result, language)
    table = np.array([stations / 1000, *(values for series in groups.values() for values in series.values())]).T
    rows = np.append(True, (np.diff(stations) > 0) | (np.abs(np.diff(table, axis=0)).max(axis=1) >= 0.05))  # twice at a jump
    rows &= (stations > start - 1) & (stations < end + 1)
    page.heading(Text(f"{name}: forces and deflections", f"{name}　断面力・たわみ"))
    first, column = page.row, 1
    for station, values in zip(stations[rows], table[rows, 1:].tolist(), strict=True):
        highest = float(np.fmax.reduce(result.ratios[stations == station]))
        ratio = Cell(highest, number_format="0.000") if np.isfinite(highest) else Cell("-", "centre")
        page.add(Cell(station / 1000, number_format="0.000"), *_numbers(values), ratio, height=12.0)
    page.heading(Text(f"{name}: diagrams", f"{name}　断面力図・たわみ図"))
    for title, series in groups.items():
        columns = dict(enumerate(series, column))
        diagram(page, title(language), _STATION(language), first, table[rows], columns, downward=title not in (_SHEAR, _TORQUE))
        column += len(series)


def _write_further(page: Page, name: str, result: GirderResult) -> None:
    """The moments of whatever other actions there are, and the torsion, at the stations nearest to the quarter points."""
    effects, supports = result.effects, np.array(result.girder.supports)
    series: Mapping[str, Array] = {
        **{f"M {_label(key)}": values for key, values in effects.moment.items() if key not in _MAIN and "_at_" not in key},
        **{f"T {_label(key)}": effects.torsion[key] for key in _MAIN if _acts(effects.torsion[key], 20e6)},
    }
    quarters = np.interp(np.arange(4 * len(supports) - 3) / 4, np.arange(len(supports)), supports)
    rows = np.abs(effects.stations - quarters[:, None]).argmin(axis=1)
    for labels in in_chunks([label for label, values in series.items() if _acts(values, 1e6)], _COLUMNS - 1):
        title = Text(
            f"{name}: further moments M and torques T, kN·m", f"{name}　その他の曲げモーメント M・ねじりモーメント T kN·m"
        )
        page.heading(title)
        page.header(_STATION, *labels)
        for row in rows:
            page.add(Cell(effects.stations[row] / 1000, number_format="0.000"), *_numbers([series[k][row] / 1e6 for k in labels]))
