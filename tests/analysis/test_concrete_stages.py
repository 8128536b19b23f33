"""Concrete girders, stage by stage: equilibrium, symmetry, trains and the relief of torsion."""

from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

from ketacheck.analysis.concrete.stages import analyse_concrete
from ketacheck.checks.concrete.fibres import Fibre
from support.precast import BULB, SKEW, SQUARE, TENDONS, bodies, checked, only
from support.results import check_of, rows_of, traced
from support.shapes import fused, moved, placed

TWIN = replace(SQUARE, offsets=(1000, -1000), kerb=0, overhang=1500, inner=())
BALLAST = {"area": [{"name": "ballast", "stage": "after", "kN_m2": 8, "from_m": -2, "to_m": 2}]}
AXLES, SPACINGS = [120, 180, 180, 150], [2.5, 2.0, 4.0]
NAMED = TENDONS | {"tendons": [row | {"name": name} for row, name in zip(TENDONS["tendons"], "ABC", strict=True)]}


@pytest.fixture(scope="module")
def skew(tmp_path_factory):
    return only(checked(tmp_path_factory.mktemp("skew"), SKEW))


def total(result, action):
    return sum(own.reactions[action].sum() for own in result.effects.girders)


def ratios(result):
    return {
        key: max(f.ratio or 0.0 for f in result.findings if f.check.key == key) for key in {f.check.key for f in result.findings}
    }


@pytest.mark.parametrize("built", [SKEW, replace(SQUARE, outline=BULB, slab=220, skew=70)])
def test_the_bearings_carry_the_volume_that_was_drawn(tmp_path, built):
    """The volume is that of the union of the meshes, by Manifold."""
    result = only(checked(tmp_path, built, loads={"pavement_mm": 0, "formwork_kN_m2": 0}))
    volume = fused([body for body in bodies(built) if body.role != "bearing"]).volume
    assert total(result, "D1") + total(result, "D2") == approx(24.5e-6 * volume, rel=0.004)
    for action in ("PS", "SH", "CR", "TF"):
        assert total(result, action) == approx(0, abs=1)


def test_half_a_turn_leaves_a_skew_bridge_as_it_was(skew):
    first, last = skew.effects.girders[0], skew.effects.girders[-1]
    for action in ("D1", "D2", "TF", "L_max", "L_min"):
        assert first.reactions[action] == approx(last.reactions[action][::-1], rel=2e-3, abs=50)
        assert first.moment[action].max() == approx(last.moment[action].max(), rel=2e-3, abs=1e5)
        assert first.torsion[action].max() == approx(last.torsion[action].max(), rel=2e-3, abs=1e5)


@pytest.mark.parametrize("seed", range(2))
def test_no_ratio_depends_on_place_heading_or_hand(tmp_path, skew, seed):
    rng = np.random.default_rng(seed)
    parts = [replace(body, triangles=body.triangles[:, ::-1]) for body in moved(bodies(SKEW), lambda points: points * [1, -1, 1])]
    result = only(
        checked(tmp_path, parts=placed(parts if seed else bodies(SKEW), rng.uniform(0, 360), rng.uniform(-1e7, 1e7, 3)))
    )
    assert ratios(result) == approx(ratios(skew), rel=5e-3, abs=1e-3)


def test_the_girder_alone_is_a_simple_beam_and_takes_no_torque(skew):
    own = skew.effects.girders[1]
    assert not own.torsion["D1"].any() and abs(own.moment["D1"][0]) < 0.002 * own.moment["D1"].max()
    assert skew.effects.girders[0].moment["D2"][0] < 0  # the obtuse corner hogs once it is tied


def simple_beam(station, span=24.0):
    """The largest moment there and the largest end reaction, with the train moved in steps of 5 mm, going either way."""
    behind, fronts = np.cumsum([0, *SPACINGS]), np.arange(-10, 34, 0.005).round(3)[:, None]
    places = np.vstack([fronts + behind, fronts - behind])
    lines = (
        np.interp(places, [0, station, span], [0, station * (span - station) / span, 0]),
        np.interp(places, [0, span], [1, 0], left=0),
    )
    return [(line @ AXLES).max() for line in lines]


