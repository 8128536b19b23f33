"""Where an input came from, and how far a provision can be trusted."""

from collections.abc import Iterable
from dataclasses import dataclass
from enum import StrEnum

from .text import Text


class Source(StrEnum):
    MEASURED = "measured"
    READ = "read"
    SET = "set"
    ASSUMED = "assumed"


class Standing(StrEnum):
    """In falling order of trust. The printed code was not available."""

    CORROBORATED = "corroborated"
    RECALLED = "recalled"
    UNCERTAIN = "uncertain"


CORROBORATED, RECALLED, UNCERTAIN = Standing
HASHIDA = "Hashida et al."  # on skew concrete girders; it stands where a clause number would


def weakest(standings: Iterable[Standing]) -> Standing:
    return max(standings, key=list(Standing).index)


@dataclass(frozen=True)
class Clause:
    number: str
    standing: Standing


@dataclass(frozen=True)
class Note:
    """One input, with its source and the setting that changes it."""

    what: Text
    value: Text
    source: Source
    setting: str
