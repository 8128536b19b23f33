"""Public files from real exporters, against dimensions measured from them by a separate script."""

import json

import numpy as np
import pytest
from pytest import approx

from ketacheck.addin import check
from support.outside import real_model

END, SIDE, MIDDLE = ([350, 16], [2314, 20], [450, 20]), ([400, 20], [2305, 16], [500, 25]), ([425, 20], [2305, 16], [525, 25])
KINDS = "concrete girders", "slab bridge", "box girder", "not a bridge"


def plates(segment):
    return segment["top_flange_mm"], segment["web_mm"], segment["bottom_flange_mm"]


def test_the_midas_bridge():
    result = check(real_model("midas-composite-4g.ifc"))
    bridge = result.to_dict()["bridges"][0]
    assert (bridge["spans_m"], bridge["deck"]["width_m"], bridge["deck"]["thickness_mm"]) == ([40], 11.5, 230)
    assert [girder["offset_m"] for girder in bridge["girders"]] == approx([4.3125, 1.4375, -1.4375, -4.3125])
    for girder in bridge["girders"]:
        assert [(s["to_m"], plates(s)) for s in girder["segments"]] == [(7, END), (14, SIDE), (26, MIDDLE), (33, SIDE), (40, END)]
        assert len(girder["elements"]) == 48

    frames = bridge["cross_frames"]
    assert sorted({frame["stations_m"][0] for frame in frames}) == list(range(0, 41, 4))
    assert all(frame["kind"] == "sway" and frame["distributes"] for frame in frames)
    assert any("Sway frames" in a["what"] and a["value"].startswith("distribute load") for a in bridge["assumptions"])

    girders = 4 * sum(length * sum(b * t for b, t in block) for length, block in ((14, END), (14, SIDE), (12, MIDDLE))) / 1e6
    bracing = 66 * (8.34 + 10.32) / 1000  # the volumes of the angles' meshes
    assert bridge["steel_t"] == approx(7.85 * (girders + bracing), rel=0.002)
    wet = 40 * 11.5 * (0.23 * 24.5 + 1.0) + 77 * (girders + bracing)
    assert sum(sum(girder["reactions_kN"]["D1"]) for girder in bridge["girders"]) == approx(
        wet, rel=0.002
    )  # the deck weighs once
    assert {c["status"] for c in bridge["checks"] if c["check"] == "stud_shear"} == {"NOT_CHECKED"}


def test_the_japanese_brep_is_refused_for_its_unit(ketacheck, tmp_path):
    run = ketacheck("check", real_model("jp-plate-girder-3g.ifc"), "--out", tmp_path / "out")
    assert run.exit_code == 2 and "read in mm" in run.stderr and 'length_unit = "m"' in run.stderr
    assert not (tmp_path / "out").exists()


def test_the_japanese_brep_is_checked_in_metres(ketacheck, tmp_path):
    model = real_model("jp-plate-girder-3g.ifc")
    assert ketacheck("init", model, "--out", tmp_path / "s.toml").exit_code == 0
    assert ketacheck("check", model, "--settings", tmp_path / "s.toml", "--out", tmp_path).exit_code == 1
    bridge = json.loads((tmp_path / "jp-plate-girder-3g.json").read_text())["bridges"][0]
    assert (bridge["spans_m"], bridge["deck"]["width_m"], bridge["deck"]["carriageway_m"]) == ([33], 9.7, [-4.25, 4.25])
    assert 176 <= bridge["deck"]["thickness_mm"] <= 196
    assert [(g["offset_m"], *map(plates, g["segments"])) for g in bridge["girders"]] == [
        (y, ([310, 24], [1700, 28], [310, 24])) for y in (3.85, 0, -3.85)
    ]
    assert [frame["kind"] for frame in bridge["cross_frames"]] == ["beam", "sway", "sway", "beam", "sway", "beam"] * 2
    assert len(bridge["laterals"]) == 32


def test_the_revit_bridge_is_checked_once_it_has_tendons(tmp_path):
    model = real_model("revit-skew45-8g.ifc")
    bare = check(model)
    bridge = bare.to_dict()["bridges"][0]
    assert (bridge["type"], bridge["spans_m"], bridge["skew_deg"]) == ("concrete-girder", [32], approx([45, 45], abs=0.05))
    assert (bridge["deck"]["width_m"], bridge["deck"]["thickness_mm"]) == (13.45, 300)
    assert -np.diff([girder["offset_m"] for girder in bridge["girders"]]) == approx([1.8] * 6 + [1.55])
    assert {girder["depth_mm"] for girder in bridge["girders"]} == {1400} and bare.exit_code == 3

    settings = {
        "prestress": {"strand": "12S12.7", "tendons": [{"count": 5}]},
        "concrete": {"girder_N_mm2": 50, "stirrups": [{"diameter_mm": 22, "pitch_mm": 100}]},
    }
    checks = check(model, settings, tmp_path).checks
    girders = checks[checks.member.str.fullmatch(r"G\d")]
    assert girders.check.nunique() == 21 and girders.ratio.notna().all() and len(list(tmp_path.iterdir())) == 6


@pytest.mark.parametrize(
    ("name", "cause"),
    [
        ("allplan-slab-2span.ifc", "slab bridge"),
        ("vnas-deck-slab.ifc", "no girders"),
        ("us-steel-curved-4x1.ifc", "IFC4X1"),
        ("sectioned-solid-ifc43.ifc", "not a bridge"),
        ("sam-portal.ifc", "not a bridge"),
        ("sam-grid-of-beams.ifc", "not a bridge"),
    ],
)
def test_other_files_are_refused_with_the_cause(ketacheck, capfd, name, cause):
    run = ketacheck("inspect", real_model(name), "--json")
    assert run.exit_code == 2 and cause in run.stderr
    assert [kind for kind in KINDS if kind in run.stderr and kind != cause] == []
    assert not run.stdout and not capfd.readouterr().out
