"""Reads each IfcTendon, which only a concrete bridge has a use for."""

import unicodedata
from collections.abc import Collection

import numpy as np

from ..model.text import Refusal, first_few
from ..model.trace import Array
from ..recognition.scene import Indices
from ..recognition.source import Cable
from .damage import MALFORMED, well_formed
from .entities import Entity
from .items import tube
from .kernel import Kernel, Unbuilt, quiet
from .measures import Measures, attribute
from .meshing import label, mesh_elements, with_parts
from .reader import IfcModel, material_names
from .units import declared_unit, in_radians, in_unit

_THICKEST = 250.0  # a duct
# Each attribute's kind of measure, its size in our units for one of SI, and the range in which it is believed.
_STATED = {
    "CrossSectionArea": ("IfcAreaMeasure", 1e6, 30.0, 6000.0),
    "PreStress": ("IfcPressureMeasure", 1e-6, 500.0, 2000.0),
    "FrictionCoefficient": ("", 1.0, 0.03, 0.6),
    "AnchorageSlip": ("IfcLengthMeasure", 1e3, 0.5, 25.0),
}


def read_tendons(model: IfcModel, ignore: Collection[str]) -> list[Cable]:
    """Refuses the file if one would be missing."""
    file = model.file
    ignored = with_parts(element for element in file.by_type("IfcElement") if element[0] in ignore) if ignore else {}
    if not (tendons := sorted((own for own in file.by_type("IfcTendon") if own.id() not in ignored), key=Entity.id)):
        return []
    meshes, failed, bare = mesh_elements(file, tendons, model.unit, ignore, model.name, _THICKEST)
    bare = [tendon for tendon in bare if not tendon.IsDecomposedBy]
    meshes += _axes(model, bare) if bare else []
    built = {tendon.id() for tendon, _, _ in meshes}
    if lost := [label(tendon) for tendon in (*(own for own, _ in failed), *(own for own in bare if own.id() not in built))]:
        raise Refusal(
            f"{len(lost)} of the {len(tendons)} tendons have no shape that can be read: {first_few(lost)}. Export them again, list them in "
            "model.ignore, or set prestress.tendons in place of the model's.",
            f"PC鋼材 {len(tendons)} 本のうち {len(lost)} 本の形状を読み込めません：{first_few(lost)}。出力し直すか、model.ignore に指定するか、"
            "prestress.tendons でモデルの PC鋼材を置き換えてください。",
        )
    with well_formed(model.name, "IfcTendon"):
        measures, materials = Measures(file, model.unit == model.declared_unit), material_names(file)
        types = {own.id(): r.RelatingType for r in file.by_type("IfcRelDefinesByType") for own in r.RelatedObjects or ()}
        cables = []
        for number, (tendon, vertices, triangles) in enumerate(meshes, 1):
            holders = tendon, types.get(tendon.id())
            texts = [attribute(own, key) for own in holders for key in ("Name", "ObjectType", "Description", "Tag", "SteelGrade")]
            words = " / ".join(text for text in (*texts, materials.get(tendon.id())) if isinstance(text, str))
            stated = (next(filter(None, (_stated(own, key, measures) for own in holders)), None) for key in _STATED)
            name = " ".join(str(tendon.Name or "").split()) or f"T{number}"
            cables.append(
                Cable(tendon[0] or f"#{tendon.id()}", name, unicodedata.normalize("NFKC", words), vertices, triangles, *stated)
            )
    return cables


def _stated(holder: Entity | None, key: str, measures: Measures) -> float | None:
    measure, size, least, most = _STATED[key]
    value, scale = attribute(holder, key), measures.scale(measure, None) if measure else 1.0
    if not isinstance(value, int | float) or scale is None:
        return None
    return round(value * scale * size, 6) if least <= value * scale * size <= most else None


def _axes(model: IfcModel, tendons: list[Entity]) -> list[tuple[Entity, Array, Indices]]:
    """One that is only a curve is given some thickness."""
    file, found = model.file, []
    with quiet(), in_unit(file, declared_unit(file), model.unit) as scale, in_radians(file):
        kernel = Kernel(file)
        for tendon in tendons:
            try:
                shapes = (own for own in tendon.Representation.Representations if own[1] in ("Axis", "Body"))
                curves = next((own for shape in shapes if (own := [item for item in shape.Items if item.is_a("IfcCurve")])), [])
                paths = [path for curve in curves if (path := kernel.path(curve)) is not None]
                matrix = np.reshape(kernel.matrix(tendon.ObjectPlacement), (4, 4)) if tendon.ObjectPlacement else np.eye(4)
            except (Unbuilt, *MALFORMED):
                continue
            if len(paths) == len(curves):
                found += [(tendon, *tube((path @ matrix[:3, :3] + matrix[3, :3]) * scale, 5.0)) for path in paths]
    return found
