"""The settings of concrete girders: what they change, what is refused, and the files that `init` writes."""

import re
from dataclasses import replace

import pytest
from pytest import approx

from ketacheck.addin import check, inspect
from ketacheck.model.text import Refusal
from support.dxf import write_dxf
from support.precast import SKEW, SQUARE, TENDONS, bodies, checked
from support.properties import Model
from support.shapes import Design, grouped, moved
from support.shapes import bodies as steel_bodies
from support.step import write_ifc

TRAIN = {"tracks_m": [0], "impact": 0.2, "uniform_kN_m": 60}
BALLAST = {"line": [{"name": "track", "stage": "after", "kN_m": 30, "offset_m": 0}]}


@pytest.fixture(scope="module")
def model(tmp_path_factory):
    return write_ifc(tmp_path_factory.mktemp("precast") / "a.ifc", bodies(SQUARE))


def tendon(**row):
    return {"prestress": {"strand": "12S12.7", "tendons": [row]}}


@pytest.mark.parametrize(
    ("settings", "message"),
    [
        (tendon(parabola_mm=[900, -50]), "C1 of G1 lies outside the concrete at station 12.000 m, by 82 mm"),
        (tendon(parabola_mm=[900, 20]), "outside the concrete at station 12.000 m, by 12 mm with its duct"),
        (
            tendon(name="X", girders=["G3"], stations_m=[0, 7, 24], heights_mm=[900, 1700, 900]),
            "X of G3 lies outside the concrete at station 7.000 m",
        ),
        (tendon(parabola_mm=[800, 100], offset_mm=150), "150 mm to the left. It first leaves at -0.400 m"),
        (tendon(stations_m=[0, 26], heights_mm=[500, 500]), "outside the concrete at station 26.000 m"),
        (tendon(stations_m=[0, 24], heights_mm=[500]), "one of heights_mm for each"),
        (tendon(stations_m=[24, 0], heights_mm=[500, 500]), "must ascend"),
        (tendon(girders=["G9"]), "G9"),
        (tendon(strand="12S13"), 'prestress.tendons[1].strand = "12S13" is unknown'),
        ({"prestress": {"tendons": [{}]}}, "Set prestress.strand"),
        ({"prestress": {"set_mm": 6}}, "prestress.set_mm has no effect, since the girders have no tendons"),
        ({"prestress": TENDONS | {"tensioning": "pre", "set_mm": 6}}, "no effect on pretensioned strands"),
        ({"prestress": TENDONS, "relief": {"second_stage": ["C1", "C2", "C3"]}}, "every tendon of G1"),
        ({"prestress": TENDONS, "relief": {"second_stage": ["C4"]}}, "C4"),
        ({"prestress": TENDONS, "concrete": {"girder_N_mm2": 24}}, "start at 30"),
        ({"prestress": TENDONS, "concrete": {"transfer_N_mm2": 45}}, "above the girders' σck, 40"),
        ({"concrete": {"bars": [{"count": 2, "diameter_mm": 16, "depth_mm": 1700}]}}, "outside the 1600 mm of concrete"),
        ({"concrete": {"stirrups": [{"diameter_mm": 13, "pitch_mm": 200, "from_m": 30}]}}, "lies off G1"),
        ({"concrete": {"cross_beams": [{"station_m": 30, "width_mm": 300, "depth_mm": 1000}]}}, "lies off the span of 24.000 m"),
        (
            {"concrete": {"cross_beams": [], "end_beams": {"stirrups": {"diameter_mm": 13, "pitch_mm": 200}}}},
            "has no end cross beams",
        ),
        ({"railway": TRAIN}, "The track weighs nothing"),
        ({"railway": TRAIN | {"tracks_m": [2.5]}, "loads": BALLAST}, "puts a sleeper off the deck"),
        ({"railway": TRAIN | {"axles_kN": [100]}, "loads": BALLAST}, "or else uniform_kN_m"),
        ({"railway": TRAIN, "loads": BALLAST, "design": {"live_load": "A"}}, "design.live_load"),
        ({"materials": {"steel": "SM490Y"}}, "materials.steel"),
    ],
)
def test_bad_settings_are_refused(model, settings, message):
    with pytest.raises(Refusal, match=re.escape(message)) as refusal:
        inspect(model, settings)
    assert re.search("[ぁ-ん]", refusal.value.text.ja)


