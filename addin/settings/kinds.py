"""Which settings belong to steel girders, and which to concrete ones."""

from collections.abc import Iterator
from functools import reduce
from typing import Any

from .keys import Key, spelled
from .ledger import NoEffect
from .reading import parse_settings
from .schema import Settings

_OF_CONCRETE = ("concrete", "prestress", "relief", "railway", "analysis.study")
_OF_STEEL = (
    "design.composite", "design.grades", "materials.steel", "deck.haunch_mm", "loads.steel_kN_m", "analysis.sway_frames_distribute",
    "shell", "studs", "stiffeners", "cross_frames", "laterals", "horizontal.deck_share", "horizontal.stud_length_m", "bracing",
    "fatigue", "splices", "continuity", "girders.*.grade", "girders.*.segments", "girders.*.studs", "girders.*.stiffeners",
)  # fmt: skip


def _present(table: Any, parts: list[str]) -> Iterator[Key]:
    if not parts:
        yield from [()] * (table not in ({}, None))
    elif isinstance(table, dict):
        for name in (name for name in table if parts[0] in ("*", name)):
            yield from ((name, *key) for key in _present(table[name], parts[1:]))


def _foreign(table: dict[str, Any], concrete: bool) -> list[Key]:
    return [key for pattern in (_OF_STEEL if concrete else _OF_CONCRETE) for key in _present(table, pattern.split("."))]


def refuse_foreign(settings: Settings, concrete: bool) -> None:
    for key in map(spelled, _foreign(settings.model_dump(exclude_defaults=True), concrete)):
        en, ja = ("concrete", "コンクリート桁") if concrete else ("steel", "鋼桁")
        raise NoEffect(
            f"{key} has no effect on {en} girders. Remove it.", f"{key} は{ja}では使われません。削除してください。", key
        )


def without_foreign(settings: Settings, concrete: bool) -> Settings:
    """In a file with bridges of both kinds, a common table is meant for those that it fits."""
    table = settings.model_dump(exclude_unset=True)
    for *path, last in _foreign(table, concrete):
        del reduce(lambda inner, part: inner[str(part)], path, table)[str(last)]
    return parse_settings(table)
