"""Half a sheet for one girder: tables and force diagrams under its elevation, at the same stations."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from ...model.bridge import Stretch
from ...model.results import Block, GirderResult, governing
from ...model.text import Text
from ...model.trace import Array
from .. import words
from .paper import BY_LAYER, STATUS_COLOURS, Paper, ratio_colour
from .plan import blocks_on, draw_ratios, outcome
from .run import Run

PANEL_HEIGHT = 245.0
DEEPEST = 50.0  # of the girder, on paper
LABELS = 62.0
MOMENT, SHEAR = Text("Moment, kN·m", "曲げモーメント kN·m"), Text("Shear, kN", "せん断力 kN")
_ROW = 5.0
_SERIES = (("D1", "D1", 150), ("D2", "D2", 94), ("L_max", "L max", 1), ("L_min", "L min", 6))
Cell = tuple[str, int]  # with its colour


@dataclass(frozen=True)
class Panel:
    paper: Paper
    result: GirderResult
    run: Run
    stretch: Stretch
    left: float

    def along(self, stations: Any) -> Any:
        """From stations to the paper."""
        return self.left + (np.asarray(stations) - self.stretch.start) / self.paper.scale

    def clipped(self, other: Stretch) -> tuple[float, float]:
        return max(other.start, self.stretch.start), min(other.end, self.stretch.end)

    def shows(self, station: Any) -> Any:
        return (station > self.stretch.start - 1) & (station < self.stretch.end + 1)

    def support(self, x: float, y: float) -> None:
        self.paper.line("D-STR", [(x, y), (x - 2.5, y - 4), (x + 2.5, y - 4)], close=True)

    def ratios(self, soffit: float) -> float:
        """Like the tables, it returns the bottom of what it drew."""
        xs = self.along(self.result.effects.stations)
        draw_ratios(self.paper, self.result, self.stretch, np.column_stack([xs, np.full(len(xs), soffit - 12)]))
        return soffit - 16

    def table(self, titles: Sequence[Text], edges: Array, columns: Sequence[Sequence[Cell]], top: float) -> float:
        paper, bottom = self.paper, top - _ROW * len(titles)
        for i in range(len(titles) + 1):
            paper.line("D-MTR", [(edges[0] - LABELS, top - i * _ROW), (edges[-1], top - i * _ROW)])
        for x in (edges[0] - LABELS, *edges):
            paper.line("D-MTR", [(x, top), (x, bottom)])
        for i, title in enumerate(titles):
            paper.text("D-MTR-TXT", title, (edges[0] - LABELS + 1.5, top - (i + 0.5) * _ROW), 2.5, room=LABELS - 3)
        for column, start, end in zip(columns, edges, edges[1:], strict=False):
            for i, (text, colour) in enumerate(column):
                at = (start + end) / 2, top - (i + 0.5) * _ROW
                paper.text("D-MTR-TXT", text, at, 2.5, "centre", colour, max(2.0, end - start - 2))
        return bottom

    def section_table(
        self, sizes: Sequence[Text], sizes_of: Callable[[Block], Sequence[str]], checks: Mapping[str, Text], top: float
    ) -> float:
        """A row is left out where the girder has no such check."""
        blocks = blocks_on(self.result, self.stretch)
        keys = [key for key in checks if any(own.key == key and np.isfinite(own.envelope).any() for own in self.result.checks)]
        titles = [
            Text("Section (stresses in N/mm2)", "断面番号（応力度は N/mm2）"),
            Text("Stations, m", "範囲 m"),
            *sizes,
            *(Text(f"{checks[key].en} / limit", f"{checks[key].ja}／制限値") for key in keys),
            Text("Governing check", "決定項目"),
            words.RESULT,
        ]
        edges = self.along([self.stretch.start, *(block.end for block in blocks[:-1]), self.stretch.end])
        if np.diff(edges).min() < 30:  # too narrow to read, so the columns leave their blocks
            edges = np.linspace(edges[0], edges[-1], len(edges))
        return self.table(titles, edges, [self._cells(block, sizes_of(block), keys) for block in blocks], top)

    def _cells(self, block: Block, sizes: Sequence[str], keys: Sequence[str]) -> list[Cell]:
        findings, language = self.result.findings(block.stations), self.paper.language
        cells = [(text, BY_LAYER) for text in (block.name, f"{block.start / 1000:.3f} - {block.end / 1000:.3f}", *sizes)]
        for key in keys:
            found = governing(finding for finding in findings if finding.check.key == key)
            if found and found.sides:
                cells.append(("{:.1f} / {:.1f}".format(*found.sides), ratio_colour(found.ratio or 0.0)))
            else:
                cells.append(("-", BY_LAYER))
        status, top = outcome(findings)
        verdict = (f"{top.ratio:.3f}  " if top else "") + words.STATUS[status](language)
        return [*cells, (top.check.title(language) if top else "-", BY_LAYER), (verdict, STATUS_COLOURS[status])]

    def diagrams(self, rows: Sequence[tuple[Text, Mapping[str, Array], float]], top: float, floor: float) -> None:
        """Each with its title, forces and unit. A negative unit draws the forces downward."""
        height = (top - floor - 12) / len(rows) - 8
        for number, row in enumerate(rows):
            self._diagram(*row, top - 7 - number * (height + 8), height)

    def _diagram(self, title: Text, forces: Mapping[str, Array], unit: float, top: float, height: float) -> None:
        """Each curve's extremes are given beside it."""
        paper, shown = self.paper, self.shows(self.result.effects.stations)
        xs, curves = (
            self.along(self.result.effects.stations[shown]),
            np.array([forces[key][shown] / unit for key, _, _ in _SERIES]),
        )
        high, low = max(curves.max(), 0.0), min(curves.min(), 0.0)
        per_unit = height / max(high - low, 1.0)
        zero, label_x, pitch = top - high * per_unit, self.left - LABELS, min(4.0, height / 4)
        paper.line("D-DCR", [(xs[0], zero), (xs[-1], zero)])
        paper.text("D-DCR-TXT", title, (label_x, top), 3.5, room=LABELS - 3)
        for number, ((_, label, colour), curve) in enumerate(zip(_SERIES, curves, strict=True)):
            paper.line("D-DCR", np.column_stack([xs, zero + curve * per_unit]), colour)
            least, most = sorted(round(extreme * np.sign(unit)) for extreme in (curve.min(), curve.max()))
            paper.text(
                "D-DCR-TXT", f"{label}  {least} ～ {most}", (label_x + 2, top - 2 - pitch * (number + 1)), 2.5, colour=colour
            )
