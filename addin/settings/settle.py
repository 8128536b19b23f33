"""Completes a recognised bridge from the settings, until it is ready to analyse."""

from dataclasses import replace

from ...checks.editions import EDITIONS
from ...model.bridge import Bridge
from ...model.results import Reading
from ...model.text import Refusal, Text
from ...recognition.plate_girder import Recognised
from ..plausibility import refuse_implausible
from . import bracing_design, continuity, fatigue, horizontal, slab, splices
from .basis import settle_basis, settle_loads
from .bearing_details import note_bearing_details
from .bracing import settle_frames
from .deck import settle_deck
from .girders import settle_girders
from .idle_factors import refuse_idle_factors
from .kinds import refuse_foreign
from .laterals import settle_laterals
from .ledger import Ledger
from .schema import Settings

TOPICS = (slab, continuity, horizontal, bracing_design, splices, fatigue)  # each may use what those before it settled


def settle(model_name: str, recognised: Recognised, settings: Settings, ledger: Ledger) -> Reading:
    refuse_foreign(settings, recognised.bridge.concrete)
    if recognised.bridge.concrete:
        from .concrete.settle import settle_concrete  # a steel bridge does not pay for importing it

        return settle_concrete(model_name, recognised, settings, ledger)
    edition, found = EDITIONS[settings.design.code], recognised.bridge
    basis = settle_basis(settings.design, ledger, edition)
    note_bearing_details(basis, ledger)
    found = replace(found, composite=_composite(found, settings, ledger))
    bridge = replace(
        found,
        girders=settle_girders(found, settings, basis.grades, ledger),
        deck=settle_deck(recognised, settings, ledger),
        cross_frames=settle_frames(found, settings, basis, ledger),
        laterals=settle_laterals(found, settings, basis, ledger),
    )
    refuse_implausible(bridge)
    reading = Reading(model_name, bridge, basis, settle_loads(bridge, basis, settings.loads, ledger), ())
    for topic in TOPICS:
        reading = topic.settle(reading, settings, ledger)
    refuse_idle_factors(reading, edition)
    return replace(reading, notes=tuple(ledger.notes))


def _composite(found: Bridge, settings: Settings, ledger: Ledger) -> bool:
    words = {True: Text("composite, unpropped", "合成桁（活荷重合成）"), False: Text("non-composite", "非合成桁")}
    studded = True if all(girder.studs for girder in found.girders) else None
    what = Text("Deck and girders", "合成作用")
    composite = ledger.choose(what, "design.composite", words.__getitem__, settings.design.composite, True, studded)
    if not composite and (settings.studs or any(girder.studs for girder in settings.girders.values())):
        raise Refusal(
            "Studs have no effect with design.composite = false. Remove one of them.",
            "design.composite = false のとき studs は使われません。どちらかを削除してください。",
        )
    return composite
