"""The checks of concrete members, by hand from the reported forces; and what is left without a verdict."""

from dataclasses import replace

import numpy as np
import pytest
import shapely
from pytest import approx

from ketacheck.model.trace import steps
from support.precast import BULB, SKEW, SQUARE, TEE, TENDONS, checked, only
from support.results import check_of, traced

HOOPS = {"diameter_mm": 16, "pitch_mm": 150}
BARS = [{"count": 4, "diameter_mm": 25, "depth_mm": 100}, {"count": 6, "diameter_mm": 25, "depth_mm": 1200}]
CONCRETE = {
    "stirrups": [HOOPS],
    "bearing_kN": 2000,
    "end_beams": {"bars": BARS, "stirrups": HOOPS},
    "inner_beams": {"tendons": [{"strand": "1S21.8", "count": 4, "depth_mm": 500, "effective_N_mm2": 1000}], "stirrups": HOOPS},
}
CODES = "jshb-2017", "jshb-2012"


@pytest.fixture(scope="module")
def editions(tmp_path_factory):
    return {code: only(checked(tmp_path_factory.mktemp(code), SKEW, concrete=CONCRETE, design={"code": code})) for code in CODES}


def at(result, station):
    own = result.effects.girders[0]
    return own, int(np.abs(own.stations - station).argmin())


def statuses(result):
    return result.checks.groupby("check").status.agg(set).to_dict()


def test_ultimate_bending_takes_each_editions_factors(editions):
    own, place = at(editions[CODES[0]], 12_000)
    dead, live, warm = (
        (own.moment["D1"] + own.moment["D2"])[place] / 1e6,
        own.moment["L_max"][place] / 1e6,
        own.moment["TF"][place] / 1e6,
    )
    new, old = (check_of(editions[code], "ultimate_bending") for code in CODES)
    strength = traced(new, "Muc", place=place)
    assert new.envelope[place] == approx((1.05 * dead + 1.25 * live + max(warm, 0)) / (0.9 * 0.9 * 0.8 * strength))
    assert old.envelope[place] == approx(max(1.3 * dead + 2.5 * live, 1.7 * (dead + live)) / strength)
    assert np.nanmax(check_of(editions[CODES[0]], "ultimate_bending_no_torsion").envelope) > np.nanmax(new.envelope)


def test_the_web_by_hand_under_the_2012_edition(editions):
    result = editions[CODES[1]]
    own, place = at(result, 5000)
    dead, twist = (own.shear["D1"] + own.shear["D2"])[place] / 1000, own.torsion["D2"][place] / 1e6

    def value(key, symbol):
        return traced(check_of(result, key), symbol, "1.3D+2.5L", place)

    shear = 1.3 * dead + 2.5 * own.shear["L_max"][place] / 1000
    torque = max(abs(1.3 * twist + 2.5 * own.torsion[key][place] / 1e6) for key in ("L_max", "L_min"))
    (high, low), t = np.mean([row["parabola_mm"] for row in TENDONS["tendons"]], axis=0), (own.stations[place] - 12_000) / 12_400
    level, slope = low + (high - low) * t**2, 2 * (high - low) * t / 12_400
    lift, width, depth = -slope * value("shear", "σpe") * 3 * 12 * 98.71 / 1000, 200 - 65 / 2, max(1600 - level, 0.8 * 1600)
    assert (value("web_crushing", "Sh"), value("web_crushing", "Sucd")) == approx(
        (shear, 5.3 * width * depth / 1000 + lift), rel=3e-3
    )
    concrete = value("shear", "k") * 0.55 * width * depth / 1000
    assert value("shear", "Susd") == approx(concrete + 2 * 198.6 * 345 * depth / (1.15 * 150) / 1000 + lift, rel=3e-3)
    assert value("torsion_stirrups_a", "Aw,a") == approx(torque * 1e6 * 150 / (1.6 * (200 - 86) * (1600 - 86) * 345))
    assert value("torsion_stirrups_a", "Aw,a") > max(value(f"torsion_stirrups_{n}", f"Aw,{n}") for n in "bc")


def test_principal_tension_is_the_larger_eigenvalue_at_the_centroid(editions):
    check, (own, place) = check_of(editions[CODES[1]], "principal_tension"), at(editions[CODES[1]], 5000)
    pressed, bent, twisted, early, late = (traced(check, symbol, "D+L", place) for symbol in ("σx", "τb", "τt", "Se", "Sv"))
    assert traced(check, "σI", "D+L", place) == approx(
        np.linalg.eigvalsh([[-pressed, bent + twisted], [bent + twisted, 0]]).max()
    )
    whole = shapely.Polygon(TEE).union(shapely.box(-1000, -180, 1000, 0))
    assert pressed == approx(traced(check, "Pe", place=place) * 1000 / whole.area, rel=0.25)
    assert bent == approx((early + late) * 1000 / ((200 - 65 / 2) * 0.76 * 1600), rel=0.05)  # the lever arm of a T
    assert late == approx((own.shear["D2"] + own.shear["L_max"])[place] / 1000, rel=0.02)


