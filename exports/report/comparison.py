"""The grillage against the shell model, with the other tables of a shell analysis. It reads without JavaScript."""

from collections.abc import Sequence
from itertools import groupby

import numpy as np

from ...model.results import BridgeResult
from ...model.table import Entry, Table
from ...model.text import Text
from .. import overview
from .markup import Content, Markup, Tags
from .tables import keys, label, notes, rows_of, ticks_over

_TABLES = ("lateral_shares", "natural_frequencies", "buckling_factors")
_MOST_ROWS = 100  # past which only the flagged ones show at first
_COLOURS = "#d9730d", "#1f5fa8"
_WIDTH, _HEIGHT, _LEFT, _FOOT = 300, 250, 48, 34


def comparison(tag: Tags, result: BridgeResult) -> Markup:
    tables = {table.key: table for table in result.tables}
    whole, profiles = tables["grillage_against_shell"], tables["shell_stress_profiles"]
    parts: list[Content] = [tag("p.warning" if whole.flagged else "p", overview.against_grillage(result))]
    every: Content = rows_of(tag, whole)
    if len(whole.rows) > _MOST_ROWS:
        every = [
            rows_of(tag, whole, sorted(whole.flagged)),
            tag("details", tag("summary", Text("Every row", "すべての行")), every),
        ]
    parts += [notes(tag, whole), every]
    legend = keys(tag, [own.title for own in profiles.headings[3:]], _COLOURS)
    charts = [_profile(tag, profiles, list(rows)) for _, rows in groupby(profiles.rows, lambda row: row[:2])]
    parts += [tag("h3", profiles.title), legend, tag("div.profiles", charts), notes(tag, profiles)]
    for table in (tables[key] for key in _TABLES if key in tables):
        parts += [tag("h3", table.title), rows_of(tag, table), notes(tag, table)]
    return tag("div", parts)


def _profile(tag: Tags, table: Table, rows: Sequence[Sequence[Entry]]) -> Markup:
    """Stress across, and height upward."""
    heights, *series = np.array([row[2:] for row in rows], dtype=float).T
    ticks = ticks_over(np.array(series))
    levels = np.arange(0, heights.max() + 500, 500)

    def x(stress: float) -> str:
        return f"{np.interp(stress, ticks[[0, -1]], [_LEFT, _WIDTH - 14]):.1f}"

    def y(height: float) -> str:
        return f"{np.interp(height, levels[[0, -1]], [_HEIGHT - _FOOT, 8]):.1f}"

    marks = [tag("line.axis" if at == 0 else "line.grid", x1=x(at), x2=x(at), y1=y(0), y2=y(levels[-1])) for at in ticks]
    marks += [tag("line.grid", x1=x(ticks[0]), x2=x(ticks[-1]), y1=y(at), y2=y(at)) for at in levels]
    marks += [label(tag, f"{at + 0.0:g}", "middle", x=x(at), y=str(_HEIGHT - _FOOT + 14)) for at in ticks]
    marks += [label(tag, f"{at:g}", "end", x=str(_LEFT - 4), y=y(at), dy="4") for at in levels]
    marks += [label(tag, "N/mm²", "middle", x=x(ticks.mean()), y=str(_HEIGHT - 4))]
    marks += [label(tag, table.headings[2].title, "middle", transform=f"translate(10 {(_HEIGHT - _FOOT) / 2}) rotate(-90)")]
    for stresses, colour in zip(series, _COLOURS, strict=True):
        if np.isfinite(stresses).all():
            marks.append(
                tag(
                    "polyline.line",
                    points=" ".join(f"{x(s)},{y(h)}" for s, h in zip(stresses, heights, strict=True)),
                    stroke=colour,
                )
            )
    title = [entry for entry in (rows[0][1], "  ", rows[0][0]) if isinstance(entry, str | Text)]
    return tag("figure", tag("h4", title), tag("svg.chart", marks, viewBox=f"0 0 {_WIDTH} {_HEIGHT}", role="img"))
