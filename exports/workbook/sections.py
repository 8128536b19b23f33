"""The plate sizes that a user may change, and the section properties that follow from them."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import partial

from ...model.results import Block, GirderResult
from ...model.text import Text
from ...model.trace import Value
from .. import words
from .detail import Subject
from .page import Book, Cell, Page, Spot
from .steps import HEADER, Column, column_widths, in_chunks, labelled_row, write_steps

LIVE = Text(
    "Change a tinted size on the Plates sheet, and properties, stresses, limits and verdicts follow. Forces, deflections, "
    "each governing station and combination, and members other than the main girders stay as analysed: run ketacheck again "
    "to confirm a change.",
    "「板組」シートの色付きセル（板の寸法）を変更すると、断面諸量・応力度・制限値・判定が再計算されます。断面力・たわみ・"
    "決定位置・決定ケースと、主桁以外の部材の照査は解析時のままです。変更後は ketacheck を再実行して確認してください。",
)
_VARYING = Text(
    "* The web's height varies. The deepest is given, and a change to it moves the whole block's by as much.",
    "* 変断面です。最大の腹板高を示し、変更するとその断面の全長で同じ量だけ増減します。",
)
_STATES = Text(
    "A block has a column for each of its sections that a check uses, where effective width, web height or rebar vary along it.",
    "有効幅・腹板高・鉄筋量が断面内で変化する場合は、照査に用いる位置ごとに列を設けています。",
)
_SIZES = {"bu": 6000.0, "tu": 100.0, "hw": 12_000.0, "tw": 100.0, "bl": 6000.0, "tl": 100.0}  # the largest of each
_FIRST_SIZE = 3


@dataclass(frozen=True)
class Schedule:
    page: Page
    rows: list[list[int]]  # by subject and block

    def changed(self, subject: int, block: int) -> Spot:
        """A cell that is empty text until one of the block's sizes is changed."""
        return Spot(self.page, self.rows[subject][block], len(self.page.widths) - 1)

    def any_changed(self, seen_from: Page) -> str:
        flags = self.changed(0, 0).through(self.changed(-1, -1), seen_from)
        return f'COUNTIF({flags},"{words.CHANGED(self.page.book.language)}")>0'


def _sizes(block: Block) -> list[float]:
    return [size for plate in block.segment.section.plates for size in (plate.width, plate.thickness)]


def write_plates(book: Book, girders: Sequence[Subject]) -> Schedule:
    page, rows = Page(book, Text("Plates", "板組"), [9, 9, 9, *[8] * len(_SIZES), 25, 10]), []
    page.wide(LIVE, "caution")
    for subject in girders:
        assert isinstance(subject.source, GirderResult)
        blocks = subject.source.blocks
        page.heading(Text(f"{subject.title.en}: plates, mm", f"{subject.title.ja}　板の寸法 mm"))
        page.header("", (Text("Station, m", "位置 m"), 2), *((plate, 2) for plate in words.PLATES), "", "")
        grades = Text("Grades, as analysed", "材質（解析時）")
        page.header(Text("Block", "断面"), Text("From", "始点"), Text("To", "終点"), *_SIZES, grades, Text("Edit", "変更"))
        rows.append([_write_block(page, block) for block in blocks])
        for column, largest in enumerate(_SIZES.values(), _FIRST_SIZE):
            page.accept(rows[-1][0], column, rows[-1][-1], column, (1.0, largest))
        if any(block.segment.web_heights for block in blocks):
            page.wide(_VARYING)
    return Schedule(page, rows)


def _write_block(page: Page, block: Block) -> int:
    sizes = _sizes(block)
    same = ",".join(f"{page.address(page.row, column)}={size:.15g}" for column, size in enumerate(sizes, _FIRST_SIZE))
    return page.add(
        block.name + (" *" if block.segment.web_heights else ""),
        *(Cell(station / 1000, number_format="0.000") for station in (block.start, block.end)),
        *(Cell(size, "input") for size in sizes),
        Cell(" / ".join(plate.grade for plate in block.segment.section.plates), "centre"),
        Cell("", "centre", formula=f'=IF(AND({same}),"","{words.CHANGED(page.book.language)}")'),
    )


def write_sections(
    book: Book, girders: Sequence[Subject], schedule: Schedule | None, glossary: Mapping[str, Text]
) -> list[dict[int, Column]]:
    """Returns each girder's columns, by the first station that has that section."""
    if not any(subject.source.section_tables for subject in girders if isinstance(subject.source, GirderResult)):
        return [{} for _ in girders]
    page = Page(book, Text("Sections", "断面"), column_widths(max(len(subject.sections) for subject in girders)))
    if schedule is None:
        return [_write_girder(page, subject, lambda _: {}, glossary) for subject in girders]
    if any(len(set(subject.states)) > len(subject.parts) for subject in girders):
        page.wide(_STATES)
    return [
        _write_girder(page, subject, partial(_links, page, subject, schedule.page, rows), glossary)
        for subject, rows in zip(girders, schedule.rows, strict=True)
    ]


def _links(page: Page, subject: Subject, plates: Page, rows: list[int], station: int) -> dict[Value, str]:
    """From a station's plate sizes to the cells that a user may change."""
    girder = subject.source
    assert isinstance(girder, GirderResult)
    steel, links = girder.effects.section.steel, {}
    sizes = (
        steel.top_width,
        steel.top_thickness,
        steel.web_height,
        steel.web_thickness,
        steel.bottom_width,
        steel.bottom_thickness,
    )
    number = next(n for n, block in enumerate(girder.blocks) if block.stations[station])
    for column, (value, size) in enumerate(zip(sizes, _sizes(girder.blocks[number]), strict=True), _FIRST_SIZE):
        less = value.at((0, station)) - size
        links[value] = f"={plates.address(rows[number], column, page)}" + (f"{less:+.15g}" if less else "")
    return links


def _write_girder(
    page: Page, subject: Subject, links: Callable[[int], dict[Value, str]], glossary: Mapping[str, Text]
) -> dict[int, Column]:
    girder, shared = subject.source, set(subject.shared)
    assert isinstance(girder, GirderResult)
    columns = {station: Column((0, station), {}, links(station)) for station in subject.sections}
    blocks = {station: next(block for block in girder.blocks if block.stations[station]) for station in columns}
    for stations in in_chunks(list(columns)):
        places = [_place(subject, girder, station) for station in stations]
        for title, values in girder.section_tables.items():
            page.heading(f"{subject.title.en}  {title(page.book.language)}")
            page.header(*HEADER, *(blocks[station].name for station in stations))
            labelled_row(page, Text("Station", "位置"), "m", places)
            write_steps(page, [value for value in values if value in shared], [columns[s] for s in stations], glossary)
    return {station: replace(column, links={}) for station, column in columns.items()}


def _place(subject: Subject, girder: GirderResult, state: int) -> Cell:
    """The first and the last station that have the section."""
    own = girder.effects.stations[[n for n, first in enumerate(subject.states) if first == state]] / 1000
    return Cell("\n– ".join(dict.fromkeys(f"{station:.3f}" for station in own[[0, -1]])), "centre")
