from dataclasses import replace

import pytest

from ketacheck.addin import inspect
from ketacheck.addin.settings.idle_factors import refuse_idle_factors
from ketacheck.checks.editions import EDITIONS, LATEST, design_basis
from ketacheck.model.results import Reading
from ketacheck.model.splices import Bolt, Splice
from ketacheck.model.text import Refusal
from support.bridges import BASIS, bridge
from support.details import with_girders

ZINC = with_girders(bridge(), splices=(Splice(9000, bolt=Bolt(surface="zinc")),))


@pytest.mark.parametrize(
    ("built", "idle", "acting"),
    [
        (ZINC, "slip_bare", "slip_zinc"),
        (ZINC, "bolt_shear_8t", "bolt_shear_10t"),
        (ZINC, "p1_length_a", "p1_length_b"),
        (bridge(strength=40), "deck_tension_27", "deck_tension_30"),
        (bridge(strength=28), "deck_compression_30", "deck_compression_27"),
        (replace(ZINC, composite=False), "shrinkage_strain", "dead"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_factor_for_another_kind_of_bridge_is_refused(built, idle, acting):
    def settle(overrides):
        refuse_idle_factors(Reading("test.ifc", built, design_basis(overrides=overrides), (), ()), EDITIONS[LATEST])

    settle({acting: 0.9 * BASIS[acting], idle: BASIS[idle]})
    with pytest.raises(Refusal, match=f"design.factors.{idle} has no effect"):
        settle({idle: 0.9 * BASIS[idle]})


def test_the_refusal_reaches_the_user(plain_model):
    with pytest.raises(Refusal, match="B live load takes p1_length_b"):
        inspect(plain_model, {"design": {"factors": {"p1_length_a": 8}}})


def test_the_2012_edition_assumes_no_column_of_deck_limits(twin_girder):
    assert not [note for note in twin_girder._results[0].reading.notes if note.setting.startswith("design.factors.deck_")]
