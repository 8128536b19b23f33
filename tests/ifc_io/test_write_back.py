import json
import shutil
import subprocess
from collections import Counter
from dataclasses import replace
from pathlib import Path

import ifcopenshell
import ifcopenshell.geom
import ifcopenshell.util.element
import ifcopenshell.validate
import numpy as np
import pytest
from pytest import approx

from ketacheck.addin import check
from ketacheck.ifc_io.appendix import Appendix, typed
from ketacheck.ifc_io.reader import KERNEL
from ketacheck.ifc_io.write_back import checked_ifc
from support.outside import ROOT, need, real_model
from support.shapes import Design, bodies, grouped, placed
from support.step import write_ifc

SMALL = Design(span=20_000, offsets=(1300, -1300), frames="BSB", stiffener_spacing=None, laterals=False, steel="SM490YB")
REAL = {"midas-composite-4g.ifc": None, "jp-plate-girder-3g.ifc": {"model": {"length_unit": "m"}}}


@pytest.fixture(scope="module", params=["IFC2X3", "IFC4", "IFC4X3_ADD2", *REAL])
def run(request, tmp_path_factory):
    """The input, the checked file, its settings and its results."""
    folder, settings = tmp_path_factory.mktemp("checked"), REAL.get(request.param)
    if request.param in REAL:
        model = real_model(request.param)
    else:
        parts = placed(grouped(bodies(SMALL), "members"), heading=30, origin=(4e7, -9e7, 1e5))
        model = write_ifc(folder / "橋.ifc", parts, schema=request.param, unit="cm")
    before = model.read_bytes()
    result = check(model, settings, folder)
    assert model.read_bytes() == before
    return model, folder / f"{model.stem}.checked.ifc", settings, result


def summaries(path):
    file = ifcopenshell.open(path)
    found = {e.GlobalId: ifcopenshell.util.element.get_pset(e, "KetaCheck_Summary") for e in file.by_type("IfcElement")}
    return {key: {name: v for name, v in values.items() if name != "id"} for key, values in found.items() if values}


def errors(path):
    logger = ifcopenshell.validate.json_logger()
    ifcopenshell.validate.validate(ifcopenshell.open(path), logger, express_rules=True)
    return Counter((str(s.get("instance")).partition("=")[0], s.get("attribute"), s.get("type")) for s in logger.statements)


def test_the_original_entities_are_untouched(run):
    checked = ifcopenshell.open(run[1])
    assert [str(entity) for entity in ifcopenshell.open(run[0]) if str(checked.by_id(entity.id())) != str(entity)] == []


def test_a_viewer_still_finds_every_shape(run):
    def shapes(path):
        file = ifcopenshell.open(path)
        return sum(1 for _ in ifcopenshell.geom.iterator(ifcopenshell.geom.settings(), file, geometry_library=KERNEL))

    assert shapes(run[1]) == shapes(run[0]) > 0


def test_it_has_no_errors_that_the_input_lacked(run):
    assert errors(run[1]) - errors(run[0]) == Counter()


def test_the_summary_agrees_with_the_results(run):
    found, checks = summaries(run[1]), run[3].checks
    assert {element for elements in checks.elements for element in elements} <= found.keys()
    rated = [values for values in found.values() if values["Status"] != "NOT_CHECKED" or "MaxRatio" in values]
    assert all(values.keys() >= {"MaxRatio", "GoverningCheck", "Clause", "Combination"} for values in rated)
    assert max(values["MaxRatio"] for values in rated) == approx(checks[checks.elements.map(bool)].ratio.max(), rel=1e-6)
    assert all((values["Status"] == "NG") == (values["MaxRatio"] > 1) for values in rated)
    girder_elements = {element for girder in run[3].to_dict()["bridges"][0]["girders"] for element in girder["elements"]}
    assert "OK" not in {found[element]["Status"] for element in girder_elements}  # none of these models has studs


def test_web_ifc_reads_the_property_sets(run):
    need(shutil.which("node") and (ROOT / "tests" / "node_modules" / "web-ifc").is_dir(), "web-ifc")
    printed = subprocess.run(["node", Path(__file__).with_name("properties.mjs"), run[1]], capture_output=True, check=True).stdout
    theirs, ours = json.loads(printed), summaries(run[1])
    assert theirs.keys() == ours.keys()
    assert all(theirs[key] == approx(ours[key]) for key in ours)


def test_checking_a_checked_file_replaces_the_results(run, tmp_path):
    again = check(run[1], run[2], tmp_path)
    first, second = (Counter(e.is_a() for e in ifcopenshell.open(path)) for path in (run[1], next(tmp_path.glob("*.ifc"))))
    assert second == first and first["IfcStructuralAnalysisModel"] == 1
    assert again.to_dict()["bridges"] == run[3].to_dict()["bridges"]


