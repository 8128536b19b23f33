"""Adds the grillage to an IFC file, as an IfcStructuralAnalysisModel that lies on the physical model."""

import numpy as np

from ..model.effects import Bar
from ..model.plates import ISection
from ..model.results import BridgeResult
from ..model.version import NAME
from .appendix import Token, item, typed
from .entities import Author, Entity


def add_analysis_model(author: Author, result: BridgeResult, unit: float, suffix: str) -> Token:
    """`unit` is the mm in one unit of the file's coordinates, and `suffix` ends the model's name."""
    new, skeleton, bridge = author.new, result.effects.skeleton, result.reading.bridge
    old = author.file.schema == "IFC2X3"
    origin = new("IfcAxis2Placement3D", new("IfcCartesianPoint", (0.0, 0.0, 0.0)))
    placement, context = None if old else new("IfcLocalPlacement", None, origin), _context(author, origin)
    up = None if old else new("IfcDirection", map(float, bridge.frame.axes[2]))

    def product(ifc_class: str, name: str, kind: str, topology: Token, **attributes: object) -> Token:
        shape = new(
            "IfcProductDefinitionShape", None, None, [new("IfcTopologyRepresentation", context, "Reference", kind, [topology])]
        )
        own = new("IfcLocalPlacement", None, origin) if old else placement  # IFC2X3 lets no two products share one
        return author.rooted(ifc_class, name, ObjectPlacement=own, Representation=shape, **attributes)

    # IFC2X3 marks a rigid support by a stiffness of -1.
    held = [-1.0 if i == 2 else 0.0 for i in range(6)] if old else [typed("IfcBoolean", i == 2) for i in range(6)]
    bearing = new("IfcBoundaryNodeCondition", "Vertical support", *held)
    supported = {node for nodes in skeleton.supports for node in nodes}
    vertices = [
        new("IfcVertexPoint", new("IfcCartesianPoint", p)) for p in (bridge.frame.to_world(skeleton.points) / unit).tolist()
    ]
    nodes = [
        product(
            "IfcStructuralPointConnection", f"N{i + 1}", "Vertex", vertex, AppliedCondition=bearing if i in supported else None
        )
        for i, vertex in enumerate(vertices)
    ]
    members = []
    for bar in skeleton.bars:
        edge, axis = new("IfcEdge", *(vertices[node] for node in bar.nodes)), {} if old else {"Axis": up}
        members.append(
            product("IfcStructuralCurveMember", bar.member, "Edge", edge, PredefinedType=item("RIGID_JOINED_MEMBER"), **axis)
        )
        for node in bar.nodes:
            author.rooted(
                "IfcRelConnectsStructuralMember", RelatingStructuralMember=members[-1], RelatedStructuralConnection=nodes[node]
            )

    shared = {} if old else {"SharedPlacement": placement}
    model = author.rooted(
        "IfcStructuralAnalysisModel", f"{NAME} grillage{suffix}", PredefinedType=item("OUT_PLANE_LOADING_2D"), **shared
    )
    author.rooted("IfcRelAssignsToGroup", RelatedObjects=[*nodes, *members], RelatingGroup=model)
    if not old and (projects := author.file.by_type("IfcProject")):
        author.rooted("IfcRelDeclares", RelatingContext=projects[0], RelatedDefinitions=[model])
    if buildings := author.file.by_type("IfcBuilding" if author.file.schema != "IFC4X3" else "IfcFacility"):
        author.rooted("IfcRelServicesBuildings", RelatingSystem=model, RelatedBuildings=buildings[:1])

    _describe_bars(author, skeleton.bars, members, unit)
    for supports, effects in zip(skeleton.supports, result.effects.girders, strict=True):
        for number, node in enumerate(supports):
            author.describe(
                [nodes[node]],
                "Reactions",
                {key: ("kN", round(float(values[number]) / 1000, 3)) for key, values in effects.reactions.items()},
            )
    return model


def _context(author: Author, origin: Token) -> Entity | Token:
    for context in author.file.by_type("IfcGeometricRepresentationContext", include_subtypes=False):
        if context.CoordinateSpaceDimension == 3 and author.file.get_total_inverses(context):
            return context
    # Where the shapes have no context, a geometric one of ours would make viewers show our lines and nothing else.
    if author.file.schema == "IFC2X3":
        return author.new("IfcRepresentationContext", "Reference", "Analysis")
    return author.new("IfcGeometricRepresentationContext", None, "Model", 3, None, origin)


def _describe_bars(author: Author, bars: tuple[Bar, ...], members: list[Token], unit: float) -> None:
    alike: dict[tuple[float, float, float, ISection | None], list[Token]] = {}
    for bar, member in zip(bars, members, strict=True):
        key = round(bar.steel_inertia), round(bar.composite_inertia), round(bar.torsion_constant), bar.section
        alike.setdefault(key, []).append(member)
    for (steel, composite, torsion, section), group in alike.items():
        sizes = {"SteelInertia": steel, "CompositeInertia": composite} | ({"TorsionConstant": torsion} if torsion else {})
        author.describe(group, "Stiffness", {key: ("m⁴", size / 1e12) for key, size in sizes.items()})
        if section is None:
            continue
        top, web, bottom = section.plates
        lengths = (
            np.array([bottom.width, section.depth, web.thickness, bottom.thickness, top.width, top.thickness]) / unit
        ).tolist()
        flat = author.new("IfcAxis2Placement2D", author.new("IfcCartesianPoint", (0.0, 0.0)))
        name = f"{top} / {web} / {bottom}"
        profile = author.new("IfcAsymmetricIShapeProfileDef", item("AREA"), name, flat, *lengths[:4], None, *lengths[4:])
        material = author.new("IfcMaterial", " / ".join(dict.fromkeys(plate.grade for plate in section.plates)))
        if author.file.schema == "IFC2X3":
            properties = author.new("IfcGeneralProfileProperties", name, profile)
            author.rooted("IfcRelAssociatesProfileProperties", RelatedObjects=group, RelatingProfileProperties=properties)
        else:
            material = author.new(
                "IfcMaterialProfileSet", name, None, [author.new("IfcMaterialProfile", name, None, material, profile)]
            )
        author.rooted("IfcRelAssociatesMaterial", RelatedObjects=group, RelatingMaterial=material)
