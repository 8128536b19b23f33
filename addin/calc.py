"""Finds a calculator by name, and runs it on `key=value` words."""

import unicodedata
from collections.abc import Iterator, Sequence

from ..checks.calculators import bracing, composite, concrete, crack_width, fatigue, horizontal, slab, splices, steel, stiffeners
from ..checks.calculators.form import Calculator, Number
from ..model.calculation import Calculation
from ..model.text import Refusal, Text, unknown

_TOPICS = (steel, composite, crack_width, stiffeners, splices, fatigue, slab, horizontal, bracing, concrete)
CALCULATORS = {c.name: c for topic in _TOPICS for c in topic.CALCULATORS}


def calculator(name: str) -> Calculator:
    if name not in CALCULATORS:
        raise Refusal.of(unknown(name, name, CALCULATORS))
    return CALCULATORS[name]


def calculate(name: str, words: Sequence[str]) -> Calculation:
    chosen, values = calculator(name), dict[str, str]()
    for word in words:
        key, equals, value = unicodedata.normalize("NFKC", word).partition("=")  # an IME types full-width digits
        if not equals or key in values:
            raise Refusal(
                f'"{word}" is not accepted. Give each key once, as key=value.',
                f"「{word}」は使えません。各キーを1回ずつ key=value の形で指定してください。",
            )
        if key not in chosen.keys:
            raise Refusal.of(unknown(key, key, chosen.keys))
        values[key] = value
    return chosen.run(values)


def key_rows(name: str) -> Iterator[tuple[str, Text, str, Text]]:
    """Each key, with its meaning, what it accepts, and its default."""
    for key, declared in calculator(name).keys.items():
        accepts = (
            f"{declared.least:g} - {declared.most:g} {declared.unit}"
            if isinstance(declared, Number)
            else ", ".join(declared.options)
        )
        default = Text.same("") if declared.default is None else Text(f"default {declared.default}", f"既定値 {declared.default}")
        yield key, declared.title, accepts, default
