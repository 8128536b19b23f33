"""One girder's elevation, with its section table (断面構成図) and force diagrams under it at the same stations."""

from collections.abc import Sequence
from functools import partial
from itertools import pairwise

import numpy as np

from ...model.bridge import Segment
from ...model.results import Block, GirderResult
from ...model.text import Text
from ...model.trace import Array
from .. import words
from .panel import LABELS, MOMENT, PANEL_HEIGHT, SHEAR, Panel
from .paper import Paper
from .run import Run

# The checks that a section table customarily shows.
_STRESSES = {
    "top_flange_local_buckling": Text("Top flange, compression", "上フランジ 圧縮"),
    "top_flange_lateral_torsional_buckling": Text("Top flange, lateral buckling", "上フランジ 横倒れ座屈"),
    "top_flange_tension": Text("Top flange, tension", "上フランジ 引張"),
    "bottom_flange_tension": Text("Bottom flange, tension", "下フランジ 引張"),
    "bottom_flange_local_buckling": Text("Bottom flange, compression", "下フランジ 圧縮"),
    "bottom_flange_lateral_torsional_buckling": Text("Bottom flange, lateral buckling", "下フランジ 横倒れ座屈"),
    "web_shear": Text("Web, shear", "腹板 せん断"),
    "deck_rebar_tension": Text("Deck rebar, tension", "床版鉄筋 引張"),
}


def draw_girder(paper: Paper, alike: Sequence[GirderResult], run: Run, left: float, top: float) -> None:
    """The first of the girders stands for the others."""
    result, names = alike[0], ", ".join(other.girder.name for other in alike)
    girder, effects, stretch = result.girder, result.effects, run.on(result.girder)
    panel = Panel(paper, result, run, stretch, left)
    title = Text(f"{names}: elevation and section table{run.title.en}", f"{names}　側面図・断面構成図{run.title.ja}")
    paper.text("D-STR-TXT", title, (left - LABELS, top), 5)
    joints = [stretch.start, *(s.end for s in girder.segments if stretch.start + 1 < s.end < stretch.end - 1), stretch.end]
    paper.dimensions([(x, top - 10) for x in panel.along(joints)], np.diff(joints).tolist())
    if run.bridge.concrete:
        from .concrete import draw_concrete  # a steel bridge does not pay for importing it

        draw_concrete(panel, top - 18, top - PANEL_HEIGHT)
        return
    composite = run.bridge.composite
    sizes = *words.PLATES, Text("I steel / composite, cm4", "I 鋼桁／合成 cm4") if composite else Text.same("I, cm4")
    stresses = {key: Text(title.en, f"{title.ja} 応力度") for key, title in _STRESSES.items()}
    bottom = panel.section_table(sizes, partial(_sizes, result, composite), stresses, panel.ratios(_elevation(panel, top - 18)))
    panel.diagrams([(MOMENT, effects.moment, -1e6), (SHEAR, effects.shear, 1e3)], bottom, top - PANEL_HEIGHT)


def _elevation(panel: Panel, top: float) -> float:
    """Returns the lowest level of the girder."""
    paper, girder, along, lowest = panel.paper, panel.result.girder, panel.along, top

    def levels(segment: Segment, station: float) -> Array:
        upper, web, lower = segment.section_at(station).plates
        return top - np.cumsum([0, upper.thickness, web.width, lower.thickness]) / paper.scale

    def underside(station: float) -> float:
        return float(levels(girder.segment_at(station), station)[-1])

    for segment in girder.segments:
        start, end = panel.clipped(segment)
        if end > start:
            corners = np.linspace(segment.start, segment.end, len(segment.web_heights))
            stations = [start, *(station for station in corners if start < station < end), end]
            xs, ys = along(stations), np.array([levels(segment, station) for station in stations]).T
            for upper, lower in pairwise(ys):
                paper.line("D-STR", [*zip(xs, upper, strict=True), *zip(xs[::-1], lower[::-1], strict=True)], close=True)
            lowest = min(lowest, ys.min())
    for station in filter(panel.shows, girder.stiffener_stations):
        paper.line("D-BYP", [(along(station), top), (along(station), underside(station))])
    for row in girder.horizontal_stiffeners:
        start, end = panel.clipped(row)
        if end > start:
            stations = np.linspace(start, end, 2 + int((end - start) / 2000)).tolist()
            paper.line("D-BYP", [(along(station), top - row.depth * (top - underside(station))) for station in stations])
    for number, splice in enumerate(girder.splices, 1):
        if panel.shows(splice.station):
            x = along(splice.station)
            paper.box("D-STR", x - 1.2, underside(splice.station) - 0.6, x + 1.2, top + 0.6)
            paper.text("D-STR-TXT", f"J{number}", (x, top + 3), 2.5, "centre")
    for station in filter(panel.shows, girder.supports):
        panel.support(along(station), underside(station))
    return lowest


def _sizes(result: GirderResult, composite: bool, block: Block) -> list[str]:
    section, segment = result.effects.section, block.segment
    plates = [f"{size} ({plate.grade})" for size, plate in zip(words.plate_sizes(segment), segment.section.plates, strict=True)]
    inertias = (section.steel.inertia, section.composite.inertia)[: 1 + composite]
    return [*plates, " / ".join(f"{inertia.at((0, block.middle)) / 1e4:,.0f}" for inertia in inertias)]
