"""Writes elements as an IFC4 file, in mm. The same elements always give the same bytes."""

from collections.abc import Sequence
from dataclasses import dataclass

import ifcopenshell
import numpy as np

from ...model.bridge import Point
from ...model.version import NAME
from ..entities import Entity, stable_guid


@dataclass(frozen=True)
class Extrusion:
    """A profile swept from `start` to `end`. Its u is level, to the left of the sweep (along y if that is upright), and its v is up."""

    profile: Sequence[tuple[float, float]]
    start: Point
    end: Point


@dataclass(frozen=True)
class Loft:
    """A faceted body through plane outlines, which all have the same number of points."""

    rings: Sequence[Sequence[Point]]

    @property
    def faces(self) -> list[list[int]]:
        """Each as its points, counted from 1, anticlockwise from outside."""
        points = np.array(self.rings)
        number = np.arange(1, points[..., 0].size + 1).reshape(points.shape[:2])
        first = points[0] - points[0, 0]
        if np.cross(first, np.roll(first, -1, axis=0)).sum(axis=0) @ (points[1, 0] - points[0, 0]) < 0:
            number = number[:, ::-1]
        beside = np.roll(number, -1, axis=1)
        sides = np.stack([number[:-1], beside[:-1], beside[1:], number[1:]], axis=-1).reshape(-1, 4)
        return [number[0, ::-1].tolist(), *sides.tolist(), number[-1].tolist()]


@dataclass(frozen=True)
class Rod:
    path: Sequence[Point]
    radius: float


Body = Extrusion | Loft | Rod
_KINDS = {Extrusion: "SweptSolid", Loft: "Tessellation", Rod: "AdvancedSweptSolid"}


@dataclass(frozen=True)
class Element:
    ifc_class: str
    name: str
    material: str
    bodies: Sequence[Body]
    predefined_type: str | None = None


def example_ifc(name: str, elements: Sequence[Element]) -> bytes:
    file = ifcopenshell.file(schema="IFC4")
    header = file.header.file_name
    header.name, header.time_stamp = f"{name}.ifc", "2026-01-01T00:00:00"
    header.preprocessor_version = header.originating_system = NAME
    shared: dict[object, Entity] = {}

    def once(ifc_class: str, *attributes: object) -> Entity:
        key = (ifc_class, *(a.id() if isinstance(a, ifcopenshell.entity_instance) else a for a in attributes))
        if key not in shared:
            shared[key] = file.create_entity(ifc_class, *attributes)
        return shared[key]

    def rooted(ifc_class: str, **attributes: object) -> Entity:
        return file.create_entity(ifc_class, GlobalId=stable_guid(name, file.get_max_id()), **attributes)

    def numbers(values: Sequence[float] | np.ndarray) -> tuple[float, ...]:
        return tuple((np.round(np.asarray(values, dtype=float), 9) + 0.0).tolist())

    def solid(body: Body) -> Entity:
        if isinstance(body, Loft):
            points = file.create_entity("IfcCartesianPointList3D", [numbers(point) for ring in body.rings for point in ring])
            faces = [file.create_entity("IfcIndexedPolygonalFace", face) for face in body.faces]
            return file.create_entity("IfcPolygonalFaceSet", points, True, faces)
        if isinstance(body, Rod):
            path = file.create_entity("IfcPolyline", [once("IfcCartesianPoint", numbers(point)) for point in body.path])
            return file.create_entity("IfcSweptDiskSolid", path, body.radius)
        along = np.subtract(body.end, body.start)
        left = np.cross((0, 0, 1), along) if along[:2].any() else (0, 1, 0)
        directions = (once("IfcDirection", numbers(v / np.linalg.norm(v))) for v in (along, np.asarray(left)))
        position = file.create_entity("IfcAxis2Placement3D", once("IfcCartesianPoint", numbers(body.start)), *directions)
        if (outline := tuple(map(numbers, body.profile))) not in shared:
            curve = file.create_entity("IfcPolyline", [once("IfcCartesianPoint", point) for point in (*outline, outline[0])])
            shared[outline] = file.create_entity("IfcArbitraryClosedProfileDef", "AREA", None, curve)
        return file.create_entity("IfcExtrudedAreaSolid", shared[outline], position, up, round(float(np.linalg.norm(along)), 6))

    up, origin = once("IfcDirection", (0.0, 0.0, 1.0)), once("IfcAxis2Placement3D", once("IfcCartesianPoint", (0.0, 0.0, 0.0)))
    context = once("IfcGeometricRepresentationContext", None, "Model", 3, 1e-5, origin)
    body_context = file.create_entity(
        "IfcGeometricRepresentationSubContext",
        ContextIdentifier="Body",
        ContextType="Model",
        ParentContext=context,
        TargetView="MODEL_VIEW",
    )
    units = [file.create_entity("IfcSIUnit", UnitType="LENGTHUNIT", Prefix="MILLI", Name="METRE")]
    project = rooted(
        "IfcProject", Name=name, RepresentationContexts=[context], UnitsInContext=file.create_entity("IfcUnitAssignment", units)
    )
    site = rooted("IfcSite", Name="Site", ObjectPlacement=file.create_entity("IfcLocalPlacement", None, origin))
    bridge = rooted(
        "IfcBuilding", Name=name, ObjectPlacement=file.create_entity("IfcLocalPlacement", site.ObjectPlacement, origin)
    )
    rooted("IfcRelAggregates", RelatingObject=project, RelatedObjects=[site])
    rooted("IfcRelAggregates", RelatingObject=site, RelatedObjects=[bridge])

    by_material: dict[str, list[Entity]] = {}
    for element in elements:
        kind = _KINDS[type(element.bodies[0])]
        shape = file.create_entity("IfcShapeRepresentation", body_context, "Body", kind, list(map(solid, element.bodies)))
        product = rooted(
            element.ifc_class,
            Name=element.name,
            ObjectPlacement=file.create_entity("IfcLocalPlacement", bridge.ObjectPlacement, origin),
            Representation=file.create_entity("IfcProductDefinitionShape", None, None, [shape]),
            PredefinedType=element.predefined_type,
        )
        by_material.setdefault(element.material, []).append(product)
    for material, products in by_material.items():
        rooted("IfcRelAssociatesMaterial", RelatedObjects=products, RelatingMaterial=once("IfcMaterial", material))
    everything = [product for products in by_material.values() for product in products]
    rooted("IfcRelContainedInSpatialStructure", RelatedElements=everything, RelatingStructure=bridge)
    return file.to_string().encode("ascii")
