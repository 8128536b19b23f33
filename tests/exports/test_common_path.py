"""Every check reaches every deliverable."""

import ifcopenshell
import pytest

from ketacheck.exports.drawing.paper import SUPERSCRIPTS
from support.deliverables import drawn, sheets, texts


@pytest.mark.parametrize(("name", "language"), [("example", "ja"), ("plain", "en"), ("in_shells", "en"), ("pc_skew", "en")])
def test_every_check_reaches_all_four_files(name, language, request):
    run = request.getfixturevalue(name)
    (result,) = run.result._results
    titles = {finding.check.key: finding.check.title(language) for finding in result.findings}
    assert len(titles) > 40 and {check["check"] for check in run.bridge["checks"]} == titles.keys()

    listed = {row[0] for row in next(iter(sheets(run.file(".xlsx"), first=1).values()))}
    written = "".join(texts(drawn(run.file(".checked.dxf")))).replace(" ", "")
    for key in titles:
        own = {finding.check.title(language) for finding in result.findings if finding.check.key == key}
        assert own & listed and any(title.translate(SUPERSCRIPTS).replace(" ", "") in written for title in own), key

    file = ifcopenshell.open(run.file(".checked.ifc"))
    properties = [p for s in file.by_type("IfcPropertySet") if s.Name.startswith("KetaCheck_") for p in s.HasProperties]
    omitted = {key for p in properties if p.Name == "NotChecked" for key in p.NominalValue[0].split(", ")}
    assert titles.keys() <= {p.Name for p in properties} | omitted
