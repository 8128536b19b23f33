"""What only a concrete bridge has in its deliverables."""

import json

import ifcopenshell
import numpy as np
from ifcopenshell.util.element import get_pset
from pytest import approx

from ketacheck.addin import check
from ketacheck.ifc_io.examples.precast import PC_SKEW
from support.deliverables import drawn, sheets, texts
from support.precast import TENDONS, checked


def test_the_drawing_has_each_tendon_at_true_size_with_its_heights(pc_skew):
    space = drawn(pc_skew.file(".checked.dxf"))
    lines = (np.array(line.get_points("xy")) for line in space.query('LWPOLYLINE[layer=="D-STR-PC"]'))
    sizes = [np.ptp(line, axis=0) for line in lines if np.ptp(line[:, 0]) > 20_000]
    assert np.array(sizes) == approx(np.array([(30_800, high - low) for high, low in PC_SKEW.tendons] * 4), abs=12)
    assert {"C1  1-12S12.7", "100", "Centroid of all 4", "D19@125"} <= set(texts(space))


def test_the_json_has_the_outlines_the_tendons_and_the_torque(pc_skew):
    girder = pc_skew.bridge["girders"][0]
    assert [own["start"]["web_mm"] for own in girder["outlines"]] == [510, 510, 240, 240, 510] and girder["depth_mm"] == 2000
    assert [min(own["heights_mm"]) for own in girder["tendons"]] == approx([low for _, low in PC_SKEW.tendons], abs=2)
    assert max(girder["torsion_kNm"]["L_max"]) > 100 and len(girder["torsion_kNm"]["D2"]) == len(girder["stations_m"])
    assert np.diff(girder["stations_m"]).max() <= 1.5 + 1e-9


def test_tendons_and_cross_beams_have_their_own_results_in_the_ifc(pc_skew):
    file = ifcopenshell.open(pc_skew.file(".checked.ifc"))
    for element in (*file.by_type("IfcTendon"), *file.by_type("IfcBeam")):
        assert get_pset(element, "KetaCheck_Summary", "Status") == "OK", element.Name


def test_the_study_is_in_the_workbook_and_the_report_and_changes_no_verdict(pc_skew):
    book, page = sheets(pc_skew.file(".xlsx")), pc_skew.file(".html").read_text(encoding="utf-8")
    assert [row[0] for row in book["Study skew angle"] if isinstance(row[0], int | float)] == [90, 75, 60, 45, 30]
    assert page.count("<polyline") >= 8 and "Matsumoto" in page and "which are not used" not in page
    plain = check(pc_skew.model)
    assert plain.checks.ratio.tolist() == approx(pc_skew.result.checks.ratio.tolist()) and "study_skew" not in plain.tables


def test_a_comparison_shows_a_tendon_that_was_taken_out(ketacheck, tmp_path):
    paths = [tmp_path / "old.json", tmp_path / "new.json"]
    for path, count in zip(paths, (3, 2), strict=True):
        path.write_text(json.dumps(checked(tmp_path, prestress=TENDONS | {"tendons": TENDONS["tendons"][:count]}).to_dict()))
    found = json.loads(ketacheck("diff", *paths, "--json").stdout)
    assert [own["where"] for own in found["design"] if own["what"] == "tendons"] == ["G1", "G2", "G3"]
    assert "worse" in {
        own["effect"] for member in found["members"] for own in member["checks"] if own["check"] == "ultimate_bending"
    }
