"""Native Excel charts."""

from collections.abc import Mapping, Sequence
from math import ceil, floor
from typing import Any

import numpy as np

from ...model.table import Plot, Table
from ...model.text import Text
from ...model.trace import Array
from .page import Page

_LINES = (("#1F4E79", "solid"), ("#548235", "dash"), ("#C00000", "solid"), ("#7030A0", "dash_dot"), ("#BF8F00", "long_dash"))
_MOST_SERIES, _SMALL = 255, 200.0  # Excel's limit, past which the smallest outlines are left out
_GRID = {"visible": True, "line": {"color": "#DDDDDD", "width": 0.5}}


def _chart(page: Page, lines: bool = True) -> tuple[Any, dict[str, Any]]:
    """A chart of lines, or else of bars, and its font."""
    kind = {"type": "scatter", "subtype": "straight"} if lines else {"type": "bar"}
    return page.book.workbook.add_chart(kind), {"name": page.book.font, "size": 9, "bold": False}


def _series(page: Page, row: int, across: tuple[int, Array], up: tuple[int, Array]) -> dict[str, Any]:
    """Two columns from a row on, each with its values, which a preview shows."""
    series: dict[str, Any] = {}
    for key, (column, values) in (("categories", across), ("values", up)):
        series |= {key: [page.name, row, column, row + len(values) - 1, column], f"{key}_data": values.round(3).tolist()}
    return series


def diagram(page: Page, title: str, along: str, row: int, table: Array, columns: Mapping[int, str], downward: bool) -> None:
    """Plots columns of a table that starts at `row` against its first. Lines differ in dash too, for a monochrome print."""
    chart, font = _chart(page)
    for (column, name), (colour, dash) in zip(columns.items(), _LINES, strict=False):
        line = {"color": colour, "width": 1.5, "dash_type": dash}
        chart.add_series(_series(page, row, (0, table[:, 0]), (column, table[:, column])) | {"name": name, "line": line})
    extent = table[[0, -1], 0]
    axis = {"name_font": font, "num_font": font, "num_format": "0", "major_gridlines": _GRID}
    chart.set_x_axis(
        axis | {"name": along, "min": floor(extent[0]), "max": ceil(extent[1]), "label_position": "high" if downward else "low"}
    )
    chart.set_y_axis(axis | {"name": title, "reverse": downward})
    chart.set_legend({"font": font})
    chart.set_title({"none": True})
    page.chart(chart, 245)


def plot_chart(page: Page, table: Table, plot: Plot, row: int) -> None:
    """Of a table whose rows start at `row`."""
    language, (chart, font), last = page.book.language, _chart(page, table.numbered), row + len(table.rows) - 1
    firsts = [own[0](language) if isinstance(own[0], Text) else own[0] for own in table.rows]
    for column, (colour, dash) in zip(table.columns(plot), _LINES, strict=False):
        series = {
            "name": table.headings[column].title(language),
            "categories": [page.name, row, 0, last, 0],
            "categories_data": firsts,
        }
        series |= {
            "values": [page.name, row, column, last, column],
            "values_data": ["" if own[column] is None else own[column] for own in table.rows],
        }
        chart.add_series(
            series
            | ({"line": {"color": colour, "width": 1.5, "dash_type": dash}} if table.numbered else {"fill": {"color": colour}})
        )
    axis = {"name_font": font, "num_font": font}
    values = axis | {"name": plot.title(language), "num_format": "0", "major_gridlines": _GRID}
    if table.numbered:
        extent = {"min": min(np.array(firsts, dtype=float)), "max": max(np.array(firsts, dtype=float))}
        chart.set_x_axis(
            axis | extent | {"name": table.headings[0].title(language), "label_position": "low", "major_gridlines": _GRID}
        )
        chart.set_y_axis(values)
    else:
        chart.set_x_axis(values)
        chart.set_y_axis(axis | {"reverse": True})
    chart.set_legend({"font": font, "position": "bottom"})
    chart.set_title({"none": True})
    page.chart(chart, 220 if table.numbered else 300)


def outline_chart(page: Page, outlines: Sequence[Array]) -> None:
    """Draws closed outlines, given in mm, roughly to scale. Their points stand in hidden columns beyond the printed ones."""
    chart, font = _chart(page)
    row, column = 0, len(page.widths) + 1
    for outline in sorted(outlines, key=lambda own: np.ptp(own, axis=0).max() < _SMALL)[:_MOST_SERIES]:
        points = np.vstack([outline, outline[:1]]) / 1000
        for (down, across), value in np.ndenumerate(points):
            page.sheet.put(row + down, column + across, 0, float(value))
        line = {"color": "#202020", "width": 0.75}
        chart.add_series(_series(page, row, (column, points[:, 0]), (column + 1, points[:, 1])) | {"line": line})
        row += len(points)
    page.sheet.set_column(column, column + 1, None, None, {"hidden": True})
    low, high = np.vstack(outlines).min(axis=0) / 1000, np.vstack(outlines).max(axis=0) / 1000
    left, right, bottom, top = floor(low[0] - 0.1), ceil(high[0] + 0.1), low[1] - 0.3, high[1] + 0.3
    chart.set_x_axis(
        {
            "min": left,
            "max": right,
            "major_unit": 1,
            "reverse": True,
            "num_font": font,
            "label_position": "low",
            "line": {"none": True},
            "major_tick_mark": "none",
        }
    )
    chart.set_y_axis({"min": bottom, "max": top, "visible": False, "major_gridlines": {"visible": False}})
    chart.set_legend({"none": True})
    chart.set_title({"none": True})
    chart.show_hidden_data()
    page.chart(chart, min(400.0, 35 + sum(page.widths) * 5.0 * (top - bottom) / (right - left)))