def test_two_girders_share_a_train_as_a_simple_beam_takes_it(tmp_path):
    railway = {"tracks_m": [0], "impact": 0.25, "axles_kN": AXLES, "spacings_m": SPACINGS}
    own = only(checked(tmp_path, TWIN, railway=railway, loads=BALLAST)).effects.girders[0]
    for place in (5, len(own.stations) // 2):
        assert own.moment["L_max"][place] / 1e6 == approx(1.25 / 2 * simple_beam(own.stations[place] / 1000)[0], rel=2e-3)
    assert own.reactions["L_max"] / 1000 == approx([1.25 / 2 * simple_beam(12)[1]] * 2, rel=2e-3)

    own = only(checked(tmp_path, TWIN, railway=railway | {"equivalent": True}, loads=BALLAST)).effects.girders[0]
    moment, shear = simple_beam(6)
    assert own.moment["L_max"].max() / 1e6 == approx(1.25 / 2 * moment * 4 / 3, rel=2e-3)
    assert own.reactions["L_max"] / 1000 == approx([1.25 / 2 * shear] * 2, rel=2e-3)


def test_the_centrifugal_force_moves_load_to_the_outer_bearings_and_a_standing_train_is_kept(tmp_path):
    railway = {"tracks_m": [0], "impact": 0, "uniform_kN_m": 60, "eccentricity_m": 0.3}
    left, right = only(checked(tmp_path, TWIN, railway=railway, loads=BALLAST)).effects.girders
    assert left.reactions["L_max"] / 1000 == approx([60 * 12 * (0.5 + 0.3 / 2)] * 2, rel=2e-3)
    assert right.reactions["L_max"] / 1000 == approx([60 * 12 * 0.5] * 2, rel=2e-3)


@pytest.mark.parametrize("relief", [{"creep": True}, {"second_stage": ["A"]}, {"bearing_kN_mm": 400}])
def test_each_relief_eases_the_obtuse_corner_and_is_off_by_default(tmp_path, skew, relief):
    assert not any(own.torsion[action].any() for own in skew.effects.girders for action in ("CR", "PS"))
    result = only(checked(tmp_path, SKEW, prestress=NAMED, relief=relief))
    assert rows_of(result, "design_reactions")["G1-S1"]["max_kN"] < 0.99 * rows_of(skew, "design_reactions")["G1-S1"]["max_kN"]
    assert [total(result, action) for action in ("CR", "PS")] == approx([0, 0], abs=1)
    after, before = (traced(check_of(own, "principal_tension"), "Td", "② D+L", 3) for own in (result, skew))
    assert after < before


def test_on_a_square_bridge_a_second_stage_has_no_secondary_forces(tmp_path):
    own = only(checked(tmp_path, TWIN, prestress=NAMED, relief={"second_stage": ["A"], "creep": True})).effects.girders[0]
    assert max(np.abs(own.moment[action]).max() for action in ("PS", "CR")) < 1e4


@pytest.mark.parametrize("action", ["SH", "TF"])
def test_creep_shrinkage_and_warmth_leave_a_girder_and_its_slab_in_equilibrium(tmp_path, action):
    reading = only(checked(tmp_path, replace(TWIN, outline=BULB, slab=220))).reading
    staged = analyse_concrete(reading.bridge, reading.basis, reading.loads)
    girder, effects, force, moment = staged.girders[0], staged.effects.girders[0], [], 0.0
    for part, in_deck in ((girder.alone, False), (girder.cast, True)):
        at, above = (Fibre(girder, effects, "x", part.centroid + rise, in_deck).parts[action].data for rise in (0.0, 1.0))
        force.append(at * part.area.data)
        moment += force[-1] * part.centroid.data + (above - at) * part.inertia.data
    middle = len(effects.stations) // 2
    slack = 1e-4 * abs(force[1][middle])
    assert sum(force)[middle] == approx(0, abs=slack) and moment[middle] == approx(0, abs=slack * 600)
    assert force[1][middle] < 0  # the slab is pressed


def test_pretensioned_strands_lose_the_whole_shortening_and_build_up_over_their_transfer_length(tmp_path):
    prestress = {
        "tensioning": "pre",
        "strand": "1S15.2",
        "jacking_N_mm2": 1300,
        "tendons": [{"count": 20, "parabola_mm": [300, 300]}],
    }
    result = only(checked(tmp_path, TWIN, prestress=prestress))
    check, middle = check_of(result, "tendon_transfer"), len(result.effects.girders[0].stations) // 2
    assert [traced(check, symbol, place=middle) for symbol in ("Δσf", "Δσs", "ke")] == approx([0, 0, 1])
    assert traced(check_of(result, "transfer_tension"), "Ap") == approx(20 * 138.7 * 400 / (65 * 15.2))
