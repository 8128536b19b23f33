"""The design data that the elements of one bridge state between them."""

from collections.abc import Callable, Collection, Iterable, Iterator
from dataclasses import dataclass, field
from typing import Any

from ...ifc_io.properties import Holder, Property
from . import words
from .keys import BRIDGE_TYPE, GRADE, YIELD
from .names import Names, Rule
from .numbers import Unreadable, plain
from .values import Value, read_value

CONCRETE, BOLTS, PAVEMENT = "materials.concrete_N_mm2", "splices.bolt_grade", "loads.pavement_mm"
GIRDER_CONCRETE = "concrete.girder_N_mm2"
Lineage = tuple[Holder, ...]
# Which of several values is on the safe side. Any other key that is stated twice over is refused.
SAFER: dict[str, Callable[[Iterable[Any]], Any]] = {
    CONCRETE: min,
    GIRDER_CONCRETE: min,
    "design.factors.rebar_yield": min,
    BOLTS: lambda grades: min(grades, key=["F8T", "F10T", "S10T"].index),
    **dict.fromkeys((PAVEMENT, "loads.footway_pavement_mm", "slab.heavy_vehicles_per_day", "fatigue.trucks_per_day"), max),
    **dict.fromkeys(("fatigue.years", "horizontal.kh_level_1", "horizontal.kh_level_2", "horizontal.wind_speed_m_s"), max),
}


@dataclass
class Datum:
    """All that is said of one key."""

    read: dict[Property, Value] = field(default_factory=dict)
    unread: dict[Property, Unreadable] = field(default_factory=dict)
    overruled: dict[Property, None] = field(default_factory=dict)  # by a holder that is nearer to the element

    def add(self, each: Property, said: Value | Unreadable) -> None:
        if isinstance(said, Value):
            self.read[each] = said
        else:
            self.unread[each] = said

    @property
    def values(self) -> list[Any]:
        return list(dict.fromkeys(said.value for said in self.read.values()))


def gather(names: Names, lineages: Collection[Lineage], of_deck: Collection[Lineage]) -> dict[str, Datum]:
    """For each element and key, the nearest holder that speaks counts. Only the deck's elements speak of its concrete."""
    data: dict[str, Datum] = {}
    heard = {holder: _heard(names, holder) for holder in {holder for lineage in lineages for holder in lineage}}
    for lineage in lineages:
        nearest: dict[str, list[Value | Unreadable]] = {}
        for holder in lineage:
            for key, statements in heard[holder].items():
                if key == CONCRETE and lineage not in of_deck:
                    continue
                datum = data.setdefault(key, Datum())
                if key in nearest:
                    taken = [said.value for said in nearest[key] if isinstance(said, Value)]
                    datum.overruled |= {
                        p: None for p, said in statements.items() if isinstance(said, Value) and said.value not in taken
                    }
                    continue
                nearest[key] = list(statements.values())
                for each, said in statements.items():
                    datum.add(each, said)
    return data


def bolts(properties: Iterable[Property]) -> Iterator[tuple[Property, Value | Unreadable]]:
    for each in properties:
        for grade in words.bolt_grades(plain(each.text)):
            if said := _said(BOLTS, grade, "", None):
                yield each, said


def _heard(names: Names, holder: Holder) -> dict[str, dict[Property, Value | Unreadable]]:
    by_key: dict[str, dict[Property, Value | Unreadable]] = {}
    own: dict[str, dict[Property, Value | Unreadable]] = {}
    for each in holder.properties:
        rule = names.rule(each.group, each.name) if each.name else Rule(GRADE)
        if rule and rule.key != YIELD and (said := _statement(names, rule, each)):
            key = {GRADE: CONCRETE, BRIDGE_TYPE: "design.composite"}.get(rule.key, rule.key)
            (own if rule.own and rule.key != GRADE else by_key).setdefault(key, {})[each] = said
    return by_key | own


def _statement(names: Names, rule: Rule, each: Property) -> Value | Unreadable | None:
    if rule.key == GRADE:
        strength = words.concrete(plain(names.grade(each.text) or each.text))
        return None if strength is None else Value(strength)
    said = _said(rule.key, each.text, rule.unit, each.scale)
    if not isinstance(said, Value) and (meant := names.value(each.text)):
        return _said(rule.key, meant, rule.unit, None)
    return said


def _said(key: str, text: str, unit: str, scale: float | None) -> Value | Unreadable | None:
    try:
        return read_value(key, text, unit, scale)
    except Unreadable as fault:
        return fault
