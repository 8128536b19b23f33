"""Meshes elements, each whole or not at all."""

from collections.abc import Collection, Iterable, Sequence
from typing import NamedTuple

import ifcopenshell
import numpy as np

from ..model import activity
from ..model.limits import TRIANGLES
from ..model.text import Refusal
from ..model.trace import Array
from ..recognition.scene import WIRE, Indices
from .copies import in_place
from .damage import MALFORMED
from .entities import Entity
from .kernel import Kernel, Matrix, Unbuilt, quiet
from .shapes import Shape, Shapes, bodies
from .units import declared_unit, in_radians, in_unit, in_unit_vectors

_FARTHEST = 1e13  # mm; a double still holds a hundredth of a mm


class Meshed(NamedTuple):
    meshes: list[tuple[Entity, Array, Indices]]  # in mm; several for an element with several bodies
    failed: list[tuple[Entity, Entity]]  # each element, and the entity at fault
    bare: list[Entity]  # those that the file gives no solid


@quiet()
def mesh_elements(
    file: ifcopenshell.file, elements: Sequence[Entity], unit: float, ignore: Collection[str], name: str, bar: float = WIRE
) -> Meshed:
    owners: list[Entity] = []
    placed: list[tuple[Shape, Matrix | None]] = []
    failed, bare, triangles = [], [], 0
    with in_unit(file, declared_unit(file), unit) as scale, in_radians(file), in_unit_vectors(file):
        mesher = _Mesher(file, unit / scale, ignore, name, bar)
        for element in elements:
            try:
                own = mesher.shapes(element)
            except Refusal:
                raise
            except (Unbuilt, *MALFORMED) as error:
                failed.append((element, error.args[0] if isinstance(error, Unbuilt) else element))
                continue
            if not own:
                bare.append(element)
            for shape in own:
                owners.append(element)
                placed.append(shape)
                triangles += shape[0].triangles
            TRIANGLES.refuse_over(triangles, name)
    activity.at_element("")
    with np.errstate(all="ignore"):
        meshes = [(element, *mesh) for element, mesh in zip(owners, in_place(placed, scale), strict=True)]
    failed += [
        (element, element) for element, vertices, _ in meshes if not np.vdot(vertices, vertices) < len(vertices) * _FARTHEST**2
    ]
    return Meshed(meshes, failed, bare)


class _Mesher:
    def __init__(self, file: ifcopenshell.file, metres: float, ignore: Collection[str], name: str, bar: float) -> None:
        self._kernel, self._ignore = Kernel(file), ignore
        self._shapes = Shapes(self._kernel, metres, name, self._starting, bar)
        self._unannounced: Entity | None = None
        self._openings: dict[int, list[Entity]] = {}
        for relation in file.by_type("IfcRelVoidsElement"):
            if relation[4] is not None and relation[5] is not None:
                for key in with_parts([relation[4]]):
                    self._openings.setdefault(key, []).append(relation[5])

    def shapes(self, element: Entity) -> list[tuple[Shape, Matrix | None]]:
        self._unannounced = element
        found = []
        for body in bodies(element):
            if (body[3] or not element.IsDecomposedBy) and (shape := self._shapes.of(body)).triangles:
                matrix = self._shapes.placement(element[5])
                found.append((self._cut(element, body), None) if element.id() in self._openings else (shape, matrix))
        return found

    def _cut(self, element: Entity, body: Entity) -> Shape:
        """Less its openings. One that cannot be built is a fault, unless the user has said to ignore it."""
        openings = self._openings[element.id()]
        for opening in openings:
            try:
                self._shapes.placement(opening[5])
                for own in bodies(opening):
                    self._shapes.of(own)
            except (Unbuilt, *MALFORMED):
                if opening.GlobalId not in self._ignore:
                    raise Unbuilt(opening) from None
        self._starting()
        mesh = self._kernel.mesh(element, body, flawed=any(opening.GlobalId in self._ignore for opening in openings))
        return Shape([(mesh, None)], len(mesh.triangles))

    def _starting(self) -> None:
        if self._unannounced is not None:
            activity.at_element(label(self._unannounced))
            self._unannounced = None


def label(element: Entity) -> str:
    return f"{element[0]} ({element[2] or element.is_a()})"


def with_parts(elements: Iterable[Entity]) -> dict[int, Entity]:
    """The elements, and all that they are assemblies of."""
    found = {element.id(): element for element in elements}
    queue = list(found.values())
    for element in queue:
        for relation in getattr(element, "IsDecomposedBy", ()):
            parts = {part.id(): part for part in relation.RelatedObjects or () if part.id() not in found}
            found |= parts
            queue += parts.values()
    return found
