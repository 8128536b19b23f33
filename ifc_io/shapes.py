"""An element's shapes as trees of meshes, which can be counted before the copies are made."""

from collections.abc import Callable
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from ..model.limits import NESTING
from .entities import Entity
from .items import Items
from .kernel import Kernel, Matrix, Mesh, Unbuilt

_NOT_A_BODY = {"Axis", "FootPrint", "Annotation", "Box", "Profile", "Reference", "CoG", "Clearance", "Lighting", "Plan"}
_NOT_SOLID = ("IfcCurve", "IfcPoint", "IfcGeometricCurveSet", "IfcBoundingBox", "IfcTextLiteral", "IfcAnnotationFillArea", "IfcStyledItem")  # fmt: skip
_DEEPEST_PLACEMENT = 1000


class Shape(NamedTuple):
    parts: "list[tuple[Mesh | Shape, Matrix | None]]"
    triangles: int
    depth: int = 0  # of mapped items


class Shapes:
    def __init__(self, kernel: Kernel, metres: float, name: str, starting: Callable[[], None], bar: float) -> None:
        self._kernel, self._metres, self._name = kernel, metres, name
        self._items = Items(kernel, metres, starting, bar)
        self._solid: dict[str, bool] = {}  # by class
        self._maps: dict[int, Shape | None] = {}  # None while it is being read
        self._placed: set[int] = set()
        self._operators: dict[str, Matrix] = {}

    def placement(self, placement: Entity | None) -> Matrix | None:
        chain, link = [], placement
        while link is not None and link.id() not in self._placed:
            chain.append(link.id())
            if len(chain) > _DEEPEST_PLACEMENT:  # or in a circle
                raise Unbuilt(placement)
            link = link[0] if link.is_a() == "IfcLocalPlacement" else getattr(link, "PlacementRelTo", None)
        self._placed.update(chain)
        return placement and self._kernel.matrix(placement)

    def of(self, representation: Entity, level: int = 0) -> Shape:
        parts: list[tuple[Mesh | Shape, Matrix | None]] = []
        triangles = depth = 0
        if not (items := representation[3]):
            raise Unbuilt(representation)
        for item in items:
            if (kind := item.is_a()) == "IfcMappedItem":
                shape = self._mapped(item[0], level + 1)
                parts.append((shape, self._operator(item[1])))
                triangles, depth = triangles + shape.triangles, max(depth, shape.depth + 1)
                continue
            if kind not in self._solid:
                self._solid[kind] = not any(map(item.is_a, _NOT_SOLID))
            if self._solid[kind] and not (kind == "IfcGeometricSet" and not any(e.is_a("IfcSurface") for e in item[0])):
                parts.append(placed := self._items.placed(item, kind))
                triangles += len(placed[0].triangles)
        return Shape(parts, triangles, depth)

    def _mapped(self, source: Entity, level: int) -> Shape:
        if (key := source.id()) not in self._maps:
            NESTING.refuse_over(level, self._name)
            self._maps[key] = None  # and so it stays if it fails, or holds itself
            inner = self.of(source[1], level)
            self._maps[key] = inner._replace(parts=[(inner, self._kernel.matrix(source[0]))])
        if (shape := self._maps[key]) is None:
            raise Unbuilt(source)
        NESTING.refuse_over(level + shape.depth, self._name)
        return shape

    def _operator(self, operator: Entity) -> Matrix:
        """An IfcCartesianTransformationOperator, which the kernel does not give out."""
        if (matrix := self._operators.get(spelt := operator.to_string().partition("=")[2])) is None:
            first, second, origin, scale, *rest = (operator[i] for i in range(len(operator)))
            third, *scales = rest if "3D" in operator.is_a() else (None, *rest)
            scale = 1.0 if scale is None else scale
            sizes = [scale if own is None else own for own in (scale, *scales, None, None)]
            axes = _axes(*(own and (*own[0], 0.0)[:3] for own in (first, second, third)))
            if axes is None or not all(sizes):
                raise Unbuilt(operator)
            rows = (c for axis, size in zip(axes, sizes, strict=False) for c in (*(size * c for c in axis), 0.0))
            matrix = self._operators[spelt] = (*rows, *(c * self._metres for c in (*origin[0], 0.0)[:3]), 1.0)
        return matrix


def bodies(element: Entity) -> list[Entity]:
    """The representations that may hold an element's solids: every one called Body, or failing that the first other."""
    product = element[6]
    found = [(shape, shape[1]) for shape in (product[2] or () if product else ())]
    named = [shape for shape, name in found if name == "Body"]
    return named or [shape for shape, name in found if name not in _NOT_A_BODY and shape.is_a("IfcShapeRepresentation")][:1]


Vector = tuple[float, ...]


@lru_cache(1024)
def _axes(first: Vector | None, second: Vector | None, third: Vector | None) -> list[list[float]] | None:
    """As the schema's IfcBaseAxis: the second axis only chooses the hand. None if they span no space."""
    z = np.array(third or (0.0, 0.0, 1.0))
    y = np.cross(z, first or ((1.0, 0.0, 0.0) if z[1:].any() else (0.0, 1.0, 0.0)))
    if not y.any():
        return None
    axes = np.array([np.cross(y, z), -y if second and y @ second < 0 else y, z])
    return (axes / np.linalg.norm(axes, axis=1, keepdims=True)).tolist()
