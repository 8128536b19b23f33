"""A worksheet that fills from the top down and prints on A4."""

import re
import unicodedata
from collections.abc import Sequence
from functools import lru_cache
from math import ceil
from typing import Any, NamedTuple

from xlsxwriter import Workbook
from xlsxwriter.utility import quote_sheetname

from ...model.results import Status
from ...model.text import Language, Text
from .. import words
from .sheet import Sheet, address, style_number

WIDTH = 110.0  # of a page, in characters
_LINE, _TALLEST, _FROZEN = 11.25, 409.0, 130.0  # points
_PRINTED_HEIGHT, _PRINTED_WIDTH = 735.0, 515.0  # of A4 within the margins, in points
_STYLES: dict[str, dict[str, Any]] = {
    "title": {"bold": True, "font_size": 18, "align": "center"},
    "heading": {"bold": True, "font_size": 11, "valign": "bottom"},
    "note": {"text_wrap": True, "valign": "top"},
    "caution": {"text_wrap": True, "font_color": "#9C0006"},
    "head": {"bold": True, "border": 1, "bg_color": "#E7ECF2", "align": "center", "text_wrap": True},
    "cell": {"border": 1, "text_wrap": True},
    "centre": {"border": 1, "text_wrap": True, "align": "center"},
    "link": {"border": 1, "text_wrap": True, "font_color": "#1F4E79"},
    "input": {"border": 1, "bg_color": "#FFF8DC", "font_color": "#0000C0"},
    "total": {"border": 1, "bold": True, "bg_color": "#F4F4F4", "text_wrap": True},
    "flagged": {"border": 1, "bg_color": "#FFEB9C", "text_wrap": True},
    "verdict": {"border": 1, "bold": True, "align": "center", "text_wrap": True},
    "banner": {"border": 2, "bold": True, "align": "center", "font_size": 14},
}
_VERDICT_COLOURS = {
    Status.OK: ("#006100", "#E2F3E2"),
    Status.NG: ("#9C0006", "#FFC7CE"),
    Status.NOT_CHECKED: ("#7F6000", "#FFEB9C"),
}


class Spot(NamedTuple):
    """Where a cell stands."""

    page: "Page"
    row: int
    column: int

    def seen(self, origin: "Page | None") -> str:
        return self.page.address(self.row, self.column, origin)

    def through(self, last: "Spot", origin: "Page") -> str:
        return f"{self.seen(origin)}:{last.seen(None)}"


class Cell(NamedTuple):
    """Text is always written as text. Only `formula` makes a formula, whose stored result is `value`."""

    value: str | Text | float | None = None
    style: str = "cell"
    number_format: str = "General"
    formula: str | None = None
    columns: int = 1
    link: Spot | None = None


class Book:
    def __init__(self, workbook: Workbook, language: Language, title: str) -> None:
        self.workbook, self.title = workbook, title
        self.language: Language = language
        self.pages: list[Page] = []
        self.prefix = ""  # of the names of the sheets that are added next
        self.font = "ＭＳ Ｐゴシック" if language == "ja" else "Arial"
        self._formats: dict[tuple[str, str], int] = {}
        self.verdicts = {
            s: workbook.add_format({"font_color": ink, "bg_color": paper}) for s, (ink, paper) in _VERDICT_COLOURS.items()
        }

    def format(self, style: str, number_format: str) -> int:
        if (style, number_format) not in self._formats:
            base = {
                "font_name": self.font,
                "font_size": 9,
                "valign": "vcenter",
                "border_color": "#808080",
                "num_format": number_format,
            }
            self._formats[style, number_format] = style_number(self.workbook.add_format(base | _STYLES[style]))
        return self._formats[style, number_format]

    def word(self, status: Status) -> str:
        return words.STATUS[status](self.language)

    def sheet_name(self, title: str) -> str:
        """Excel takes 31 characters, refuses some, and lets no two sheets share a name."""
        plain = " ".join(re.sub(r"[\[\]:*?/\\'\x00-\x1f]", " ", title).split())
        taken = {page.name.lower() for page in self.pages}
        names = (plain[:31].strip(), *(f"{plain[:26].strip()} ({n})" for n in range(2, len(taken) + 2)))
        return next(name for name in names if name.lower() not in taken)


