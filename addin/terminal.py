"""What the commands print."""

import sys
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path

from rich import box
from rich.console import Console
from rich.table import Table
from rich.text import Text as Styled

from ..exports import overview, words
from ..model.bridge import Bridge
from ..model.calculation import Calculation
from ..model.formula import substituted
from ..model.results import BridgeResult, Reading, Status, worst
from ..model.text import Language, Text, metres
from ..model.trace import steps

_COLOURS = {Status.OK: "green", Status.NG: "bold red", Status.NOT_CHECKED: "bold yellow"}
_PLAINER = str.maketrans(
    {
        "²": "2",
        "³": "3",
        "⁴": "4",
        "·": ".",
        "×": "x",
        "σ": "s",
        "ρ": "rho",
        "λ": "lambda",
        "ξ": "xi",
        "Φ": "Phi",
        "π": "pi",
        "√": "sqrt",
        "≦": "<=",
        "φ": "d",
        "°": "deg",
        "…": "...",
        "～": "-",
    }
    | {chr(ord("①") + n): str(n + 1) for n in range(12)}
)
_HIGHEST_OF_GIRDERS, _HIGHEST_OF_GROUP = 8, 2
_STATIONS = Text("Stations", "範囲")
Cell = str | Text | Styled


def settings_line(path: Path | None) -> Text:
    if path:
        return Text(f"Settings: {path}", f"設定ファイル：{path}")
    return Text("Settings: none; `ketacheck init` writes them", "設定ファイル：なし（`ketacheck init` で作成できます）")


def _plates(bridge: Bridge) -> tuple[Sequence[Cell], list[Sequence[Cell]]]:
    header = "", _STATIONS, *words.PLATES, Text("Grade", "材質"), Text("Haunch", "ハンチ")
    return header, [
        (
            g.name,
            metres(s.start, s.end),
            *words.plate_sizes(s),
            "/".join(dict.fromkeys(p.grade for p in s.section.plates)),
            f"{s.haunch:g}",
        )
        for g in bridge.girders
        for s in g.segments
    ]


def _outlines(bridge: Bridge) -> tuple[Sequence[Cell], list[Sequence[Cell]]]:
    """A taper has the figures of both its ends."""
    from ..model.concrete import CastSegment, cast_segments  # a steel bridge does not pay for importing it

    def row(segment: CastSegment) -> tuple[str, ...]:
        ends = [
            (-o.bottom, o.as_plates.top.width, o.web.width, o.moments.area / 1e6, o.moments.inertia / 1e12)
            for o in segment.outlines
        ]
        columns = zip(zip(*ends, strict=True), (0, 0, 0, 4, 4), strict=True)
        return metres(segment.start, segment.end), *(
            " - ".join(dict.fromkeys(f"{value:.{n}f}" for value in pair)) for pair, n in columns
        )

    alike: dict[tuple[tuple[str, ...], ...], list[str]] = {}
    for girder in bridge.girders:
        alike.setdefault(tuple(map(row, cast_segments(girder))), []).append(girder.name)
    header = "", _STATIONS, Text("Depth", "桁高"), Text("Top width", "上フランジ幅"), Text("Web", "ウェブ厚"), "A, m²", "I, m⁴"
    return header, [("" if n else ", ".join(names), *own) for rows, names in alike.items() for n, own in enumerate(rows)]


