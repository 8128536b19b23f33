"""A sheet for each table that carries no verdict."""

from math import isclose

from ...model.table import Entry, Table
from ...model.text import Text
from .charts import plot_chart
from .page import WIDTH, Book, Cell, Page, text_length

_MOST_PRINTED, _SAMPLE = 400, 50  # rows
_TOO_LONG = Text(
    f"This table is long, so only its first {_SAMPLE} rows print. Clear the print area to print them all.",
    f"行数が多いため、印刷範囲を先頭の {_SAMPLE} 行としています。全行を印刷するには印刷範囲をクリアしてください。",
)


def write_table(book: Book, table: Table) -> None:
    def length(entry: Entry) -> float:
        return text_length(entry(book.language) if isinstance(entry, Text) else entry) if isinstance(entry, Text | str) else 0.0

    least = [max(9.0, length(heading.title) / 3 + 2) for heading in table.headings]
    widths = [min(40.0, max([own, *(length(row[n]) + 1 for row in table.rows)])) for n, own in enumerate(least)]
    page = Page(book, table.title, [width * max(1.0, WIDTH / sum(widths)) for width in widths])
    page.heading(table.title)
    for note in table.notes:
        page.wide(note)
    if len(table.rows) > _MOST_PRINTED:
        page.wide(_TOO_LONG, "caution")
        page.printed = page.row + 1 + _SAMPLE
    page.header(*(heading.title for heading in table.headings))
    first = page.row
    page.repeat(first - 1)
    for number, row in enumerate(table.rows, 1):
        total, cells = table.totalled and number == len(table.rows), []
        for column, (heading, entry) in enumerate(zip(table.headings, row, strict=True)):
            formula = None
            if total and isinstance(entry, int | float):
                above = sum(value for other in table.rows[:-1] if isinstance(value := other[column], int | float))
                if number > 1 and isclose(above, entry, rel_tol=1e-12):
                    formula = f"=SUM({page.address(first, column)}:{page.address(page.row - 1, column)})"
            cells.append(
                Cell(
                    entry,
                    "total" if total else "flagged" if number - 1 in table.flagged else "cell",
                    f"#,##0.{'0' * heading.decimals}".rstrip("."),
                    formula,
                )
            )
        page.add(*cells)
    for plot in table.plots:
        plot_chart(page, table, plot, first)
