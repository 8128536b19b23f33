"""The checks and tables that follow from a shell analysis."""

from dataclasses import replace
from functools import cache

import numpy as np
import pytest
from pytest import approx

from ketacheck.checks.plate_girder import check_bridge
from ketacheck.checks.shell.comparison import Row
from ketacheck.model.results import Reading, Status
from ketacheck.model.text import Text
from ketacheck.model.trace import steps
from support import bracing
from support.bridges import curved
from support.shell_bridges import dead_loads, in_shells, twin


def checked(built, basis, effects):
    return check_bridge(Reading("test.ifc", built, basis, dead_loads(built), ()), effects)


@cache
def result(code="jshb-2017"):
    built, basis = twin((20_000, 20_000), (0,)), bracing.basis(code)
    return checked(built, basis, in_shells(built, basis))


def table(own, key):
    return next(table for table in own.tables if table.key == key)


def test_every_check_of_the_grillage_is_made_and_the_girders_ratios_are_near():
    shells = result()
    beams = checked(shells.reading.bridge, shells.reading.basis, shells.effects.shell.grillage)
    ours, theirs = (
        {(f.member, f.check.key): f.ratio for f in own.findings if f.ratio and f.member == "G1"} for own in (shells, beams)
    )
    assert {f.check.key for f in shells.findings} - {f.check.key for f in beams.findings} == {
        "shell_bottom_flange",
        "shell_buckling",
    }
    for key in ("bottom_flange_tension", "top_flange_lateral_torsional_buckling", "bottom_flange_local_buckling"):
        assert ours["G1", key] == approx(theirs["G1", key], rel=0.12), key
    assert ours.keys() == theirs.keys()


def test_the_bracing_is_checked_for_the_shell_models_forces():
    own = result()
    forces, names = own.effects.shell.bracing, [lateral.name for lateral in own.reading.bridge.laterals]
    row = bracing.row(own, "bracing_forces", "L0.3", "N max (kN)")
    for key, action in (("D1", "D1"), ("L", "L_max"), ("WS", "WS"), ("EQ2", "EQ2")):
        assert row[key] == approx(forces.laterals[action][names.index("L0.3")] / 1000, abs=1e-3)
    frame = [frame.name for frame in own.reading.bridge.cross_frames].index("C0@5")
    assert bracing.row(own, "bracing_forces", "C0@5 L", "N min (kN)")["L"] in approx_each(
        forces.struts["L_min"][1, :, frame] / 1000
    )


def approx_each(values):
    return [approx(value, abs=1e-3) for value in values]


def test_a_sway_frames_bars_add_up_to_its_shear():
    own = result()
    forces, frame = own.effects.shell.bracing, [frame.name for frame in own.reading.bridge.cross_frames].index("C0@5")
    sine = bracing.DEPTH / np.hypot(bracing.DEPTH, bracing.SPACING / 2)
    assert forces.struts["EQ2"][2, 0, frame] * sine == approx(forces.shear["EQ2"][0, frame], rel=0.1)  # rigid ends take the rest
    assert forces.struts["SH"][:, 0, frame] @ [1, 1, np.sqrt(1 - sine**2)] == approx(forces.axial["SH"][0, frame], rel=0.03)


def test_on_a_curve_the_laterals_torsion_is_now_checked():
    bent = curved(twin(), 100_000)
    laterals = [bracing.lateral(bent, 0, (a * bent.girders[0].end / 4, (a + 1) * bent.girders[1].end / 4)) for a in range(4)]
    built, basis = bracing.named(bent, bent.cross_frames, laterals), bracing.basis()
    effects = in_shells(built, basis)
    keys = [{f.check.key for f in checked(built, basis, own).findings} for own in (effects, effects.shell.grillage)]
    assert "lateral_torsion" in keys[1] - keys[0] and np.abs(effects.shell.bracing.laterals["L_max"]).max() > 1e4


def test_the_deck_in_plan_takes_what_the_laterals_leave_whatever_its_set_share():
    own, basis = result(), replace(bracing.basis(), horizontal=replace(bracing.LOADS, deck_share=0.5))
    whole, halved = (
        table(each, "deck_plan_moments").rows[0][-1] for each in (own, checked(own.reading.bridge, basis, own.effects))
    )
    least = min(share.mean for share in own.effects.shell.lateral_shares)
    assert 0 < least < 0.5 and halved == approx(whole * (1 - least))


def test_fatigue_takes_no_credit_for_the_decks_help_twice():
    own = result()
    symbols = {
        value.symbol for check in own.girders[0].checks if check.key.startswith("fatigue") for value in steps([check.demand])
    }
    assert "γa,FE" in symbols and not symbols & {"γa", "γa,few"}


@pytest.mark.parametrize(("factor", "status"), [(0.9, Status.NG), (1.3, Status.NOT_CHECKED), (1.7, Status.OK)])
def test_a_low_buckling_factor_is_never_ok(factor, status):
    own = result()
    shell = replace(own.effects.shell, buckling=(replace(own.effects.shell.buckling[0], value=factor),))
    again = checked(own.reading.bridge, own.reading.basis, replace(own.effects, shell=shell))
    assert [f.status for f in again.findings if f.check.key == "shell_buckling"] == [status]


@pytest.mark.parametrize(
    ("grillage", "shell", "least", "unsafe"),
    [(100, 106, False, True), (100, 104, False, False), (-100, -106, False, True), (100, 60, False, False), (1, 4, False, False),
     (100, 90, True, True), (100, 120, True, False), (-100, -120, True, True)],
)  # fmt: skip
def test_a_row_is_flagged_only_where_the_shell_model_is_clearly_the_worse(grillage, shell, least, unsafe):
    assert Row(Text.same(""), "", grillage, shell, 5, least).unsafe == unsafe


@pytest.mark.parametrize("code", ["jshb-2017", "jshb-2012"])
def test_the_comparison_sets_like_beside_like(code):
    own = result(code)
    compared = table(own, "grillage_against_shell")
    rows = {(row[0].en.split(",")[0], row[1]): row for row in compared.rows}
    for key in (
        ("Largest reaction", "G1-S2"),
        ("Moment", "G2-S2"),
        ("Bottom flange", "G1-S2"),
        ("Bottom flange", "G2-L1"),
        ("Top flange", "G1-L2"),
    ):
        assert rows[key][4] == approx(1, abs=0.1), key
    assert {"Lateral", "Sway frame", "Cross beam", "Support cross beam", "Deflection"} <= {kind for kind, _ in rows}
    assert compared.flagged == {number for number, row in enumerate(compared.rows) if row[5]} != set()

    profiles = table(own, "shell_stress_profiles").rows
    heights, beam, shells = np.array([row[2:] for row in profiles if row[0].en.startswith("Along")]).T
    assert (
        shells[[0, -1]] == approx(beam[[0, -1]], abs=0.15 * np.abs(beam).max())
        and shells[0] > 0 > shells[-1]
        and heights[0] > 1700
    )
    assert {row[1][-2:] for row in profiles if row[0].en.startswith("Upright")} == {"S1", "S2", "S3"}
