"""The first sheet: the verdict, each check's highest ratio, and what the verdict rests on and leaves out."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from ...model.results import BridgeResult, Status, worst
from ...model.text import Text, metres
from ...model.version import NAME, VERSION
from .. import overview, words
from .checks import ABRIDGED, Written
from .detail import Subject
from .page import WIDTH, Book, Cell, Page, Spot
from .ratios import Highest
from .sections import LIVE, Schedule
from .steps import verdict_formula

TITLE, SUMMARY = Text("Design Calculations", "設計計算書"), Text("Summary", "総括")
_AS_ANALYSED = Text(
    "The steps are live formulas, but outlines, tendons and forces stay as analysed: run ketacheck again to try a change.",
    "計算過程は数式ですが、断面形状・PC鋼材・断面力は解析時の値です。変更する場合は ketacheck を再実行してください。",
)
_EDITED = Text(
    "Plate sizes were changed after the analysis. Run ketacheck again before relying on any verdict.",
    "解析後に板の寸法が変更されています。判定を用いる前に ketacheck を再実行してください。",
)


@dataclass(frozen=True)
class Entry:
    """A subject, with where its workings and ratios stand."""

    subject: Subject
    written: Written
    highest: Mapping[str, Highest]


def summary_page(book: Book, girders: int) -> Page:
    count = max(girders, 3)  # a group's row needs room for a member's name
    return Page(book, SUMMARY, [max(40.0, WIDTH - 42 - 7.5 * count), 30.0, *[7.5] * count, 12.0])


def write_summary(
    page: Page,
    result: BridgeResult,
    entries: Sequence[Entry],
    schedule: Schedule | None,
    contents: Sequence[Page],
    abridged: bool,
) -> Spot:
    """Returns the cell of the verdict."""
    book, language, rest = page.book, page.book.language, len(page.widths) - 1
    families = overview.families(result)
    page.wide(TITLE, "title", height=34)
    page.wide(words.CAUTION, "caution")
    for title, value in [*words.outline(result.reading), (Text("Program", "プログラム"), Text.same(f"{NAME} {VERSION}"))]:
        page.add(title, Cell(value, columns=rest))
    page.skip()

    first = page.row + 3 + len(contents)  # under the verdict, the warning and the contents
    last = first + sum(len(family.rows) + 2 for family in families) - 1
    formula = _overall(book, Spot(page, first, rest).through(Spot(page, last, rest), page), sum(len(f.rows) for f in families))
    banner = page.add(
        Cell(words.VERDICT, "total"), Cell(book.word(result.status), "banner", formula=formula, columns=rest), height=28
    )
    edited = f'=IF({schedule.any_changed(page)},"{_EDITED(language)}","")' if schedule else None
    page.add(Cell("", "caution", formula=edited, columns=rest + 1))
    page.heading(Text("Contents", "目次"))
    for number, other in enumerate(contents, 1):
        page.add(Cell(f"{number}. {other.title}", "link", columns=rest + 1, link=Spot(other, 0, 0)))
    for family in families:
        own = [entry for entry in entries if entry.subject.source is family.group or (entry.subject.girders and not family.group)]
        _write_family(page, family, own, [] if family.group else [girder.girder.name for girder in result.girders])
    page.colour_verdicts(banner, 1, last, rest)
    page.colour_ratios(first, 2, last, rest - 1)
    page.wide(Text("A clause links to the steps of its check.", "条項をクリックすると、その照査の計算過程に移動します。"))
    page.wide(LIVE if schedule else _AS_ANALYSED)
    if abridged:
        page.wide(ABRIDGED)
    if compared := overview.against_grillage(result):
        page.wide(compared, "caution")

    if omitted := overview.omissions(families, language):
        page.heading(words.NOT_CHECKED)
        for name, reason, setting in omitted:
            page.add(name, Cell(f"{reason}  [{setting}]", columns=rest))
    page.heading(words.NOT_COVERED)
    for item in result.not_covered:
        page.wide(item, "cell")
    page.heading(words.ASSUMPTIONS)
    for note in result.reading.assumptions:
        page.add(note.what, Cell(f"{note.value(language)}  [{note.setting}]", columns=rest))
    return Spot(page, banner, 1)


def _overall(book: Book, verdicts: str, count: int) -> str:
    ok, ng, unchecked = (f'"{book.word(status)}"' for status in (Status.OK, Status.NG, Status.NOT_CHECKED))
    stale = f'"{words.STALE(book.language)}"'
    otherwise = f"IF(COUNTIF({verdicts},{stale})>0,{stale},{unchecked})"
    return f"=IF(COUNTIF({verdicts},{ng})>0,{ng},IF(COUNTIF({verdicts},{ok})={count},{ok},{otherwise}))"


def _write_family(page: Page, family: overview.Family, entries: Sequence[Entry], names: Sequence[str]) -> None:
    """A column for each girder that is named, or else one for the group's governing member and one for its ratio."""
    book, rest = page.book, len(page.widths) - 1
    spare = rest - 2 - len(names)
    page.heading(
        Text(f"{family.title.en}: highest ratios (at most 1 passes)", f"{family.title.ja}　照査比の最大値（1 以下で OK）")
    )
    middle: Sequence[str | Text | tuple[Text, int]] = names or [(words.MEMBER, spare - 1), words.RATIO]
    page.header(words.CHECK, (words.CLAUSE, 1 + spare if names else 1), *middle, words.RESULT)
    for row in family.rows:
        found = [next(e for e in entries if name in e.subject.girders).highest.get(row.key) for name in names]
        found = found or [entries[0].highest.get(row.key)]
        cells = [_highest(page, h) if h else Cell(row.blank(n), "centre") for h, n in zip(found, names or [""], strict=True)]
        if not names:
            cells.insert(0, Cell(row.top.member if row.top else "", "centre", columns=spare - 1))
        verdict = None
        if any(found):
            ratios = f"{page.address(page.row, rest - len(found))}:{page.address(page.row, rest - 1)}"
            passed = worst(Status.OK if f.status is Status.NG else f.status for f in row.findings)
            verdict = verdict_formula(book, f"MAX({ratios})", passed, ratios if any(h and h.may_go_stale for h in found) else "")
        link = _working(entries, row.key)
        page.add(
            row.title,
            Cell(
                words.cited(row.clause, book.language), "link" if link else "cell", columns=1 + spare if names else 1, link=link
            ),
            *cells,
            Cell(book.word(row.status), "verdict", formula=verdict),
        )