def test_the_grillage_lies_on_the_model_in_its_unit(tmp_path):
    model = write_ifc(
        tmp_path / "m.ifc", placed(grouped(bodies(SMALL), "members"), heading=90, origin=(1e6, 2e6, 5000)), unit="ft"
    )
    check(model, out=tmp_path)
    file = ifcopenshell.open(tmp_path / "m.checked.ifc")
    held = [node for node in file.by_type("IfcStructuralPointConnection") if node.AppliedCondition]
    points = np.array([node.Representation.Representations[0].Items[0].VertexGeometry.Coordinates for node in held]) * 304.8
    assert points == approx(np.array([(1e6 + x, 2e6 + y, 5000) for x in (-1300, 1300) for y in (0, 20_000)]), abs=1)
    assert all(len(member.ConnectedBy) == 2 for member in file.by_type("IfcStructuralCurveMember"))


def test_measures_carry_their_type_and_unit(example):
    file = ifcopenshell.open(example.file(".checked.ifc"))
    girder = next(beam for beam in file.by_type("IfcBeam") if beam.Name == "主桁 G1-2")
    properties = {p.Name: p for rel in girder.IsDefinedBy for p in rel.RelatingPropertyDefinition.HasProperties}
    assert properties["MaxRatio"].NominalValue.is_a("IfcRatioMeasure")
    limit = properties["Limit"]
    assert (limit.NominalValue.is_a(), limit.NominalValue[0], limit.Unit.Prefix, limit.Unit.Name) == (
        "IfcPressureMeasure",
        271.575,
        "MEGA",
        "PASCAL",
    )


def test_bracing_and_fittings_get_their_own_results(example):
    found, checks, bridge = summaries(example.file(".checked.ifc")), example.result.checks, example.bridge
    for lateral in bridge["laterals"]:
        own = found[lateral["elements"][0]]
        assert own["Member"] == lateral["name"] and own["MaxRatio"] == approx(
            checks[checks.member == lateral["name"]].ratio.max()
        )
    assert all(element in found for frame in bridge["cross_frames"] for element in frame["elements"])
    girder = bridge["girders"][0]
    assert "splice" in found[girder["splices"][0]["elements"][0]]["GoverningCheck"]
    assert all("stiffener" in found[s["elements"][0]]["GoverningCheck"] for s in girder["vertical_stiffeners"])


def test_a_member_that_no_check_speaks_of_gets_no_status(example):
    result = replace(example.result._results[0], groups=())
    file = ifcopenshell.file.from_string(checked_ifc(example.result._model, [result], "en").content.decode())
    beam = next(beam for beam in file.by_type("IfcBeam") if beam.Name.startswith("分配横桁"))
    sets = ifcopenshell.util.element.get_psets(beam)
    assert sets["KetaCheck_Member"]["Checked"] is False and "KetaCheck_Summary" not in sets


@pytest.mark.parametrize("value", ["it's a\\b\\X2\\ 橋𠮷\n#1=;", 1e-7, -2.5e21, 3.0, 0.1 + 0.2])
def test_ifcopenshell_reads_back_what_is_appended(value):
    appendix = Appendix(ifcopenshell.file(schema="IFC4"))
    appendix.new("IfcPropertySingleValue", "P", NominalValue=typed("IfcText" if isinstance(value, str) else "IfcReal", value))
    (read,) = ifcopenshell.file.from_string(appendix.whole_file().decode("ascii")).by_type("IfcPropertySingleValue")
    assert read.NominalValue[0] == (value if isinstance(value, str) else approx(value, rel=1e-14))


def test_a_users_additions_to_a_checked_file_survive(plain, tmp_path):
    file = ifcopenshell.open(plain.file(".checked.ifc"))
    ours = next(
        history for history in file.by_type("IfcOwnerHistory") if history.OwningApplication.ApplicationIdentifier == "ketacheck"
    )
    note = file.create_entity("IfcPropertySingleValue", "Remark", None, file.create_entity("IfcLabel", "keep"))
    added = file.create_entity("IfcPropertySet", ifcopenshell.guid.new(), ours, "Office", None, [note])
    file.create_entity("IfcRelDefinesByProperties", ifcopenshell.guid.new(), ours, None, None, file.by_type("IfcBeam")[:1], added)
    file.write(tmp_path / "edited.ifc")
    check(tmp_path / "edited.ifc", out=tmp_path)
    again = ifcopenshell.open(tmp_path / "edited.checked.ifc")
    assert ifcopenshell.util.element.get_pset(again.by_type("IfcBeam")[0], "Office", "Remark") == "keep"
    assert len(again.by_type("IfcStructuralAnalysisModel")) == len(again.by_type("IfcApplication")) - 1 == 1


@pytest.mark.parametrize("name", ["example", "pc_skew"])
def test_an_example_is_valid_ifc(request, name):
    assert errors(request.getfixturevalue(name).file(".checked.ifc")) == Counter()