class Page:
    def __init__(self, book: Book, name: Text, widths: Sequence[float]) -> None:
        self.book, self.title, self.widths, self.row = book, name(book.language), widths, 0
        self.name = book.sheet_name(book.prefix + self.title)
        book.pages.append(self)
        self.sheet: Sheet = book.workbook.add_worksheet(self.name, Sheet)
        sheet = self.sheet
        self._quoted_name = quote_sheetname(self.name)
        self._groups: list[int] = []
        self._repeated = 0.0
        self.printed: int | None = None  # the rows that are printed, if not all
        for column, width in enumerate(widths):
            sheet.set_column(column, column, width)
        sheet.set_paper(9)
        sheet.set_portrait()
        sheet.fit_to_pages(1, 0)
        sheet.set_margins(left=0.7, right=0.4, top=0.7, bottom=0.7)
        sheet.hide_gridlines(2)
        sheet.set_header(f"&L&8 {book.title[:80].replace('&', '&&')}&R&8 &A")
        sheet.set_footer("&C&8 &P / &N")

    def address(self, row: int, column: int, seen_from: "Page | None" = None) -> str:
        cell = address(row, column)
        return cell if seen_from is None or seen_from is self else f"{self._quoted_name}!{cell}"

    def add(self, *cells: Cell | Text | str | None, height: float = 0.0) -> int:
        """Writes the next row, as tall as its text needs, and returns its number."""
        sheet, column, lines = self.sheet, 0, 1
        for item in cells:
            content, kind, number_format, formula, columns, link = item if isinstance(item, Cell) else Cell(item)
            value = content(self.book.language) if isinstance(content, Text) else content
            style = self.book.format(kind, number_format)
            sheet.put(self.row, column, style, value, formula)
            if columns > 1:
                sheet.join(self.row, column, column + columns - 1, style if "border" in _STYLES[kind] else None)
            if link:
                sheet.write_url(self.row, column, f"internal:{link.seen(self)}", string=value)
            if isinstance(value, str) and len(value) > 3 and "text_wrap" in _STYLES[kind]:
                lines = max(lines, _lines(value, sum(self.widths[column : column + columns])))
            column += columns
        self.skip(height or min(_LINE * lines + 1.5, _TALLEST))
        return self.row - 1

    def skip(self, height: float = 8.0) -> None:
        self.sheet.heights.append(height)
        self.row += 1

    def wide(self, text: Text | str, style: str = "note", height: float = 0.0) -> None:
        self.add(Cell(text, style, columns=len(self.widths)), height=height)

    def heading(self, text: Text | str) -> None:
        """Starts a group of rows, which stays on one page if it fits."""
        self._groups.append(self.row)
        self.wide(text, "heading", height=24)

    def header(self, *titles: Text | str | tuple[Text | str, int]) -> None:
        self.add(*(Cell(t[0], "head", columns=t[1]) if isinstance(t, tuple) else Cell(t, "head") for t in titles))

    def repeat(self, first: int) -> None:
        """Prints the rows from `first` on at the top of every page, and keeps them in view if they are near the top."""
        self.sheet.repeat_rows(first, self.row - 1)
        if sum(self.sheet.heights) < _FROZEN:
            self.sheet.freeze_panes(self.row, 0)
        self._repeated = sum(self.sheet.heights[first:])

    def chart(self, chart: Any, height: float) -> None:
        chart.set_size({"width": sum(self.widths) * 7, "height": (height - 6) * 4 / 3})
        self.sheet.set_row(self.row, height)
        self.sheet.insert_chart(self.row, 0, chart, {"y_offset": 4, "object_position": 2})
        self.skip(height)

    def colour_verdicts(self, first_row: int, first_column: int, last_row: int, last_column: int) -> None:
        styles = {self.book.word(status): style for status, style in self.book.verdicts.items()}
        for word, style in (styles | {words.STALE(self.book.language): self.book.verdicts[Status.NOT_CHECKED]}).items():
            rule = {"type": "cell", "criteria": "==", "value": f'"{word}"', "format": style}
            self.sheet.conditional_format(first_row, first_column, last_row, last_column, rule)

    def colour_ratios(self, first_row: int, first_column: int, last_row: int, last_column: int) -> None:
        rule = {
            "type": "cell",
            "criteria": "between",
            "minimum": 1 + 1e-12,
            "maximum": 1e99,
            "format": self.book.verdicts[Status.NG],
        }
        self.sheet.conditional_format(first_row, first_column, last_row, last_column, rule)

    def accept(self, first_row: int, first_column: int, last_row: int, last_column: int, limits: tuple[float, float]) -> None:
        """Lets a user type only numbers between the limits."""
        rule = {"validate": "decimal", "criteria": "between", "minimum": limits[0], "maximum": limits[1], "ignore_blank": False}
        self.sheet.data_validation(first_row, first_column, last_row, last_column, rule)

    def finish(self) -> None:
        room = 0.97 * _PRINTED_HEIGHT * max(1.0, sum(width * 7 + 5 for width in self.widths) * 0.75 / _PRINTED_WIDTH)
        breaks, used, starts = [], 0.0, sorted({0, *self._groups})
        for start, end in zip(starts, [*starts[1:], self.row], strict=True):
            heights = self.sheet.heights[start:end]
            # A group starts a page if it then fits on one, or if little room is left; a longer one runs on.
            if used + sum(heights) > room and used > (0.15 if sum(heights) <= room else 0.7) * room:
                breaks.append(start)
                used = self._repeated
            for row, height in enumerate(heights, start):
                if used + height > room:
                    breaks.append(row)
                    used = self._repeated
                used += height
        self.sheet.set_h_pagebreaks([row for row in breaks if row < (self.printed or self.row)])
        self.sheet.print_area(0, 0, (self.printed or self.row) - 1, len(self.widths) - 1)


def text_length(line: str) -> float:
    """In widths of a digit."""
    if line.isascii():
        return len(line)
    return sum(1 if c < "\u0100" else 1.9 if unicodedata.east_asian_width(c) in "WF" else 1.6 for c in line)


@lru_cache(maxsize=4096)  # every girder repeats the same labels
def _lines(text: str, width: float) -> int:
    return sum(max(1, ceil(text_length(line) / (1.08 * width))) for line in text.split("\n"))
