"""The checks gathered by key, as the summaries of the workbook, the drawing and the terminal list them."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from ..model.provenance import Clause, weakest
from ..model.results import BridgeResult, Finding, GroupResult, Status, governing, worst
from ..model.text import Language, Text
from . import words

_MOST_NAMES = 6


@dataclass(frozen=True)
class CheckRow:
    """The checks of one key, across all the girders or across one group."""

    key: str
    title: Text
    clause: Clause  # with its weakest standing
    findings: list[Finding]

    @property
    def status(self) -> Status:
        return worst(finding.status for finding in self.findings)

    @property
    def top(self) -> Finding | None:
        return governing(self.findings)

    def ratio(self, girder: str) -> float | None:
        top = governing(finding for finding in self.findings if finding.member == girder)
        return top.ratio if top else None

    def blank(self, girder: str = "") -> Text:
        """What stands in place of a ratio: the check could not run, or else it does not apply."""
        return words.STATUS[Status.NOT_CHECKED] if any(girder in (f.member, "") for f in self.findings) else Text.same("-")


@dataclass(frozen=True)
class Family:
    """The main girders, or one group of other members."""

    title: Text
    group: GroupResult | None
    rows: list[CheckRow]

    @property
    def status(self) -> Status:
        return worst(row.status for row in self.rows)


def families(result: BridgeResult) -> list[Family]:
    girders = Family(words.GIRDERS, None, _rows(f for girder in result.girders for f in girder.findings()))
    return [girders, *(Family(group.title, group, rows) for group in result.groups if (rows := _rows(group.findings())))]


def _rows(findings: Iterable[Finding]) -> list[CheckRow]:
    by_key: dict[str, list[Finding]] = {}
    for finding in findings:
        by_key.setdefault(finding.check.key, []).append(finding)
    rows = []
    for key, found in by_key.items():
        check = (governing(found) or found[0]).check
        rows.append(
            CheckRow(key, check.title, Clause(check.clause.number, weakest(f.check.clause.standing for f in found)), found)
        )
    return rows


def omissions(listed: Iterable[Family], language: Language) -> list[tuple[str, str, str]]:
    """Each cause for which checks could not run: those checks and their members, the cause, and the setting that would help."""
    causes: dict[tuple[str, str], tuple[dict[str, None], dict[str, None]]] = {}
    for family in listed:
        for finding in (f for row in family.rows for f in row.findings if f.index is None):
            if omission := finding.check.omission:
                titles, members = causes.setdefault((omission.reason(language), omission.setting), ({}, {}))
                titles[finding.check.title(language)] = None
                places = [family.group.places[n].name for n in omission.stations.nonzero()[0]] if family.group else []
                members |= dict.fromkeys(places or [finding.member])
    return [(f"{'; '.join(titles)} ({some_of(list(members))})", *cause) for cause, (titles, members) in causes.items()]


def some_of(names: Sequence[str]) -> str:
    return ", ".join(names) if len(names) <= _MOST_NAMES else f"{', '.join(names[:3])} … +{len(names) - 3}"


def against_grillage(result: BridgeResult) -> Text | None:
    """One line on a shell analysis."""
    table = next((table for table in result.tables if table.key == "grillage_against_shell"), None)
    if table is None:
        return None
    flagged, rows = len(table.flagged), len(table.rows)
    return Text(
        f"The forces are those of the shell model. The grillage is unsafe in {flagged} of the {rows} values compared.",
        f"断面力は FEM 解析によります。比較した {rows} 項目のうち {flagged} 項目で格子解析が危険側です。",
    )
