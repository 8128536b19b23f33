"""Turns the elements of an IFC file into plain solids in mm."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass, field
from pathlib import Path

import ifcopenshell

from ..model.limits import ELEMENTS
from ..model.provenance import Note, Source
from ..model.text import Refusal, Text, first_few
from ..recognition.scene import Solid
from ..recognition.source import UNITS, SourceModel
from .damage import well_formed
from .entities import Entity
from .kernel import KERNEL
from .meshing import label, mesh_elements, with_parts
from .sketch import SKETCH
from .skipped import Skipped
from .step import Opened, open_ifc
from .units import declared_unit

__all__ = ["KERNEL", "IfcModel", "read_model", "solids_of"]
_MEMBERS = ("IfcBeam", "IfcPlate", "IfcMember", "IfcSlab")


@dataclass(frozen=True, kw_only=True)
class IfcModel(SourceModel):
    file: ifcopenshell.file
    text: str = field(repr=False)  # as it was parsed


def read_model(path: Path, length_unit: str | None = None, ignore: Collection[str] = ()) -> IfcModel:
    opened, name = open_ifc(path), path.name
    file = opened.file
    if any(project.Description == SKETCH for project in file.by_type("IfcProject")):
        raise Refusal(
            f"{name} is the sketch that was written for a framing plan, and lacks the true sections. Check the drawing itself.",
            f"{name} は骨組図の照査結果を示す略図で、実際の断面を持ちません。元の図面を照査してください。",
        )
    with well_formed(name, "IfcUnitAssignment"):
        declared = declared_unit(file)
    unit = UNITS[length_unit] if length_unit else declared or UNITS["m"]
    solids, notes = solids_of(opened, name, unit, ignore)
    return IfcModel(
        name=name, solids=solids, declared_unit=declared, unit=unit, notes=(*opened.notes, *notes), file=file, text=opened.text
    )


def solids_of(opened: Opened, name: str, unit: float, ignore: Collection[str]) -> tuple[list[Solid], list[Note]]:
    """Refuses the file if a member would be missing. The notes count what was passed over."""
    file, skipped = opened.file, Skipped(opened.file)
    elements = file.by_type("IfcElement")
    ELEMENTS.refuse_over(len(elements), name)
    ignored = _ignored(elements, ignore, name)
    wanted = skipped.wanted(element for element in elements if element.id() not in ignored)
    spoilt = opened.spoilt and opened.spoilt | {
        r[4].id() for r in file.by_type("IfcRelVoidsElement") if r[5].id() in opened.spoilt
    }
    meshes, failed, bare = mesh_elements(file, [e for e in wanted if e.id() not in spoilt], unit, ignore, name)

    faults = [(element, "NaN") for element in wanted if element.id() in spoilt]
    faults += [(element, _fault(element, cause)) for element, cause in failed]
    bare = [element for element in bare if not element.IsDecomposedBy and not skipped.drops(element)]
    # A member that was given a shape, but no solid, was meant to be there. In another edition, so was one whose shape is lost.
    members = [e for e in bare if any(map(e.is_a, _MEMBERS)) and (e.Representation or opened.relabelled or not meshes)]
    faults += [(element, "") for element in members]
    if faults := [(element, fault) for element, fault in faults if not skipped.drops(element)]:
        raise _unbuilt(faults, len(wanted))

    with well_formed(name, "IfcRelAssociatesMaterial"):
        materials = material_names(file)
    solids = [
        Solid(e[0] or f"#{e.id()}", vertices, triangles, materials.get(e.id(), ""), e.is_a() == "IfcBearing")
        for e, vertices, triangles in meshes
        if not skipped.drops(e, vertices)
    ]
    notes = skipped.notes()
    if bare:
        what = Text("Elements with no solid shape, which are not used", "立体形状がなく、使用しない要素")
        notes.append(
            Note(what, Text.same(f"{len(bare)}: {first_few([label(e) for e in bare[:6]])}"), Source.ASSUMED, "model.ignore")
        )
    return solids, notes


def _ignored(elements: Sequence[Entity], ignore: Collection[str], name: str) -> Collection[int]:
    keys = set(ignore)
    listed = [element for element in elements if element[0] in keys] if keys else []
    if unknown := keys - {element[0] for element in listed}:
        raise Refusal(
            f"model.ignore lists {', '.join(sorted(unknown))}, which no element of {name} has as its GlobalId.",
            f"model.ignore の {', '.join(sorted(unknown))} は {name} のどの要素の GlobalId でもありません。",
        )
    return with_parts(listed)


def _fault(element: Entity, cause: Entity) -> str:
    if cause.id() == element.id():
        return element.is_a()
    return label(cause) if cause.is_a("IfcRoot") else f"#{cause.id()} {cause.is_a()}"


def _unbuilt(faults: list[tuple[Entity, str]], total: int) -> Refusal:
    en, ja = (first_few([f"{label(e)} [{fault or none}]" for e, fault in faults[:6]]) for none in ("no solid", "立体なし"))
    return Refusal(
        f"The geometry of {len(faults)} of {total} elements cannot be built, so members would be missing: {en}. "
        "Export them again as breps or meshes, or list them in model.ignore if they carry no load.",
        f"{total} 要素のうち {len(faults)} 要素の形状を生成できず、部材が欠けます：{ja}。Brep かメッシュで"
        "出力し直すか、荷重を負担しない要素なら model.ignore に指定してください。",
    )


def material_names(file: ifcopenshell.file) -> dict[int, str]:
    """The material names of each element, its own or else its type's."""
    names: dict[int, str] = {}
    for relation in file.by_type("IfcRelAssociatesMaterial"):
        if relation.RelatingMaterial is not None:
            found = (e.Name for e in file.traverse(relation.RelatingMaterial) if e.is_a("IfcMaterial") and e.Name)
            names |= dict.fromkeys((related.id() for related in relation.RelatedObjects or ()), " / ".join(dict.fromkeys(found)))
    for relation in file.by_type("IfcRelDefinesByType"):
        if relation.RelatingType is not None and (name := names.get(relation.RelatingType.id())):
            names |= {related.id(): name for related in relation.RelatedObjects or () if not names.get(related.id())}
    return names
