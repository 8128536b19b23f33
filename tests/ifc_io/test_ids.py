"""The IDS, run by ifctester on checked files and on files that were tampered with."""

import re

import ifcopenshell
import pytest
from ifcopenshell.util.element import get_pset
from ifctester import ids

from ketacheck.addin import check
from support.shapes import Design, bodies, grouped
from support.step import write_ifc


@pytest.fixture
def failed(ketacheck, tmp_path):
    """The specifications that a file fails."""
    assert ketacheck("ids", "--out", tmp_path / "own.ids", "--lang", "ja").exit_code == 0

    def failed(file):
        loaded = ids.open(str(tmp_path / "own.ids"), validate=True)
        loaded.validate(file if isinstance(file, ifcopenshell.file) else ifcopenshell.open(file))
        names = re.findall('identifier="([^"]+)"', (tmp_path / "own.ids").read_text(encoding="utf-8"))  # which ifctester drops
        return {name for name, own in zip(names, loaded.specifications, strict=True) if not own.status}

    return failed


@pytest.mark.parametrize("run", ["example", "plain", "pc_skew"])
def test_a_checked_file_passes(failed, request, run):
    assert failed(request.getfixturevalue(run).file(".checked.ifc")) == set()


@pytest.mark.parametrize("schema", ["IFC2X3", "IFC4X3_ADD2"])
def test_so_does_one_in_another_schema_and_unit(failed, tmp_path, schema):
    parts = bodies(Design(span=20_000, offsets=(1500, -1500), stiffener_spacing=None, laterals=False, frames="BBBBB"))
    check(write_ifc(tmp_path / "a.ifc", grouped(parts, "members"), schema=schema, unit="m"), out=tmp_path)
    assert failed(tmp_path / "a.checked.ifc") == set()


def test_a_file_that_was_never_checked_fails(failed, plain_model):
    assert failed(plain_model) >= {"summary", "run"}


@pytest.mark.parametrize(
    ("status", "forged", "caught"),
    [("NG", "OK", "ok"), ("NOT_CHECKED", "OK", "ok"), ("NG", "NOT_CHECKED", "not-checked"), ("NG", "fine", "summary")],
)
def test_a_status_that_does_not_follow_from_the_ratios_fails(failed, plain, status, forged, caught):
    file = ifcopenshell.open(plain.file(".checked.ifc"))
    summary = next(
        own for e in file.by_type("IfcElement") if (own := get_pset(e, "KetaCheck_Summary")) and own["Status"] == status
    )
    owner = file.by_id(summary["id"])
    false = file.createIfcPropertySingleValue("Status", None, file.createIfcLabel(forged))
    owner.HasProperties = [false if own.Name == "Status" else own for own in owner.HasProperties]
    assert caught in failed(file)


def test_the_command_replaces_nothing_unasked(ketacheck, tmp_path):
    (path := tmp_path / "own.ids").write_text("the client's")
    assert ketacheck("ids", "--out", path).exit_code == 2 and path.read_text() == "the client's"
    assert ketacheck("ids", "--out", path, "--force").exit_code == 0 and "KetaCheck_Summary" in path.read_text(encoding="utf-8")
