"""Assembles the calculation book."""

from collections.abc import Sequence
from functools import partial
from io import BytesIO

from xlsxwriter import Workbook

from ...model.results import BridgeResult
from ...model.text import Language
from ...model.version import NAME
from .checks import write_checks
from .conditions import write_conditions, write_loads
from .detail import subjects
from .forces import write_forces
from .page import Book, Spot
from .ratios import ratios_page, write_ratios
from .sections import write_plates, write_sections
from .summary import TITLE, Entry, cover_page, summary_page, write_cover, write_summary
from .tables import write_table


def workbook(results: Sequence[BridgeResult], language: Language) -> bytes:
    stream = BytesIO()
    with Workbook(stream, {"in_memory": True}) as file:
        book = Book(file, language, f"{TITLE(language)}  {results[0].reading.model_name}")
        file.set_properties({"title": book.title, "author": NAME})
        cover, verdicts = cover_page(book) if len(results) > 1 else None, []
        for result in results:
            book.prefix = f"{result.reading.name} " if cover else ""
            verdicts.append(_write_bridge(book, result))
        if cover:
            write_cover(cover, results, verdicts)
        for page in book.pages:
            page.finish()
    return stream.getvalue()


def _write_bridge(book: Book, result: BridgeResult) -> Spot:
    """Returns the cell of its verdict."""
    girders, groups, abridged = subjects(result)
    summary, first = summary_page(book, len(result.girders)), len(book.pages)
    write_conditions(book, result)
    write_loads(book, result)
    write_forces(book, result, girders)
    schedule = None if result.reading.bridge.concrete else write_plates(book, girders)
    sections = write_sections(book, girders, schedule, result.glossary)
    ratios, entries = ratios_page(book), []
    for number, subject in enumerate((*girders, *groups)):
        written = write_checks(book, subject, sections[number] if subject.girders else {}, result.glossary, abridged)
        changed = partial(schedule.changed, number) if schedule and subject.girders else None
        entries.append(Entry(subject, written, write_ratios(ratios, subject, written, changed)))
    for table in result.tables:
        write_table(book, table)
    return write_summary(summary, result, entries, schedule, book.pages[first:], abridged)