def test_each_kind_of_bridge_refuses_what_is_for_the_other(model, plain_model):
    for path, options, message in (
        (model, {"analysis": "shell"}, "The shell model is for steel girders"),
        (plain_model, {"study": True}, "--study is for concrete girders"),
        (plain_model, {"settings": {"railway": TRAIN}}, "railway"),
    ):
        with pytest.raises(Refusal, match=message):
            check(path, **options)


def test_a_tendon_with_no_profile_is_a_stated_parabola(model):
    found = inspect(model, tendon(count=3))
    assert "prestress.tendons.parabola_mm" in set(found.assumptions.setting)
    (own,) = found._readings[0].bridge.girders[0].tendons
    assert (own.levels[0], min(own.levels), own.area) == approx((SQUARE.polygon.centroid.y, -1440, 3 * 12 * 98.71), abs=0.1)


def test_cross_beams_from_the_settings_are_as_good_as_the_models(tmp_path):
    rows = [{"station_m": x, "width_mm": 400 if x in (0, 24) else 250, "depth_mm": 1300} for x in (0, 7, 17, 24)]
    drawn = checked(tmp_path, SKEW).forces
    typed = checked(tmp_path, replace(SKEW, inner=(), end_beams=False), concrete={"cross_beams": rows}).forces
    for column in ("moment_kNm", "torsion_kNm"):
        assert typed[column].to_numpy() == approx(drawn[column].to_numpy(), abs=0.5, nan_ok=True)


def test_the_models_properties_give_each_concrete_and_those_meant_for_steel_do_no_harm(tmp_path):
    model = Model(bodies(SQUARE))
    model.give(
        model.site,
        {"橋梁形式": "ポストテンション方式単純合成T桁橋", "活荷重": "A活荷重", "設計供用期間": "100年", "材質": "SM490Y"},
    )
    reading = inspect(model.write(tmp_path / "a.ifc"))._readings[0]
    assert (reading.basis.concrete.strength, reading.bridge.deck.strength, reading.basis.live_load) == (40, 30, "A")


def test_solids_in_a_drawing_are_read_as_in_ifc(tmp_path):
    from_ifc, from_dxf = (
        checked(tmp_path, SKEW),
        check(write_dxf(tmp_path / "a.dxf", bodies(SKEW)), {"prestress": TENDONS}, tmp_path / "out"),
    )
    assert from_dxf.checks.ratio.to_numpy() == approx(from_ifc.checks.ratio.to_numpy(), abs=1e-3, nan_ok=True)


def test_steel_and_concrete_bridges_in_one_file_each_take_their_own_settings(tmp_path):
    steel = moved(grouped(steel_bodies(Design(span=20_000, frames="BSB")), "members"), lambda points: points + 40_000)
    result = checked(tmp_path, parts=[*bodies(SQUARE), *steel], materials={"steel": "SM490Y"})
    assert sorted(bridge["type"] for bridge in result.to_dict()["bridges"]) == ["concrete-girder", "steel-i-girder"]
    assert {"ultimate_bending", "bottom_flange_tension"} <= set(result.checks.dropna(subset="ratio").check)


@pytest.mark.parametrize("suffix", [".toml", ".xlsx"])
def test_what_init_writes_changes_no_result(ketacheck, pc_skew, tmp_path, suffix):
    model = tmp_path / "b.ifc"
    model.write_bytes(pc_skew.model.read_bytes())
    before = check(model).checks
    assert ketacheck("init", model, "--out", tmp_path / f"s{suffix}").exit_code == 0
    after = check(model, tmp_path / f"s{suffix}").checks
    assert after.ratio.to_numpy() == approx(before.ratio.to_numpy(), abs=1e-3, nan_ok=True)