def _highest(page: Page, highest: Highest) -> Cell:
    cells, stale = highest.first.through(highest.last, page), f'"{words.STALE(page.book.language)}"'
    formula = f"MAX({cells})"
    if highest.may_go_stale:
        formula = f"IF(AND({formula}<=1,COUNTIF({cells},{stale})>0),{stale},{formula})"
    return Cell(highest.ratio, "cell", "0.000", f"={formula}")


def _working(entries: Sequence[Entry], key: str) -> Spot | None:
    """Where the highest ratio of a check is worked."""
    own = [(e.subject.workings[n], spot) for e in entries for n, spot in e.written.headings.items()]
    return max(((w.top, spot) for w, spot in own if w.check.key == key), key=lambda pair: pair[0], default=(0, None))[1]


def cover_page(book: Book) -> Page:
    return Page(book, Text("Bridges", "橋梁一覧"), [12, 48, 35, 15])


def write_cover(page: Page, results: Sequence[BridgeResult], verdicts: Sequence[Spot]) -> None:
    """For a file of several bridges: the verdict on each, and on them all."""
    book = page.book
    page.wide(TITLE, "title", height=34)
    page.wide(words.CAUTION, "caution")
    page.header(words.BRIDGE, words.TYPE, words.SPAN, words.RESULT)
    first = page.row
    for result, verdict in zip(results, verdicts, strict=True):
        page.add(
            Cell(result.reading.name, "link", link=Spot(verdict.page, 0, 0)),
            words.bridge_type(result.reading.bridge),
            metres(*result.reading.bridge.spans),
            Cell(book.word(result.status), "verdict", formula=f"={verdict.seen(page)}"),
        )
    formula = _overall(book, Spot(page, first, 3).through(Spot(page, page.row - 1, 3), page), len(results))
    status = worst(result.status for result in results)
    page.add(Cell(words.VERDICT, "total", columns=2), Cell(book.word(status), "banner", formula=formula, columns=2), height=28)
    page.colour_verdicts(first, 2, page.row, 3)