def test_a_reinforced_cross_beam_resists_each_sign_with_its_own_bars(editions):
    """By a rectangular stress block, which is 0.85σck over 0.8 of the depth in compression."""
    result, pull = editions[CODES[1]], 506.7 * 345
    hogging, sagging = (check_of(result, f"cross_beam_{sign}") for sign in ("hogging", "sagging"))
    assert traced(hogging, "Muc") == approx(4 * pull * (1200 - 50) / 1e6, rel=0.04)
    assert traced(sagging, "Muc") == approx(
        (6 * pull * (1200 - 20) + 4 * pull * (100 - 20)) / 1e6, rel=0.04
    )  # the top bars pull too
    rebar = check_of(result, "cross_beam_rebar")
    assert np.isfinite(rebar.envelope).sum() == 6 == np.isfinite(check_of(result, "cross_beam_tension").envelope).sum()


@pytest.mark.parametrize("code", CODES)
def test_every_symbol_is_explained_and_the_2012_edition_cites_its_own_clauses(editions, code):
    result = editions[code]
    for check in (check for member in (*result.girders, *result.groups) for check in member.checks if check.demand is not None):
        known = {**result.glossary, **check.glossary}
        assert [
            v.symbol for v in steps([check.demand, check.limit]) if not {v.symbol, v.symbol.partition(",")[0]} & known.keys()
        ] == []
        assert check.clause.number.startswith(("H24", "Hashida")) == (code == CODES[1]) or check.clause.number.startswith(
            "Hashida"
        )


def test_where_nothing_is_in_tension_the_nearest_fibre_is_shown(tmp_path):
    more = TENDONS | {"tendons": [*TENDONS["tendons"], {"parabola_mm": [700, 440]}]}
    rows = checked(tmp_path, prestress=more).checks.query("check == 'transfer_tension' and member == 'G2'")
    assert set(rows.ratio) == {0} and abs(rows.station_m - 12).min() < 1


def test_without_tendons_the_forces_are_given_and_no_girder_is_ok(tmp_path):
    result = checked(tmp_path, SKEW, prestress=None)
    girders = result.checks[result.checks.member.str.fullmatch(r"G\d")]
    assert result.exit_code == 3 and set(girders.status) == {"NOT_CHECKED"} and girders.check.nunique() == 20
    assert result.forces.moment_kNm.max() > 1000 and result.forces.torsion_kNm.max() > 50
    assert len(result.write(tmp_path / "out", "ja")) == 6


def test_what_the_settings_do_not_give_has_no_verdict(tmp_path):
    near_ends = {"stirrups": [HOOPS | {"within_m": 4}]}
    tendons = [row | {"girders": ["G1", "G3"]} for row in TENDONS["tendons"]]
    result = checked(tmp_path, concrete=near_ends, prestress=TENDONS | {"tendons": tendons})
    found = statuses(result)
    assert found["shear"] == found["torsion_stirrups_b"] == {"OK", "NOT_CHECKED"}
    assert {status for key, own in found.items() if key.startswith("cross_beam") for status in own} == {"NOT_CHECKED"}
    assert set(result.checks.query("member == 'G2'").status) == {"NOT_CHECKED"}


@pytest.mark.parametrize(
    ("prestress", "failing"),
    [
        ({"tendons": [{"parabola_mm": [900, 150]}]}, {"service_tension", "dead_load_tension", "ultimate_bending"}),
        ({"tendons": [{"count": 5, "parabola_mm": [120, 120]}]}, {"transfer_tension", "transfer_compression"}),
        ({"jacking_N_mm2": 1600}, {"tendon_jacking", "tendon_transfer", "tendon_service"}),
        ({"tendons": [{"count": 3, "stations_m": [4, 12, 20], "heights_mm": [900, 150, 900]}]}, {"ultimate_bending"}),
    ],
)
def test_a_poor_design_fails_where_it_should(tmp_path, prestress, failing):
    assert failing <= {key for key, own in statuses(checked(tmp_path, prestress=TENDONS | prestress)).items() if "NG" in own}


def test_a_slab_on_the_girders_is_checked_in_girder_action(tmp_path):
    result = only(checked(tmp_path, replace(SQUARE, outline=BULB, slab=220)))
    check, (own, place) = check_of(result, "deck_compression"), at(result, 12_000)
    ratio, inertia, centroid = (traced(check, symbol, place=place) for symbol in ("nf", "Iv", "yv"))
    assert ratio == approx(28 / 31)
    assert traced(check, "σL,f", "② D+L", place) == approx(-ratio * own.moment["L_max"][place] * (1920 - centroid) / inertia)
