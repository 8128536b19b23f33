"""Tables that carry no verdict, with their plots. They read without JavaScript."""

from collections.abc import Sequence

import numpy as np

from ...model.table import Entry, Plot, Table
from ...model.trace import Array
from .markup import Content, Markup, Tags

_COLOURS = "#1f5fa8", "#d9730d", "#2e8540"
_WIDTH, _HEIGHT, _LEFT, _FOOT = 300, 220, 44, 34
_BARS_WIDTH, _BARS_LEFT, _BAR = 620, 290, 9


def notes(tag: Tags, table: Table) -> Content:
    return [tag("p.note", note) for note in table.notes]


def rows_of(tag: Tags, table: Table, rows: Sequence[int] | None = None) -> Markup:
    def cell(entry: Entry, decimals: int) -> Markup:
        if isinstance(entry, int | float):
            return tag("td.number", f"{round(entry, decimals) + 0.0:,.{decimals}f}")
        return tag("td", entry)

    numeric = [any(isinstance(entry, int | float) for entry in column) for column in zip(*table.rows, strict=True)]
    head = tag(
        "tr", (tag("th.number" if number else "th", own.title) for own, number in zip(table.headings, numeric, strict=True))
    )
    body = (
        tag(
            "tr.flagged" if at in table.flagged else "tr",
            (cell(entry, own.decimals) for entry, own in zip(table.rows[at], table.headings, strict=True)),
        )
        for at in (range(len(table.rows)) if rows is None else rows)
    )
    return tag("table", tag("thead", head), tag("tbody", body))


def all_tables(tag: Tags, tables: Sequence[Table]) -> Markup:
    """Those with plots come first, and open."""
    parts: list[Content] = []
    for table in (table for table in tables if table.plots):
        plots = tag("div.profiles" if table.numbered else "div", [_plot(tag, table, plot) for plot in table.plots])
        parts += [tag("h3", table.title), tag("div.wide", rows_of(tag, table)), notes(tag, table), plots]
    for table in (table for table in tables if not table.plots):
        parts.append(tag("details", tag("summary", table.title), tag("div.wide", rows_of(tag, table)), notes(tag, table)))
    return tag("div", parts)


def ticks_over(values: Array) -> Array:
    """Round numbers that hold the values and nought."""
    low, high = min(np.nanmin(values), 0.0), max(np.nanmax(values), 0.0)
    step = next(step for power in range(9) for step in 10**power * np.array([1, 2, 5]) if step * 5 >= high - low)
    return np.asarray(step * np.arange(np.floor(low / step), max(np.ceil(high / step), np.floor(low / step) + 1) + 1))


def label(tag: Tags, words: Content, anchor: str, **place: str) -> Markup:
    return tag("text", words, **place, **{"text-anchor": anchor})


def keys(tag: Tags, titles: Sequence[Content], colours: Sequence[str]) -> Markup:
    own = (
        tag("span.key", tag("i.stroke", style=f"background:{colour}"), title)
        for colour, title in zip(colours, titles, strict=False)
    )
    return tag("div.keys", own)


def _plot(tag: Tags, table: Table, plot: Plot) -> Markup:
    columns = table.columns(plot)
    series = np.array([[row[column] for row in table.rows] for column in columns], dtype=float)
    marks, size = (_lines if table.numbered else _bars)(tag, table, series, ticks_over(series))
    chart = tag("svg.chart", marks, viewBox="0 0 {} {}".format(*size), role="img", style=f"max-width:{1.4 * size[0]:g}px")
    return tag("figure", tag("h4", plot.title), keys(tag, [table.headings[column].title for column in columns], _COLOURS), chart)


def _lines(tag: Tags, table: Table, series: Array, ticks: Array) -> tuple[list[Markup], tuple[int, int]]:
    along = np.array([row[0] for row in table.rows], dtype=float)
    xs = [f"{x:.1f}" for x in np.interp(along, [along.min(), along.max()], [_LEFT, _WIDTH - 14])]

    def y(value: float) -> str:
        return f"{np.interp(value, ticks[[0, -1]], [_HEIGHT - _FOOT, 8]):.1f}"

    marks = [tag("line.axis" if at == 0 else "line.grid", x1=str(_LEFT), x2=str(_WIDTH - 14), y1=y(at), y2=y(at)) for at in ticks]
    marks += [label(tag, f"{at + 0.0:g}", "end", x=str(_LEFT - 4), y=y(at), dy="4") for at in ticks]
    marks += [label(tag, f"{at:g}", "middle", x=x, y=str(_HEIGHT - _FOOT + 14)) for at, x in zip(along, xs, strict=True)]
    marks.append(label(tag, table.headings[0].title, "middle", x=str((_LEFT + _WIDTH) // 2), y=str(_HEIGHT - 4)))
    for values, colour in zip(series, _COLOURS, strict=False):
        points = " ".join(f"{x},{y(value)}" for x, value in zip(xs, values, strict=True) if np.isfinite(value))
        marks.append(tag("polyline.line", points=points, stroke=colour))
    return marks, (_WIDTH, _HEIGHT)


def _bars(tag: Tags, table: Table, series: Array, ticks: Array) -> tuple[list[Markup], tuple[int, int]]:
    pitch = _BAR * len(series) + 7
    foot = pitch * len(table.rows)

    def x(value: float) -> float:
        return round(float(np.interp(value, ticks[[0, -1]], [_BARS_LEFT, _BARS_WIDTH - 20])), 1)

    marks = [tag("line.axis" if at == 0 else "line.grid", x1=str(x(at)), x2=str(x(at)), y1="0", y2=str(foot)) for at in ticks]
    marks += [label(tag, f"{at + 0.0:g}", "middle", x=str(x(at)), y=str(foot + 13)) for at in ticks]
    for number, row in enumerate(table.rows):
        assert not isinstance(row[0], int | float)
        marks.append(label(tag, row[0], "end", x=str(_BARS_LEFT - 6), y=str(number * pitch + pitch // 2 + 3)))
        for place, (value, colour) in enumerate(zip(series[:, number], _COLOURS, strict=False)):
            if np.isfinite(value):
                box = {
                    "x": min(x(0), x(value)),
                    "y": number * pitch + 3 + place * _BAR,
                    "width": abs(x(value) - x(0)),
                    "height": _BAR - 1,
                }
                marks.append(tag("rect", fill=colour, **{key: f"{size:g}" for key, size in box.items()}))
    return marks, (_BARS_WIDTH, foot + 18)
