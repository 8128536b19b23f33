"""The verdict that each example's settings file leads its reader to expect."""

import pytest


@pytest.mark.parametrize("name", ["skew", "curved"])
def test_the_skew_and_the_curve_pass_every_check(name, request):
    checks = request.getfixturevalue(name).checks
    assert set(checks.status) == {"OK"}, set(checks[checks.status != "OK"].check)


def test_the_concrete_example_passes_every_check(pc_skew):
    bridge = pc_skew.bridge
    assert (pc_skew.result.exit_code, bridge["spans_m"], bridge["skew_deg"], len(bridge["girders"])) == (0, [30], [45, 45], 4)


def test_the_twin_girder_fails_only_in_its_plates_at_the_piers(twin_girder):
    checks = twin_girder.checks
    failing = checks[checks.status == "NG"]
    assert twin_girder.exit_code == 1
    assert failing.check.str.contains("flange|bending_with_shear").all()
    assert (((failing.station_m - 75).abs() - 25).abs() < 15).all()
    assert set(checks[checks.status == "NOT_CHECKED"].check) == {"slab"}
