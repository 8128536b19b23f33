"""The 2012 numbers of provisions that both editions share. All are recalled, so no such clause stands higher than that."""

import re
from dataclasses import replace

from ...model.provenance import RECALLED, Clause, weakest
from ...model.results import BridgeResult, Check
from ...model.text import Text
from ...model.trace import Value

# By the start of the 2017 number; the longest match counts.
NUMBERS = {
    "I 3.3": "I 2.2", "I 8": "I 2.2", "I 8.1": "I 2.2.1", "I 8.2": "I 2.2.2", "I 8.3": "I 2.2.3", "I 8.17": "I 2.2.9",
    "I 8.10": "I 2.2.10", "I 8.11": "I 2.2.10", "I 8.19": "I 2.2.11", "I 10": "I 4.1",
    "II 3.8.2": "II 2.3", "II 4": "II 3.3", "II 4.1.2": "II 3.2.1",
    "II 5": "II 4", "II 5.2.1": "II 4.1.4", "II 5.2.2": "II 4.1.5", "II 5.3": "II 3.2.1", "II 5.4": "II 3.2.1", "II 5.3.9": "II 11.2.5",
    "II 5.4.1": "II 4.2.2", "II 5.4.2": "II 4.2.3", "II 5.3.8": "II 4.3", "II 5.4.8": "II 4.3", "II 5.4.13": "II 4.5",
    "II 8": "II 6.3", "II 9": "II 7", "II 9.1.1": "II 7.1.1", "II 9.5": "II 7.3", "II 9.6.2": "II 7.3.5", "II 11": "II 9",
    "II 13": "II 11", "II 13.4": "II 11.4", "II 13.4.3": "II 11.4.3", "II 13.4.4": "II 11.4.4", "II 13.4.7": "II 11.4.7",
    "II 13.7": "II 11.5", "II 13.8": "II 11.6", "II 13.8.2": "II 11.6.2", "II 13.8.3": "II 11.6.3",
    "II 14": "II 12", "II 14.2": "II 12.2", "II 14.3.3": "II 12.2.3", "II 14.3.4": "II 12.2.4", "II 14.5": "II 12.5",
    "II 14.6": "II 12.3.1", "II 14.6.4": "II 12.5",
    "I 8.4": "I 2.2.4", "III 3": "III 3.2", "III 4": "III 2.3", "III 5": "III 3.2", "III 6": "III 3.2", "III 5.3": "III 6.6", "III 5.4": "III 4.2.3",
    "III 5.5": "III 4.2.4", "III 5.7.3": "III 4.4.4", "III 5.8.1": "III 4.2.4", "III 5.8.2": "III 4.3.4", "III 5.8.3": "III 4.4.4",
    "III 9": "III 7", "III 10.2": "III 4.2.2",
}  # fmt: skip
_CITED = re.compile(r"(?<!H24 )(?<![A-Za-z])(III|II|I) (\d+(?:\.\d+)*(?:, \d+\.\d+(?:\.\d+)*)*)")


def _number(part: str, number: str) -> str:
    levels = number.split(".")
    starts = (f"{part} {'.'.join(levels[:count])}" for count in range(len(levels), 0, -1))
    return next((NUMBERS[start] for start in starts if start in NUMBERS), part)


def renumbered(words: str) -> str:
    return _CITED.sub(lambda cited: "H24 " + ", ".join(dict.fromkeys(_number(cited[1], n) for n in cited[2].split(", "))), words)


def recited(clause: Clause) -> Clause:
    number = renumbered(clause.number)
    return clause if number == clause.number else Clause(number, weakest([clause.standing, RECALLED]))


def recite(result: BridgeResult) -> BridgeResult:
    """The same result, citing this edition throughout."""
    done: dict[Value, Value] = {}

    def value(old: Value) -> Value:
        if old not in done:
            done[old] = replace(old, args=tuple(map(value, old.args)), clause=old.clause and recited(old.clause))
        return done[old]

    def checks(own: tuple[Check, ...]) -> tuple[Check, ...]:
        return tuple(
            replace(
                c,
                clause=recited(c.clause),
                demand=None if c.demand is None else value(c.demand),
                limit=None if c.limit is None else value(c.limit),
            )
            for c in own
        )

    def texts(lines: tuple[Text, ...]) -> tuple[Text, ...]:
        return tuple(Text(renumbered(line.en), renumbered(line.ja)) for line in lines)

    girders = tuple(
        replace(
            g, checks=checks(g.checks), section_tables={title: tuple(map(value, own)) for title, own in g.section_tables.items()}
        )
        for g in result.girders
    )
    return replace(
        result,
        effects=replace(result.effects, method=texts(result.effects.method)),
        girders=girders,
        groups=tuple(replace(group, checks=checks(group.checks), method=texts(group.method)) for group in result.groups),
        tables=tuple(replace(table, notes=texts(table.notes)) for table in result.tables),
    )
