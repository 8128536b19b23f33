"""IfcTendon in the shapes that exporters give it, against the same tendons in the settings."""

import ifcopenshell
import numpy as np
import pytest
from pytest import approx

from ketacheck.addin import inspect
from ketacheck.model.text import Refusal
from support.precast import SQUARE, bodies
from support.shapes import along
from support.step import ifc_text

XS = np.linspace(-400, 24_400, 21)
LEVELS = -1450 + 800 * ((XS - 12_000) / 12_400) ** 2


def with_tendons(path, kind="disk", levels=LEVELS, unit="mm", offsets=SQUARE.offsets, **attributes):
    file, scale = ifcopenshell.file.from_string(ifc_text(bodies(SQUARE), unit=unit)), {"mm": 1, "m": 1000}[unit]
    units = file.by_type("IfcUnitAssignment")[0]
    units.Units += (
        file.createIfcSIUnit(None, "AREAUNIT", None, "SQUARE_METRE"),
        file.createIfcSIUnit(None, "PRESSUREUNIT", "KILO", "PASCAL"),
    )
    context = file.by_type("IfcGeometricRepresentationContext")[0]

    def line(points):
        return file.createIfcPolyline([file.createIfcCartesianPoint(point) for point in (points / scale).tolist()])

    for y in offsets:
        points = np.column_stack([XS, 0 * XS + y, levels])
        if kind == "mesh":
            ring = 30 * np.column_stack([np.zeros(8), np.cos(np.arange(8) * np.pi / 4), np.sin(np.arange(8) * np.pi / 4)])
            faces = along("", "", ring[:, 1:], XS).triangles + 1
            corners = file.createIfcCartesianPointList3D(((points[:, None] + ring).reshape(-1, 3) / scale).tolist())
            shapes = [("Body", "Tessellation", file.createIfcTriangulatedFaceSet(corners, None, True, faces.tolist()))]
        elif kind == "axis":
            shapes = [("Axis", "Curve3D", line(points))]
        else:
            pieces = (points[:11], points[10:]) if kind == "halves" else (points,)
            shapes = [("Body", "AdvancedSweptSolid", file.createIfcSweptDiskSolid(line(own), 30 / scale)) for own in pieces] * (
                kind != "none"
            ) or [None]
        for shape in shapes:
            product = shape and file.createIfcProductDefinitionShape(
                None, None, [file.createIfcShapeRepresentation(context, *shape[:2], [shape[2]])]
            )
            placement = file.by_type("IfcLocalPlacement")[0]
            own = {"Name": "ケーブル １２Ｓ１２．７"} | attributes
            file.create_entity("IfcTendon", ifcopenshell.guid.new(), ObjectPlacement=placement, Representation=product, **own)
    file.write(path)
    return path


def tendons_of(path, settings=None):
    return [girder.tendons for girder in inspect(path, settings or {})._readings[0].bridge.girders]


@pytest.mark.parametrize(("kind", "unit"), [("disk", "mm"), ("disk", "m"), ("mesh", "mm"), ("axis", "m"), ("halves", "mm")])
def test_each_shape_gives_the_profile(tmp_path, kind, unit):
    for (tendon,) in tendons_of(with_tendons(tmp_path / "a.ifc", kind, unit=unit)):
        assert (tendon.stations[0], tendon.stations[-1]) == approx((-400, 24_400), abs=6)
        assert np.interp(XS, tendon.stations, tendon.levels) == approx(LEVELS, abs=4) and np.abs(tendon.offsets).max() < 2
        turned = np.abs(np.diff(np.diff(tendon.levels) / np.diff(tendon.stations))).sum()
        assert turned == approx(np.ptp(np.diff(LEVELS) / np.diff(XS)), rel=0.03) and tendon.strand.label == "12S12.7"


def test_stations_from_the_other_end_turn_the_tendons_too(tmp_path):
    levels = np.linspace(-1300, -500, len(XS))
    ((tendon,), *_) = tendons_of(with_tendons(tmp_path / "a.ifc", levels=levels), {"model": {"reverse": True}})
    assert (tendon.levels[0], tendon.levels[-1]) == approx((-500, -1300), abs=3)


def test_stated_values_are_read_in_the_files_units_and_the_settings_win(tmp_path):
    stated = {"Name": "T", "CrossSectionArea": 0.0014, "PreStress": 1.25e6, "FrictionCoefficient": 0.22, "AnchorageSlip": 0.006}
    path = with_tendons(tmp_path / "a.ifc", unit="m", **stated)
    ((tendon,), *_) = tendons_of(path)
    assert (tendon.area, tendon.jacking, tendon.friction[0], tendon.slip) == approx((1400, 1250, 0.22, 6))
    ((tendon,), *_) = tendons_of(path, {"prestress": {"strand": "7S15.2", "set_mm": 4}})
    assert (tendon.area, tendon.slip) == approx((7 * 138.7, 4))
    assert tendons_of(path, {"prestress": {"tendons": []}}) == [()] * 3


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"levels": LEVELS - 200}, r"of G1 lies outside the concrete at station 1[12]\.\d+ m"),
        ({"offsets": (2400, 0, -2000)}, "of G1 lies outside the concrete at station"),
        ({"kind": "none"}, "3 of the 3 tendons have no shape that can be read"),
        ({"Name": "cable"}, "Nothing tells what steel tendon cable"),
    ],
)
def test_a_tendon_that_cannot_be_used_is_refused(tmp_path, options, message):
    with pytest.raises(Refusal, match=message):
        inspect(with_tendons(tmp_path / "a.ifc", **options))
