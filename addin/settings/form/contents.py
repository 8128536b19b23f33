"""What the form holds, key by key: from the schema, the lines of `init`, and the words of names.toml."""

import re
import tomllib
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cache
from importlib.resources import files
from typing import Any

from ....checks.editions import any_factor
from ....checks.joints import JOINTS
from ....exports.words import SOURCE, cited
from ....model.results import Reading
from ....model.text import Text
from ..keys import Key, Shape, root, shape_at, spelled, unit_of
from ..lines import EXAMPLE, Line, keyed
from .notation import SAMPLE


@dataclass
class Contents:
    given: dict[Key, Any] = field(default_factory=dict)  # the value of a list of tables is the whole list
    found: dict[Key, Any] = field(default_factory=dict)
    sources: dict[Key, Text] = field(default_factory=dict)
    remarks: dict[Key, Text] = field(default_factory=dict)

    @classmethod
    def of(cls, lines: Iterable[Line], readings: Sequence[Reading], given: Mapping[str, Any]) -> "Contents":
        contents, examples = cls(dict(_flat({"format": 1, **given}))), set()
        for key, line in keyed(lines):
            if not isinstance(line, tuple):
                continue
            _, value, remark = line
            if isinstance(key[-2], int):
                rows = contents.found.setdefault(key[:-2], [])
                rows += [{}] * (key[-2] == len(rows))
                rows[-1][key[-1]] = value
                continue
            own = dict(_flat(value, key))
            contents.found |= own
            if (remark and EXAMPLE.en in remark.en) or key[:-1] in examples:
                contents.sources |= dict.fromkeys(own, SAMPLE)
                examples |= {key[:-1]} if key[-2] == "studs" else set()  # one remark serves for all their keys
            elif remark:
                contents.remarks[key] = remark
        for reading in readings:
            contents._add_sources(reading, ("bridges", reading.name) if len(readings) > 1 else ())
        return contents

    def _add_sources(self, reading: Reading, bridge: Key) -> None:
        for key in self.found.keys() - self.sources.keys():
            own = spelled(key[len(bridge) :] if key[: len(bridge)] == bridge else key)
            if len(sources := {note.source for note in reading.notes if note.setting == own}) == 1:
                self.sources[key] = SOURCE[sources.pop()]

    def listed(self, shape: Shape | None = None, key: Key = ()) -> Iterator[Key]:
        """In the schema's order. A bridge lists only what it has, and a table of names that has none shows * for one."""
        shape = shape or root()
        if not shape.is_section:
            if key[0] != "bridges" or key in self.found or key in self.given:
                yield key
            return
        names = dict.fromkeys(own[len(key)] for own in (*self.found, *self.given) if own[: len(key)] == key)
        open_ended = not names or (key[0] == "mapping" if key else False)
        for part in shape.fields or (*names, *["*"] * (open_ended and key[0] != "bridges")):
            yield from self.listed(shape.at(part), (*key, part))

    def notes(self, key: Key) -> Text:
        """What the key means, how it is written, and its range."""
        shape, words, remark = shape_at(key), _words(key), self.remarks.get(key)
        if factor := _factor(key):
            return Text(cited(factor.clause, "en"), cited(factor.clause, "ja"))
        parts = [Text(*words[2:])] if words[2:] else [remark] if remark and not words else []
        if "*" in key:
            parts.append(Text("Replace * by a name", "* を名前に置き換える"))
        if shape.least is not None and shape.most is not None:
            parts.append(Text(f"{shape.least:g} to {shape.most:g}", f"{shape.least:g}～{shape.most:g}"))
        return Text(". ".join(part.en for part in parts), "。".join(part.ja for part in parts))


def _flat(value: Any, key: Key = ()) -> Iterator[tuple[Key, Any]]:
    if isinstance(value, Mapping):
        for name, own in value.items():
            yield from _flat(own, (*key, name))
    elif value is not None:
        yield key, value


def cells_of(row: Mapping[str, Any]) -> dict[Key, Any]:
    """One entry of a list, by column."""
    return dict(_flat(row))


def columns_of(shape: Shape, rows: Iterable[Mapping[str, Any]]) -> list[Key]:
    """A table that has a shorthand takes one column, and more only where a row needs them."""
    used = {key for row in rows for key in cells_of(row)}

    def below(table: Shape, key: Key, optional: bool) -> Iterator[Key]:
        for name, own in table.fields.items():
            if (own.kind != "table" or own.shorthand) and (not optional or (*key, name) in used):
                yield (*key, name)
            if own.kind == "table":
                yield from below(own, (*key, name), optional or own.shorthand)

    return sorted(below(shape, (), False), key=len)


@cache
def _names() -> dict[str, list[str]]:
    return tomllib.loads((files(__package__) / "names.toml").read_text(encoding="utf-8"))


def _words(key: Key) -> list[str]:
    """Those listed for the longest ending of the key."""
    parts = [part for part in key if isinstance(part, str)]
    endings = (".".join(parts[start:]) for start in range(len(parts)))
    return next((_names()[ending] for ending in endings if ending in _names()), [])


def _factor(key: Key) -> Any:
    return any_factor(str(key[-1])) if key[-2:-1] == ("factors",) else None


def name_of(key: Key) -> Text:
    """A key that names.toml lacks is named after itself."""
    last = str(key[-1])
    if factor := _factor(key):
        return factor.title
    if key[-2:-1] == ("classes",) and last in JOINTS:
        return Text(JOINTS[last].title.en.capitalize(), JOINTS[last].title.ja)
    if shape_at(key[:-1]).kind == "named":
        return name_of(key[:-1]) if last == "*" else Text.same(last)
    if words := _words(key):
        return Text(*words[:2])
    return Text.same((re.sub(r"_[^_]+$", "", last) if unit_of(key) else last).replace("_", " ").capitalize())
