"""Refuses an overridden factor that belongs to another kind of bridge, since its twin would then apply unchanged."""

from collections.abc import Iterable, Iterator

from ...checks.editions import Edition
from ...model.results import Reading
from ...model.text import Text
from .ledger import NoEffect

_COMPOSITE = (
    "long_term", "creep_coefficient", "shrinkage_creep_coefficient", "shrinkage_strain", "compression_flange_increase",
    "increase_flange", "increase_flange_temperature", "rebar_tension", "rebar_yield",
)  # fmt: skip


def refuse_idle_factors(reading: Reading, edition: Edition) -> None:
    basis = reading.basis
    changed = {key for key, factor in edition.factors.items() if basis[key] != factor.value}
    for keys, cause in _idle(reading):
        if idle := changed.intersection(keys):
            raise NoEffect(
                f"design.factors.{min(idle)} has no effect, since {cause.en}. Remove it.",
                f"{cause.ja}ため、design.factors.{min(idle)} は使われません。削除してください。",
                f"design.factors.{min(idle)}",
            )


def _idle(reading: Reading) -> Iterator[tuple[Iterable[str], Text]]:
    bridge, basis = reading.bridge, reading.basis
    own = f"p1_length_{basis.live_load.lower()}"
    yield (
        {"p1_length_a", "p1_length_b"} - {own},
        Text(f"{basis.live_load} live load takes {own}", f"{basis.live_load}活荷重には {own} を用いる"),
    )
    if basis.concrete:
        road = (key for key in basis.factors if key.startswith(("p1_", "slab_", "main_load", "wheel_")))
        yield road if basis.concrete.train else (), Text("the live load is a train", "活荷重が列車荷重である")
        yield (
            ["shrinkage_difference"] * (not bridge.composite),
            Text("no slab is cast on the girders", "主桁上の場所打ち床版がない"),
        )
        return
    of_deck, column = [key for key in basis.factors if key.startswith("deck_")], 30 if (bridge.deck.strength or 0) >= 30 else 27
    if not bridge.composite:
        yield (*_COMPOSITE, *of_deck), Text("the girders are not composite", "非合成桁である")
    yield (
        (key for key in of_deck if key.endswith(("_27", "_30")) and not key.endswith(f"_{column}")),
        Text(f"this deck takes the limits that end in _{column}", f"この床版には末尾が _{column} の制限値を用いる"),
    )
    bolts = {splice.bolt for girder in bridge.girders for splice in girder.splices}
    yield (
        {"slip_bare", "slip_zinc"} - {f"slip_{bolt.surface}" for bolt in bolts},
        Text("no splice has that splices.surface", "その接触面（splices.surface）の継手がない"),
    )
    yield (
        {"bolt_shear_8t", "bolt_shear_10t"} - {"bolt_shear_8t" if bolt.grade == "F8T" else "bolt_shear_10t" for bolt in bolts},
        Text("no splice has that splices.bolt_grade", "その等級（splices.bolt_grade）のボルトの継手がない"),
    )
