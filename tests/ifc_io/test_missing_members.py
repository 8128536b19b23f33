"""No member goes missing in silence, however its file or its geometry is broken."""

import re
from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

from ketacheck.addin import Refusal
from ketacheck.ifc_io import meshing, reader
from ketacheck.ifc_io.sketch import SKETCH
from support.shapes import box
from support.step import guid, ifc_text

SOUND = ifc_text([box("girder", f"G{number}", 0, 1000, 0, 200, 0, 300) for number in (1, 2)])
CONTEXT = re.search(r"(#\d+)=IFCGEOMETRICREPRESENTATIONCONTEXT", SOUND)[1]
RESOURCES = """
#100=IFCCARTESIANPOINT((0.,0.,0.));#101=IFCAXIS2PLACEMENT3D(#100,$,$);#102=IFCDIRECTION((0.,0.,1.));#103=IFCLOCALPLACEMENT($,#101);
#104=IFCRECTANGLEPROFILEDEF(.AREA.,$,$,100.,200.);#105=IFCRECTANGLEPROFILEDEF(.AREA.,$,$,0.,200.);
#106=IFCCARTESIANPOINT((900.,0.,0.));#107=IFCPOLYLINE((#100,#106));#108=IFCCARTESIANTRANSFORMATIONOPERATOR3D($,$,#100,$,$);
#110=IFCEXTRUDEDAREASOLID(#104,#101,#102,1000.);#111=IFCEXTRUDEDAREASOLID(#104,#101,#102,0.);
#112=IFCEXTRUDEDAREASOLID(#105,#101,#102,500.);#113=IFCEXTRUDEDAREASOLID(#104,#101,#102,150.);
#114=IFCCARTESIANPOINTLIST3D(((0.,0.,0.),(10.,0.,0.),(0.,10.,0.),(0.,0.,10.)));
"""
MEMBER, OPENING, WHOLE = guid(200), guid(300), guid(400)


def element(items, ifc_class="IFCBEAM", name="横桁", at=200, placement="#103", identifier="Body"):
    shape = f"#{at + 1}=IFCSHAPEREPRESENTATION({CONTEXT},'{identifier}',$,({items}));"
    shape += f"#{at + 2}=IFCPRODUCTDEFINITIONSHAPE($,$,(#{at + 1}));"
    return shape + f"#{at}={ifc_class}('{guid(at)}',$,'{name}',$,$,{placement},{'$' if items is None else f'#{at + 2}'},$,$);"


def mapped(items, at=500):
    shape = f"#{at + 1}=IFCSHAPEREPRESENTATION({CONTEXT},'Body',$,({items}));"
    return shape + f"#{at + 2}=IFCREPRESENTATIONMAP(#101,#{at + 1});#{at}=IFCMAPPEDITEM(#{at + 2},#108);"


def opening(items, host=200):
    return element(items, "IFCOPENINGELEMENT", "hole", 300) + f"#303=IFCRELVOIDSELEMENT('{guid(303)}',$,$,$,#{host},#300);"


ASSEMBLY = (
    f"#400=IFCELEMENTASSEMBLY('{WHOLE}',$,'whole',$,$,#103,$,$,$,$);#401=IFCRELAGGREGATES('{guid(401)}',$,$,$,#400,(#200));"
)


def read(folder, lines="", ignore=(), text=SOUND):
    if lines:
        text = text.replace("ENDSEC;\nEND", f"{RESOURCES}{lines.replace('(None)', '()')}\nENDSEC;\nEND")
    (folder / "m.ifc").write_text(text, encoding="utf-8")
    return reader.read_model(folder / "m.ifc", ignore=ignore)


