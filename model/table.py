"""A table of results that carries no verdict, such as steel quantities. Every deliverable can print one."""

from dataclasses import dataclass
from typing import NamedTuple

from .text import Text

Entry = Text | str | float | None


@dataclass(frozen=True)
class Heading:
    key: str  # in the JSON, with its unit, such as mass_t
    title: Text  # with its unit
    decimals: int = 1


class Plot(NamedTuple):
    """Some columns of a table against its first: as lines if that holds numbers, and else as bars."""

    title: Text
    keys: tuple[str, ...]


@dataclass(frozen=True)
class Table:
    key: str
    title: Text
    headings: tuple[Heading, ...]
    rows: tuple[tuple[Entry, ...], ...]
    notes: tuple[Text, ...] = ()
    totalled: bool = False  # the last row is the sum of the others, in each column where it has a number
    flagged: frozenset[int] = frozenset()  # rows to draw the eye to
    plots: tuple[Plot, ...] = ()

    @property
    def numbered(self) -> bool:
        return all(isinstance(row[0], int | float) for row in self.rows)

    def columns(self, plot: Plot) -> list[int]:
        return [[heading.key for heading in self.headings].index(key) for key in plot.keys]