class Terminal:
    def __init__(self, language: Language) -> None:
        self._language: Language = language
        self._console = Console(markup=False, emoji=False, highlight=False, width=None if sys.stdout.isatty() else 150)

    @contextmanager
    def steps(self) -> Iterator[Callable[[str], None]]:
        """Shows each step on standard error: as a spinner on a terminal, and as lines in a log."""
        errors = Console(stderr=True, markup=False, emoji=False, highlight=False)
        if errors.is_terminal:
            with errors.status("", spinner="line") as status:
                yield lambda step: status.update(Styled(step))
        else:
            yield lambda step: errors.print(f"{step}...", soft_wrap=True)

    def _plain(self, cell: Cell) -> Styled:
        """Swaps symbols that the console's code page lacks for ones that it has."""
        if isinstance(cell, Styled):
            return cell
        text, encoding = cell(self._language) if isinstance(cell, Text) else cell, self._console.encoding
        return Styled("".join(c if c.isascii() or c.encode(encoding, "ignore") else c.translate(_PLAINER) for c in text))

    def _line(self, cell: Cell = "") -> None:
        self._console.print(self._plain(cell), soft_wrap=True)

    def table(self, title: Text | None, header: Sequence[Cell], rows: Iterable[Sequence[Cell]]) -> None:
        table = Table(box=box.SIMPLE_HEAD if header else None, show_header=bool(header), show_edge=False, padding=(0, 1, 0, 0))
        for cell in header or ():
            table.add_column(self._plain(cell), overflow="fold")
        for row in rows:
            table.add_row(*map(self._plain, row))
        for column in table.columns:
            column.overflow = "fold"
        self._line()
        if title:
            self._console.print(self._plain(title), style="bold")
        self._console.print(table)

    def _status(self, status: Status) -> Styled:
        return Styled(words.STATUS[status](self._language), style=_COLOURS[status])

    def _outline(self, reading: Reading, named: bool) -> None:
        self.table(Text(f"Bridge {reading.name}", f"橋梁 {reading.name}") if named else None, (), words.outline(reading))

    def show_readings(self, readings: Sequence[Reading], settings: Path | None) -> None:
        self._line(settings_line(settings))
        for reading in readings:
            self._outline(reading, len(readings) > 1)
            self._members(reading)
            if reading.lacking:
                self._line()
                self._console.print(self._plain(reading.lacking), style=_COLOURS[Status.NOT_CHECKED], soft_wrap=True)

    def _members(self, reading: Reading) -> None:
        bridge = reading.bridge
        self.table(Text("Girders", "主桁"), *(_outlines if bridge.concrete else _plates)(bridge))
        rows = []
        for bay, girder in enumerate(bridge.girders[:-1]):
            for kind, name in words.FRAME_KINDS.items():
                if stations := [frame.stations[0] for frame in bridge.cross_frames if (frame.bay, frame.kind) == (bay, kind)]:
                    rows.append((f"{girder.name}-{bridge.girders[bay + 1].name}", name, metres(*stations)))
        if rows:
            self.table(Text("Cross frames", "横桁・対傾構"), (), rows)
        found = [note for note in reading.notes if note not in reading.assumptions]
        self.table(
            Text("Found or set", "計測・読取・設定した条件"), (), ((n.what, n.value, words.SOURCE[n.source]) for n in found)
        )
        self._assumptions(reading)

    def show_calculation(self, calculation: Calculation) -> None:
        self._line(calculation.title)
        rows = []
        for value in steps(calculation.outputs, calculation.entered):
            formula = f"= {substituted(value, (0, 0))}" if value.args else ""
            cited = words.cited(value.clause, self._language) if value.clause else ""
            rows.append((value.symbol, formula, f"= {float(value):.6g} {value.unit}", cited))
        self.table(None, (), rows)
        self.table(None, (), ((key, f"{float(value):.5g}") for key, value in calculation.results.items()))
        if calculation.criteria:
            verdicts = ((c.title, f"{c.ratio:.3f}", self._status(c.status)) for c in calculation.criteria)
            self.table(None, (words.CHECK, words.RATIO, words.RESULT), verdicts)
        self._line()
        if calculation.assumed:
            self._line(f"{words.ASSUMPTIONS(self._language)}: {words.defaults(calculation)}")
        self._line(words.CAUTION)

    def _assumptions(self, reading: Reading) -> None:
        self.table(words.ASSUMPTIONS, (), ((note.what, note.value, note.setting) for note in reading.assumptions))

    def _check(self, row: overview.CheckRow) -> Sequence[Cell]:
        top = row.top
        place = "" if top is None else top.member if top.station is None else f"{top.member} {metres(top.station)}"
        combination = top.case.combination.title if top and top.case else ""
        ratio = f"{top.ratio:.3f}" if top else "-"
        title = f"  {row.title(self._language)}"
        return title, words.cited(row.clause, self._language), place, combination, ratio, self._status(row.status)

    def _checks(self, families: Sequence[overview.Family]) -> None:
        """Every check that fails, and the highest of those that pass. Those that could not run have a table of their own."""
        rows: list[Sequence[Cell]] = []
        for family in families:
            ranked = sorted(((top, row) for row in family.rows if (top := row.top)), key=lambda pair: -(pair[0].ratio or 0.0))
            failing = [row for _, row in ranked if row.status is Status.NG]
            passing = [row for top, row in ranked if row.status is not Status.NG and not top.check.proportion]
            count, heading = len(family.rows), self._plain(family.title)
            heading.stylize("bold")
            rows.append((heading, Text(f"checks: {count}", f"照査 {count} 項目"), "", "", "", self._status(family.status)))
            rows += map(self._check, (*failing, *passing[: _HIGHEST_OF_GROUP if family.group else _HIGHEST_OF_GIRDERS]))
        self.table(
            Text(
                "Failures and highest ratios; the workbook has every check",
                "NG の項目と照査比の大きい項目（全項目は設計計算書を参照）",
            ),
            (words.CHECK, words.CLAUSE, Text("Where", "位置"), Text("Combination", "組合せ"), words.RATIO, words.RESULT),
            rows,
        )
        if omitted := overview.omissions(families, self._language):
            self.table(words.NOT_CHECKED, (), omitted)

    def show_results(self, results: Sequence[BridgeResult], settings: Path | None, files: Sequence[Path]) -> None:
        self._line(settings_line(settings))
        for result in results:
            self._outline(result.reading, len(results) > 1)
            self._assumptions(result.reading)
            self._checks(overview.families(result))
            if compared := overview.against_grillage(result):
                self._line()
                self._line(compared)
        self.table(words.NOT_COVERED, (), dict.fromkeys((item,) for result in results for item in result.not_covered))
        if len(results) > 1:
            rows = ((r.reading.name, metres(*r.reading.bridge.spans), self._status(r.status)) for r in results)
            self.table(None, (words.BRIDGE, words.SPAN, words.RESULT), rows)
        placed = [(r.reading.name, note.what, note.value) for r in results for note in words.placement_notes(r.reading)]
        if placed:
            self.table(words.ON_DRAWING, (), placed if len(results) > 1 else [row[1:] for row in placed])
        self._line()
        for path in files:
            self._line(str(path))
        self._line()
        self._line(words.CAUTION)
        self._line(self._plain(words.VERDICT) + ": " + self._status(worst(result.status for result in results)))