BROKEN = {
    "one item of no depth": element("#110,#111"),
    "one item of no width": element("#110,#112"),
    "a difference": element("#150") + "#150=IFCBOOLEANRESULT(.DIFFERENCE.,#110,#112);",
    "a union": element("#150") + "#150=IFCBOOLEANRESULT(.UNION.,#110,#112);",
    "an opening": element("#110") + opening("#112"),
    "the opening of its assembly": element("#110") + ASSEMBLY + opening("#112", 400),
    "one mapped item": element("#500") + mapped("#110,#112"),
    "an empty map": element("#110,#500") + mapped(""),
    "a map in itself": element("#500") + mapped("#110,#500"),
    "a part of an assembly": element("#112", "IFCPLATE") + ASSEMBLY,
    "a corner that is no point": element("#110,#150") + "#150=IFCTRIANGULATEDFACESET(#114,$,.T.,((1,3,2),(3,1,9)),$);",
    "no items": element("", "IFCBUILDINGELEMENTPROXY"),
    "an axis alone": element("#107", identifier="Axis"),
    "a curve for a body": element("#500", "IFCPLATE") + mapped("#107"),
    "a placement in itself": element("#110", placement="#150") + "#150=IFCLOCALPLACEMENT(#150,#101);",
    "a placement with no axes": element("#110", placement="#150")
    + "#150=IFCLOCALPLACEMENT($,#151);#151=IFCAXIS2PLACEMENT3D(#100,#102,#102);",
    "a point for a profile": element("#150") + "#150=IFCEXTRUDEDAREASOLID(#100,#101,#102,5.);",
    "out of all range": element("#150") + "#150=IFCEXTRUDEDAREASOLID(#104,#101,#102,1.E300);",
    **{
        f"{number} in a placement": element("#110", placement="#150")
        + f"#150=IFCLOCALPLACEMENT($,#151);#151=IFCAXIS2PLACEMENT3D(#152,$,$);#152=IFCCARTESIANPOINT((0.,{number},0.));"
        for number in ("-nan(ind).", "NaN", "-inf", "Infinity", "1.#QNAN0", "1.E999")
    },
    "nan in an opening": element("#110") + opening("#150") + "#150=IFCEXTRUDEDAREASOLID(#104,#101,#102,nan);",
}


@pytest.mark.parametrize("fault", BROKEN)
def test_a_broken_member_is_named_and_can_be_ignored(tmp_path, fault):
    with pytest.raises(Refusal, match=rf"1 of \d elements cannot be built.*{re.escape(MEMBER)} \(横桁\)"):
        read(tmp_path, BROKEN[fault])
    assert [solid.element for solid in read(tmp_path, BROKEN[fault], [MEMBER]).solids] == [guid(0), guid(1)]


def test_ignoring_an_opening_keeps_its_member_and_ignoring_an_assembly_drops_its_parts(tmp_path):
    with pytest.raises(Refusal, match=re.escape(OPENING)):
        read(tmp_path, BROKEN["an opening"])
    assert np.ptp(read(tmp_path, BROKEN["an opening"], [OPENING]).solids[-1].vertices, axis=0) == approx([100, 200, 1000])
    assert len(read(tmp_path, BROKEN["a part of an assembly"], [WHOLE]).solids) == 2


def test_an_assembly_needs_no_body_of_its_own(tmp_path):
    whole = element("", at=400) + ASSEMBLY[ASSEMBLY.index("#401") :].replace("#401", "#409")
    assert read(tmp_path, element("#110") + whole).solids[-1].element == MEMBER


@pytest.mark.parametrize("lines", [element(None), element("#107", "IFCBUILDINGELEMENTPROXY", identifier="Axis")])
def test_an_element_that_was_given_no_solid_is_listed(tmp_path, lines):
    (note,) = (note for note in read(tmp_path, lines).notes if note.setting)
    assert (note.value.en, note.source) == (f"1: {MEMBER} (横桁)", "assumed")


def test_another_edition_is_read_only_if_every_member_has_geometry(tmp_path):
    text = ifc_text([box("girder", "G1", 0, 1000, 0, 200, 0, 300)], "IFC4X3_ADD2").replace("IFC4X3_ADD2", "IFC4X3_TC1")
    model = read(tmp_path, element("#110").replace("$,$);", "$,.WITHDRAWN.);").replace("#103,#202,$,$", "#103,#202,$"), text=text)
    assert len(model.solids) == 2 and "IFC4X3_TC1 → IFC4X3_ADD2" in [note.value.en for note in model.notes]
    with pytest.raises(Refusal, match="cannot be built"):
        read(tmp_path, element(None), text=text)


