"""Checks a plate-girder bridge, and says what that leaves out."""

from dataclasses import replace

from ..model.effects import Effects
from ..model.provenance import RECALLED, Clause
from ..model.results import BridgeResult, Check, GirderResult, Reading
from ..model.text import Refusal, Text
from ..model.trace import given
from .at_yield import yield_checks
from .cracked_deck import rebar_checks
from .deck import deck_checks
from .flanges import flange_checks
from .girder_context import GirderContext
from .glossary import GLOSSARY
from .jshb2012.numbers import recite
from .jshb2017 import steel
from .ranges import range_checks
from .topic import Analysed
from .topics import TOPICS
from .undecided import unless_deck_assumed
from .web import web_checks

NOT_COVERED = (
    Text("Erection loads beyond the formwork", "型枠以外の施工時荷重"),
    Text("Collision, and restraint of uniform temperature", "衝突荷重、温度変化の拘束"),
)
_BENT_FLANGE = Text(
    "The force on the web where a bottom flange changes its slope", "下フランジの折れ点・曲線部で腹板に作用する鉛直分力"
)


def check_bridge(reading: Reading, effects: Effects) -> BridgeResult:
    if reading.lacking:
        raise Refusal.of(reading.lacking)
    if reading.bridge.deck.strength is None:
        raise ValueError("the deck's concrete strength must be settled before it is checked")
    contexts = [GirderContext(reading.bridge, index, own, reading.basis) for index, own in enumerate(effects.girders)]
    analysed, girders, topics = Analysed(reading, effects, contexts), [], list(TOPICS)
    if effects.shell:
        from . import shell  # a grillage's check does not pay for importing it

        topics.insert(0, shell.TOPIC)
    for c in contexts:
        checks = [
            *range_checks(c),
            *flange_checks(c),
            *web_checks(c),
            *deck_checks(c),
            *rebar_checks(c),
            *yield_checks(c),
            _deflection(c),
        ]
        checks += [check for topic in topics for check in topic.of_girder(c)]
        girders.append(GirderResult(c.girder, c.effects, c.blocks(), c.section_tables, tuple(checks)))
    result = BridgeResult(
        reading,
        replace(effects, method=(*effects.method, *(line for topic in topics for line in topic.method(analysed)))),
        tuple(girders),
        (
            *NOT_COVERED,
            *[_BENT_FLANGE] * any(c.slope is not None for c in contexts),
            *(item for topic in topics for item in topic.not_covered),
        ),
        {factor.symbol: factor.title for factor in reading.basis.factors.values()} | GLOSSARY,
        tuple(group for topic in topics for group in topic.groups(analysed)),
        tuple(table for topic in topics for table in topic.tables(analysed)),
    )
    result = unless_deck_assumed(result)
    return recite(result) if reading.basis.allowable else result


def _deflection(c: GirderContext) -> Check:
    """Unfactored and without impact, which is recalled."""
    deflection = given("δL", c.effects.deflection["L_max_no_impact"], "mm", Clause("II 3.8.2", RECALLED))
    limit = steel.deflection_limit(given("L", c.spans / 1000, "m"))
    return c.check("live_load_deflection", Text("Live-load deflection", "活荷重たわみ"), "II 3.8.2", deflection, limit)