def test_classes_skip_and_are_counted_but_names_do_not(tmp_path):
    kept = [
        ("#110", "IFCPLATE", "bolted splice plate"),
        ("#110", "IFCBUILDINGELEMENTPROXY", "鉄筋コンクリート床版"),
        ("#113", "IFCMECHANICALFASTENER", "スタッドボルト"),
        ("#113", "IFCMECHANICALFASTENER", ""),
    ]
    skipped = [
        ("#112", "IFCREINFORCINGBAR", ""),
        ("#113", "IFCMECHANICALFASTENER", "HTB M22"),
        ("#110", "IFCMECHANICALFASTENER", ""),
        ("#112", "IFCMECHANICALFASTENER", ""),
    ]
    skipped.append(("#110", "IFCBUILDINGSTOREY", ""))
    model = read(tmp_path, "".join(element(*own, at=200 + 10 * number) for number, own in enumerate(kept + skipped)))
    assert [solid.element for solid in model.solids[2:]] == [guid(200 + 10 * number) for number in range(4)]
    assert model.notes[-1].value.en == "bolts and welds 3, rebar 1, sites and other spatial objects 1"


def test_every_cut_within_the_elements_is_refused_though_a_trailer_is_added(tmp_path):
    start, end = SOUND.index("IFCBEAM"), SOUND.rindex("IFCBEAM")
    after_an_element = SOUND.index(";", start) + 1  # that leaves a sound file of one element
    for cut in sorted({*range(start, end, 7), *(match.end() for match in re.finditer(";", SOUND[:end]) if match.end() > start)}):
        if cut not in (after_an_element, after_an_element + 1):
            with pytest.raises(Refusal, match=r"cut off|damaged"):
                read(tmp_path, text=SOUND[:cut] + "\nENDSEC;\nEND-ISO-10303-21;\n")


@pytest.mark.parametrize(
    ("text", "lines", "cause"),
    [
        (SOUND, element("#110,#999"), "#999"),
        (SOUND, element("#110") + "#110=IFCCARTESIANPOINT((1.,0.,0.));", "duplicate instance number #110"),
        (SOUND, element("#150") + "#150=IFCBOOLEANRESULT(.UNION.,#110,#150);", "#150 is defined by itself"),
        (SOUND + SOUND, "", "damaged"),
        (SOUND + SOUND[:900], "", "cut off"),
        (ifc_text([], unit="ft").replace("(0.3048),#6", "(0.3048),#9"), "", "defined by itself"),
        (ifc_text([], unit="ft").replace("0.3048", "nan"), "", "NaN in IfcProject"),
        (SOUND.replace("'Test',$,$,$,$,(", f"'Test','{SKETCH}',$,$,$,("), "", "Check the drawing itself"),
    ],
    ids=lambda value: "" if len(value) > 40 else None,
)
def test_a_file_that_cannot_be_trusted(tmp_path, text, lines, cause):
    with pytest.raises(Refusal, match=cause):
        read(tmp_path, lines, text=text)


def nest(levels, copies):
    inner = ["#110", *(f"#{1000 + 10 * level}" for level in range(levels))]
    return element(inner[-1]) + "".join(mapped(",".join([inner[level]] * copies), 1000 + 10 * level) for level in range(levels))


def test_limits_are_tested_before_any_copy_is_made(tmp_path, monkeypatch):
    assert len(read(tmp_path, nest(32, 1)).solids) == 3
    monkeypatch.setattr(meshing, "in_place", None)
    for lines, cause in ((nest(33, 1), "nested"), (nest(2000, 1), "nested"), (nest(30, 10), "triangles")):
        with pytest.raises(Refusal, match=f"past the limit on {cause}"):
            read(tmp_path, lines)
    monkeypatch.setattr(reader, "ELEMENTS", replace(reader.ELEMENTS, most=1))
    with pytest.raises(Refusal, match="past the limit on elements"):
        read(tmp_path)
